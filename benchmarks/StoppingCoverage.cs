using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>How often the intervals of points that a precision has stopped hold the true mean.</summary>
internal static class StoppingCoverage
{
    private const int Runs = 500;
    private const int MostTrials = 1000;

    // Each point gets the precision that it has, in truth, after this many trials.
    private static readonly int[] TypicalLengths = [50, 200];

    /// <summary>A row for each metric and typical length, from pools with their plans.</summary>
    public static void Print(IReadOnlyList<(Plan Plan, Sample[][] Trials)> pools)
    {
        Console.WriteLine();
        Console.WriteLine("| metric | trials that the precision needs | stopped intervals that cover | worst point |");
        Console.WriteLine("| --- | --- | --- | --- |");
        foreach (var ofMetric in pools.GroupBy(pool => pool.Plan.Experiment.Metric.Name))
        {
            foreach (var length in TypicalLengths)
            {
                var cells = ofMetric.SelectMany(pool => Measure(pool.Plan, pool.Trials, length)).ToList();
                var overall = (double)cells.Sum(cell => cell.Covering) / cells.Sum(cell => cell.Stopped);
                var judged = cells.Where(cell => 2 * cell.Stopped >= Runs);
                var worst = judged.Min(cell => (double)cell.Covering / cell.Stopped);
                Console.WriteLine(
                    FormattableString.Invariant($"| `{ofMetric.Key}` | {length} | {overall:P1} | {worst:P1} |")
                );
            }
        }
    }

    private static IEnumerable<(int Stopped, int Covering)> Measure(Plan plan, Sample[][] pool, int length)
    {
        var truths = new PlanSummary(plan, pool).Points();
        foreach (var (index, truth) in truths.Index().Where(entry => !entry.Item.RestsOnFewTrials))
        {
            var halfWidth = TrialSchedule.HalfWidthOf(truth, plan.Experiment.Metric);
            var single = PlanOfPoint(plan, index, halfWidth * Math.Sqrt((double)pool.Length / length));
            var samples = Array.ConvertAll(pool, trial => new[] { trial[index] });
            var intervals = Enumerable.Range(0, Runs).Select(run => RunToEnd(single, samples, run));

            var stopped = intervals.Where(interval => TrialSchedule.Suffices(interval, single.Points[0])).ToList();
            yield return (stopped.Count, stopped.Count(one => one.Low <= truth.Value && truth.Value <= one.High));
        }
    }

    private static Plan PlanOfPoint(Plan plan, int point, double precision)
    {
        var experiment = plan.Experiment;
        return new Plan(
            experiment with
            {
                Layers =
                [
                    .. experiment.Layers,
                    new(Origin.User, [Setting.Named("precision").To(NumberText.Of(precision))]),
                ],
                Series = [plan.Points[point].Series],
                Sweep = experiment.Sweep with { Values = [experiment.Sweep.Values[point % plan.SweepLength]] },
                Trials = MostTrials,
            }
        );
    }

    // The trials are drawn from the pool with replacement, so that the pool's own mean is exactly the truth.
    private static Interval RunToEnd(Plan plan, Sample[][] pool, int run)
    {
        var random = new Random(run);
        var drawn = ValueList.Build(MostTrials, _ => pool[random.Next(pool.Length)]);
        var schedule = TrialSchedule.Start(plan);
        while (!schedule.IsFinal)
            schedule = schedule.Next(drawn);
        return new PlanSummary(plan, drawn, schedule.Counts).Points()[0];
    }
}
