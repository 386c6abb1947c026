using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class PointTimesTests
{
    [Fact]
    public void A_series_that_is_named_after_a_design_shows_the_designs_time_apart_from_its_estimators()
    {
        using var scratch = new Scratch();
        const string Experiment = """
            metric = "ase"
            sweep = { snr_db = [10] }
            series = [{ method = "ls", label = "plain" }, { method = "ls", design = "DESIGN", label = "designed" }]
            """;
        var design = TransceiverDesign.BuiltIn[^1].Name;
        var times = new PointTimes(Catalog.Load(scratch.Write("a.toml", Experiment.Replace("DESIGN", design))).Plan());

        times.Add(0, new StepTimes(Draws: 1, Estimate: 0.002, Metric: 0.003));
        times.Add(1, new StepTimes(Draws: 1, Estimate: 0.002, Metric: 0.05));

        Assert.Equal(
            "median time for each estimate, on one thread: plain: 2.0 ms. Median time for each design with its metric, "
                + "on one thread: designed: 50 ms, after 2.0 ms for the estimate.",
            times.Describe()
        );
    }
}
