using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class PublishedPointsTests
{
    private const string Figure = "trials = 2\nsweep.snr_db = [0, 10]\n[[series]]\nmethod = 'ls'\n[[published]]\n";
    private const string Points = "label = 'Theirs, 5% & <more>'\nat = [0, 10]\nvalues = [-20, -30]";

    [Fact]
    public void They_get_room_and_a_legend_but_no_row_of_the_table()
    {
        var result = InMemoryFigure.From(Figure + Points);

        var chart = new CurveChart(result);

        Assert.Equal([(0, -20), (10, -30)], chart.PlacesOf(chart.Panels[0].Published[0].Points));
        Assert.Contains("Theirs, 5% & <more>", chart.Texts);
        Assert.Contains("coordinates {(0,-20) (10,-30)}", TexFigure.Of(result));
        Assert.DoesNotContain("Theirs", InMemoryFigure.Csv(result));
    }

    [Fact]
    public void They_go_when_the_setup_changes_and_stay_beside_one_more_series()
    {
        const string Base = "base = 'near-field-line'\n";

        Assert.Empty(InMemoryFigure.Spec(Base + "snr_db = 0").Published);
        Assert.Empty(InMemoryFigure.Spec(Base + "metric = 'ase'").Published);
        Assert.Single(InMemoryFigure.Spec(Base + "[[more_series]]\nmethod = 'ls'").Published);
    }

    [Theory]
    [InlineData("label = 'a'\nat = [0, 10]\nvalues = [1]", 8, "one for each")]
    [InlineData("label = 'a'\nat = [0]\nvalues = [1]\npanel = 'left'", 9, "no series")]
    [InlineData("label = 'a'\nat = [0]\nvalues = [nan]", 8, "values")]
    public void A_mistake_is_refused_at_its_line(string table, int line, string phrase) =>
        Refusal.Expect(() => InMemoryFigure.Spec(Figure + table), $"mine.toml:{line}", phrase);
}
