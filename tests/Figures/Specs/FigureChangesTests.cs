using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class FigureChangesTests : IDisposable
{
    private readonly StringWriter messages = new();

    public void Dispose() => messages.Dispose();

    [Fact]
    public void A_title_and_the_keys_of_the_plot_are_set_even_beside_a_new_source()
    {
        var request = Request("Title=first", "title=σ = 1, b", "y_range=-30, 0", "caption=Mine.") with
        {
            SettingChanges = [Assignment.Parse("source=cdl-d")],
        };

        var spec = Load(request);

        Assert.Equal("σ = 1, b", spec.Title);
        Assert.Equal("Mine.", spec.Caption);
        Assert.Equal([-30, 0], spec.YRange);
    }

    [Fact]
    public void A_new_metric_leaves_out_the_series_that_lack_it_and_the_old_title()
    {
        var spec = Load(Request("metric=ase"));

        Assert.Equal("ase", spec.Experiment.Metric.Name);
        Assert.Equal("", spec.Title);
        Assert.Contains(spec.Experiment.Series, series => series.Method.Name == "bl");
        Assert.Contains("bcrlb is left out of fig2b", messages.ToString());
    }

    [Fact]
    public void The_changes_reach_the_jobs_of_a_cluster_and_get_a_folder_of_their_own()
    {
        var request = Request("metric=ase");

        Assert.Equal(["fig2b", "--set", "metric=ase"], request.ToArguments());
        var folder = new DefaultFolders("figures").For(request, request.Load(new(messages)));
        Assert.Equal(Path.Combine("results", "metric-ase"), folder);
    }

    [Theory]
    [InlineData("metric=asee", "ase")]
    [InlineData("metric=absorption", "line-by-line")]
    [InlineData("title=a\nb", "one line")]
    [InlineData("y_range=3", "two numbers")]
    [InlineData("seed=3", "--seed")]
    [InlineData("method=gridless", "[[more_series]]")]
    public void A_wrong_change_is_refused_with_its_cause(string change, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Load(Request(change))).Message);

    private static RunRequest Request(params string[] changes) =>
        new(["fig2b"]) { FigureChanges = FigureChanges.Among(changes) };

    private FigureSpec Load(RunRequest request) => Assert.Single(request.Load(new(messages))).Spec;
}
