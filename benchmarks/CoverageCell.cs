using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>How the intervals of one point, or of one paired difference, did in many runs of the same length.</summary>
/// <param name="Name">The point or the difference.</param>
/// <param name="IsDifference">Whether it is a difference.</param>
internal sealed record CoverageCell(string Name, bool IsDifference)
{
    public int Runs { get; private set; }

    /// <summary>The runs whose interval held the truth, flagged or not.</summary>
    public int Covering { get; private set; }

    public int Unflagged { get; private set; }

    public int UnflaggedAndCovering { get; private set; }

    /// <summary>Whether at least a tenth of the runs are unflagged, which is enough to judge them.</summary>
    public bool HasManyUnflagged => 10 * Unflagged >= Runs;

    /// <summary>The share of the unflagged intervals that held the truth.</summary>
    public double Coverage => (double)UnflaggedAndCovering / Unflagged;

    /// <summary>
    /// Draws runs from a pool of trials, with replacement, so that the pool's own mean is exactly the truth. It gives a
    /// cell for each point, and one for each pair of series at each value of the sweep.
    /// </summary>
    public static IReadOnlyList<CoverageCell> Measure(Plan plan, IReadOnlyList<Sample[]> pool, int trials, int runs)
    {
        var contrasts = Contrasts(plan).ToArray();
        var cells = Array.ConvertAll(contrasts, terms => new CoverageCell(NameOf(plan, terms), terms.Length > 1));
        var truths = new Summary(plan.Experiment.Metric, pool).Contrasts(contrasts);
        for (var run = 0; run < runs; run++)
        {
            var key = RandomKey.FromSeed((long)trials * runs + run);
            var drawn = ValueList.Build(trials, trial => PickFrom(pool, key.Uniform(trial)));
            var intervals = new Summary(plan.Experiment.Metric, drawn).Contrasts(contrasts);
            for (var index = 0; index < cells.Length; index++)
                cells[index].Count(intervals[index], truths[index].Value);
        }

        return cells;
    }

    private static Sample[] PickFrom(IReadOnlyList<Sample[]> pool, double uniform) => pool[(int)(uniform * pool.Count)];

    private static IEnumerable<(int Point, double Weight)[]> Contrasts(Plan plan)
    {
        for (var point = 0; point < plan.Points.Count; point++)
        {
            yield return [(point, 1)];

            // In each earlier series, the point at the same value of the sweep is one sweep further back.
            for (var other = point - plan.SweepLength; other >= 0; other -= plan.SweepLength)
                yield return [(point, 1), (other, -1)];
        }
    }

    private static string NameOf(Plan plan, (int Point, double Weight)[] terms)
    {
        var series = terms.Select(term => plan.Points[term.Point].Series).Select(NameOf);
        var sweep = plan.Experiment.Sweep;
        var value = sweep.Values[terms[0].Point % plan.SweepLength];
        return $"{string.Join(" − ", series)} at {sweep.Setting.Describe(value)}";
    }

    private static string NameOf(Series series) =>
        string.Join(' ', series.Settings.Select(own => own.Value).Prepend(series.Method.Name));

    private void Count(Interval interval, double truth)
    {
        var covers = interval.Low <= truth && truth <= interval.High;
        Runs++;
        if (covers)
            Covering++;
        if (interval.RestsOnFewTrials)
            return;

        Unflagged++;
        if (covers)
            UnflaggedAndCovering++;
    }
}
