using ThzRepro.Benchmarks;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class FewTrialsTests
{
    [Fact]
    public void Error_rates_in_the_far_tail_are_flagged_and_stay_within_0_and_1()
    {
        using var scratch = new Scratch();
        var figure = Figure.Load(Checkout.At("tests/Figures/Results/far_tail.toml"));

        var points = figure.Draw(scratch.Folder);

        Assert.Equal(8, points.Count(point => point.RestsOnFewTrials));
        Assert.All(points, point => Assert.InRange(point.Low, 0, point.Value));
        Assert.All(points, point => Assert.InRange(point.High, point.Value, 1));
        Assert.Contains(points, point => point.High == 1);
    }

    [Fact]
    public void An_interval_of_spectral_efficiency_that_would_go_below_0_is_cut_and_flagged()
    {
        var summary = Summarise("ase", [1, 3]);
        var uncut = summary.UncheckedPoints()[0];

        Assert.True(uncut.Low < 0);
        Assert.Equal(uncut with { Low = 0, RestsOnFewTrials = true }, summary.Points()[0]);
    }

    [Theory]
    [InlineData("nmse")]
    [InlineData("ase")]
    [InlineData("ber")]
    public void A_mean_of_zero_and_a_mean_that_one_trial_carries_are_flagged(string metric)
    {
        Assert.True(IsFlagged(metric, new double[100]));
        Assert.True(IsFlagged(metric, [0.4, .. Enumerable.Repeat(1e-3, 99)]));
        Assert.False(IsFlagged(metric, [0.4, .. Enumerable.Repeat(0.1, 99)]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_difference_reaches_further_only_on_the_side_of_its_rare_trials(int sign)
    {
        var trials = ValueList.Build(40, trial => new Sample[] { new(trial < 4 ? 11 : 10.1), new(10) });
        var summary = new Summary(Metric.Named("ase"), trials);
        var point = summary.Points()[0];
        var halfWidth = point.High - point.Value;
        (int Point, double Weight)[] terms = [(0, sign), (1, -sign)];

        var difference = summary.Contrasts([terms])[0];

        var above = difference.High - difference.Value;
        var below = difference.Value - difference.Low;
        var towardsRareTrials = sign > 0 ? above : below;
        var awayFromRareTrials = sign > 0 ? below : above;
        Assert.Equal(halfWidth, awayFromRareTrials, 1e-12);
        Assert.InRange(towardsRareTrials, 2 * halfWidth, 5 * halfWidth);
    }

    [Fact]
    public void An_exact_zero_and_a_single_trial_are_not_flagged()
    {
        Assert.False(IsFlagged("absorption", [0]));
        Assert.False(IsFlagged("ber", [1e-9]));
    }

    [Fact]
    public void Error_rates_that_span_many_decades_are_flagged_though_the_worst_share_evenly()
    {
        // BL looks like this at 10 dB, in a run with none of its rare failures: ln x has a standard deviation of 27.
        double[] rates = [.. Enumerable.Range(0, 800).Select(trial => 1e-4 * Math.Exp(-0.117 * trial))];
        Assert.True(IsFlagged("ber", rates));
    }

    [Fact]
    public void An_error_floor_that_many_trials_share_is_sound_however_good_the_others_are()
    {
        double[] rates = [.. Enumerable.Repeat(0.25, 300), .. new double[300]];
        Assert.False(IsFlagged("ber", rates));
    }

    [Theory]
    [InlineData("[-10, 20]", ",trials,few_trials\n", @",-10,.*,40,0\n.*,20,.*,40,1\n$", true)]
    [InlineData("[-10, -5]", ",trials\n", @",-10,.*,40\n.*,-5,.*,40\n$", false)]
    public void The_table_and_the_plot_speak_of_flags_only_if_there_is_one(
        string sweep,
        string endOfHeader,
        string rows,
        bool hasFlag
    )
    {
        var result = InMemoryFigure.From(
            $"metric = 'ber'\ntrials = 40\nsweep.snr_db = {sweep}\n[[series]]\nmethod = 'digital'"
        );
        Assert.StartsWith("series,method,snr_db,ber,ci_low,ci_high" + endOfHeader, InMemoryFigure.Csv(result));
        Assert.Matches(rows, InMemoryFigure.Csv(result));
        Assert.Equal(hasFlag, result.FewTrialsRemark is not null);

        // Only a band is filled with a colour that lets the grid show through.
        var svg = InMemoryFigure.Svg(result);
        Assert.Equal(hasFlag, svg.Contains("Ring or thin line: a few trials carry the mean"));
        Assert.Equal(!hasFlag, svg.Contains("fill-opacity=\"0.09"));
    }

    [Theory]
    [InlineData("metric = 'ber'\nsweep.snr_db = [-10, 0, 15, 20]", "['digital']", 2)]
    [InlineData("metric = 'ase'\nsweep.snr_db = [0, 20]", "['digital', 'omp-cfar']", 6)]
    [InlineData("angles = 'continuous'\nsweep.snr_db = [0, 10]", "['omp-cfar', 'crb']", 6)]
    [Slow]
    public void Nine_in_ten_unflagged_intervals_cover_the_truth(string settings, string methods, int soundCells)
    {
        var plan = InMemoryFigure.Spec($"seed = 3\n{settings}\n[[series]]\nmethod = {methods}").Plan();
        var pool = ValueList.Build(600, plan.Run);

        var cells = CoverageCell.Measure(plan, pool, trials: 100, runs: 500);

        var judged = cells.Where(cell => cell.HasManyUnflagged).ToArray();
        Assert.Equal(soundCells, judged.Length);
        Assert.All(judged, cell => Assert.InRange(cell.Coverage, 0.9, 1));
        Assert.All(judged, cell => Assert.InRange(cell.Unflagged, 490, 500));
        Assert.All(cells.Except(judged), cell => Assert.InRange(cell.Covering, 0, 449));
    }

    private static bool IsFlagged(string metric, double[] values) =>
        Summarise(metric, values).Points()[0].RestsOnFewTrials;

    private static Summary Summarise(string metric, double[] values) =>
        new(Metric.Named(metric), [.. values.Select(value => new Sample[] { new(value) })]);
}
