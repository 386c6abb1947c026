using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class CitationTests : IDisposable
{
    private const string PapersModel = "model of Srivastava";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cdl-c", "in the model CDL-C of 3GPP TR 38.901.", "@techreport{3gpp38901")]
    [InlineData("cui-dai", "in the model of Cui and Dai", "@article{cui2021")]
    [InlineData("yu-et-al", "in the model of Yu et al.", "@article{yu2022")]
    [InlineData("fesl-et-al", "in the model of Fesl et al.", "@article{fesl2024")]
    [InlineData("rays.csv", "on the channels of rays.csv.", "% Cite this paper only if")]
    public void Other_channels_are_not_credited_to_the_paper(string source, string phrase, string entry)
    {
        scratch.Write("rays.csv", "power_db,aoa_azimuth_deg,aod_azimuth_deg\n-70,10,20\n");

        var citation = Cite($"source = '{source}'\nseries = [{{ method = 'ls' }}]");

        Assert.Contains(phrase, citation);
        Assert.Contains(entry, citation);
        Assert.DoesNotContain(PapersModel, citation);
    }

    [Theory]
    [InlineData("series = [{ method = 'ls' }, { method = 'ls', source = 'cdl-a' }]")]
    [InlineData("series = [{ method = 'ls' }]\nsweep = { source = ['paper', 'cdl-a'] }")]
    public void A_figure_with_several_sources_credits_each(string experiment)
    {
        var citation = Cite(experiment);

        Assert.Contains($"{PapersModel} et al. (arXiv:2109.09664) and in the model CDL-A", citation);
        Assert.DoesNotContain("only if", citation);
    }

    [Fact]
    public void Every_built_in_source_has_a_publication() =>
        Assert.All(ChannelSource.BuiltIn, source => Assert.NotNull(Credit.ForSource(source.Name).Entry));

    [Fact]
    public void The_rebuild_of_Arvinte_and_Tamirs_setup_credits_them_beside_the_standard()
    {
        var citation = CiteFigure("trained-cdl");

        Assert.Contains("@article{arvinte2022", citation);
        Assert.Contains("@techreport{3gpp38901", citation);
    }

    private string Cite(string experiment) => CiteFigure(scratch.Write("mine.toml", experiment));

    private string CiteFigure(string figure)
    {
        var request = new RunRequest([figure]);
        var (spec, plan) = Assert.Single(request.Load(new(TextWriter.Null)));
        var manifest = scratch.Write("mine.json", Recipe.Write(spec, plan, Identity.Version).ToJsonString());
        return CiteCommand.Run(manifest);
    }
}
