using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class VerdictTests
{
    private static readonly IReadOnlyList<Claim> Claims = Claim.ReadAll(TomlDocument.Parse("""
        [[claim]]
        says = "BL beats OMP."
        cause = "A courteous cause."
        checks = [{ figure = "mine", of = "bl", minus = "omp", below = 0 }]
        """, "claims.toml"));

    [Theory]
    [InlineData(0.5, 0.5, 30, "**holds**", false)]
    [InlineData(0.5, 2, 30, "**holds in part**", true)]
    [InlineData(2, 2, 30, "**does not hold**", true)]
    [InlineData(0.5, 1, 30, "**too few trials to tell**", false)]
    [InlineData(0.5, 0.5, 1, "**too few trials to tell**", false)]
    public void A_verdict_changes_when_the_data_does(double firstRatio, double secondRatio, int trials, string verdict, bool withCause)
    {
        var spec = Drawn.Spec($"trials = {trials}\n[sweep]\nsnr_db = [0, 10]\n[[series]]\nmethod = [\"bl\", \"omp\"]");
        var samples = ValueList.Build(trials, trial => new Sample[] { new(firstRatio * (trial % 2 == 0 ? 0.8 : 1.2)), new(secondRatio * (trial % 2 == 0 ? 1.2 : 0.8)), new(1), new(1) });
        var report = Report.Write(Claims, [new(spec, spec.Plan(), samples, "1")], withDiagram: false);
        Assert.Contains($"| BL beats OMP. | {verdict} |", report);
        Assert.Equal(withCause, report.Contains("A courteous cause."));
    }

    [Fact]
    public void A_series_that_is_ambiguous_is_refused_with_its_line() =>
        Refusal.Expect(() => Finding.TermsOf(Claims[0].Checks[0], Catalog.Load("fig2b").Plan()), "claims.toml:4", "fits 2 series");

    [Fact]
    public void Every_committed_claim_names_series_that_exist() => Assert.All(
        Claim.ReadAll(TomlDocument.Read(Checkout.At("figures/claims.toml"))).SelectMany(claim => claim.Checks),
        check => Assert.Distinct(Finding.TermsOf(check, Catalog.Load(check.Figure).Plan()).Select(term => term.Series)));
}
