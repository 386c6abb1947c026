using System.Text;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>No table holds a bound that does not exist, or one that belongs to another channel.</summary>
public sealed class MissingBoundTests : IDisposable
{
    private const string FewPilots = """
        trials = 3
        angles = "continuous"
        pilots = 4
        cdf_at = "20"
        sweep = { snr_db = [0, 20] }
        series = [{ method = ["crb", "bcrlb"], rays = [2, 4] }]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void With_more_unknowns_than_pilots_the_cells_of_the_CRB_are_empty_and_the_run_says_why()
    {
        var result = InMemoryFigure.From(FewPilots);

        Assert.Contains("\"CRB, 2 rays\",crb,2,20,,,,3\n", InMemoryFigure.Csv(result));
        Assert.All(result.Points.Take(4), point => Assert.Equal(double.NaN, point.Value));
        Assert.All(result.Points.Skip(4), point => Assert.InRange(point.Value, -25, 0));
        Assert.Contains("cannot tell the rays' gains and directions apart, in 3 of 3", result.MissingBoundRemark);
        Assert.DoesNotContain("crb,2,20,,,,3,1", InMemoryFigure.Csv(result));

        using var perTrial = new MemoryStream();
        TrialTable.Write(result, perTrial);
        Assert.DoesNotContain("NaN", Encoding.UTF8.GetString(perTrial.ToArray()));
    }

    [Theory]
    [InlineData("\"crb\", \"bcrlb\"")]
    [InlineData("\"crb\"")]
    public void Such_a_figure_is_drawn_and_verifies_and_nobody_is_told_to_run_more_trials(string methods)
    {
        var text = FewPilots.Replace("\"crb\", \"bcrlb\"", methods).Replace("cdf_at", "precision = 30\ncdf_at");
        using var said = new StringWriter();
        var reporter = new Reporter(said);
        var pool = new TrialPool(1, reporter, CancellationToken.None);

        new RunCommand(new([scratch.Write("few.toml", text)])) { OutFolder = scratch["out"] }.Run(pool, reporter);

        Assert.Contains("there is no bound at 4 points", said.ToString());
        Assert.DoesNotContain("more trials", said.ToString(), StringComparison.OrdinalIgnoreCase);
        Assert.Contains("is verified", VerifyCommand.Run(scratch["out/few.json"], null, OutsideParts.None, pool));
    }

    [Fact]
    public void A_believable_value_far_below_the_Bayesian_bound_is_no_bound_either()
    {
        var text = File.ReadAllText(Data("crb_plausible.toml"));
        var onlyBound = text[..text.IndexOf("series", StringComparison.Ordinal)] + "series = [{ method = \"crb\" }]";

        Assert.All(InMemoryFigure.From(onlyBound).Points, point => Assert.Equal(double.NaN, point.Value));
    }

    [Theory]
    [InlineData("continuous", 6)]
    [InlineData("on-grid", 3)]
    public void Rays_that_coincide_or_nearly_do_keep_their_bound(string angles, int rays)
    {
        var scenario = Scenario.SystemII.With("angles", angles).With("rays", rays);
        for (var trial = 0; trial < 5; trial++)
        {
            var drawn = scenario.Draw(1, trial);
            Assert.InRange(Bounds.CramerRao(drawn.Observation, drawn.Channel) / scenario.NoiseVariance, 10, 1000);
        }
    }

    [Fact]
    public void Rays_that_build_H_give_both_bounds()
    {
        var plan = BoundsOn("rays_agree.npz");
        var points = new PlanSummary(plan, ValueList.Build(4, plan.Run)).Points();

        Assert.Equal(-23.72, points[0].Value, 0.005);
        Assert.Equal(-27.07, points[1].Value, 0.005);
    }

    [Fact]
    public void Gains_for_steering_vectors_of_unit_modulus_are_refused_with_the_factor()
    {
        var message = Assert.Throws<BadInputException>(() => BoundsOn("rays_disagree.npz")).Message;

        Assert.Contains("H and the rays disagree in channel 1", message);
        Assert.Contains("H is 16 times as large", message);
    }

    [Theory]
    [InlineData(-1, 1, false, 5, "if the arrival cosines change their sign")]
    [InlineData(1, -1, false, 5, "if the departure cosines change their sign")]
    [InlineData(1, 1, true, 5, "if the gains are conjugated")]
    [InlineData(-1, -1, true, 5, "if H is conjugated")]
    [InlineData(1, 1, false, 1, "no ray is missing")]
    public void The_message_says_how_the_rays_are_off(int arrival, int departure, bool conjugate, int count, string how)
    {
        var scenario = Scenario.SystemII.With("angles", "continuous");
        var truth = scenario.DrawChannel(1, 0);
        Ray Spoil(Ray ray) =>
            new(
                new(arrival * ray.Arrival.CosX, 0),
                new(departure * ray.Departure.CosX, 0),
                ray.Gains.Select(gain => conjugate ? System.Numerics.Complex.Conjugate(gain) : gain)
            );

        var spoilt = new Channel(truth.Slices, truth.Rays.Take(count).Select(Spoil));

        Assert.Null(RayAgreement.Fault(truth, scenario.Layout, hasElementErrors: false));
        Assert.Contains(how, RayAgreement.Fault(spoilt, scenario.Layout, hasElementErrors: false));
    }

    private static string Data(string name) => Checkout.At($"tests/Figures/Results/Data/{name}");

    private Plan BoundsOn(string file)
    {
        var text = $$"""
            source = '{{Data(file)}}'
            trials = 4
            sweep = { snr_db = [10] }
            series = [{ method = ["crb", "bcrlb"] }]
            """;
        return new RunRequest([scratch.Write("bounds.toml", text)]).Load(new Reporter(TextWriter.Null))[0].Plan;
    }
}
