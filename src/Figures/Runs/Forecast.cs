namespace ThzRepro.Figures;

/// <summary>Says how long a run will take, from the times of its first trials. Those trials are kept.</summary>
internal static class Forecast
{
    // Work with many trials gets more than one timed: about one in a hundred, and at most this many.
    private const int TrialsForOneTimed = 100;
    private const int MostTimedTrials = 4;

    /// <summary>Computes the first trials of all the work, and gives the seconds that each then has left.</summary>
    public static List<double> Seconds(IReadOnlyList<TrialWork> all, TrialPool pool)
    {
        foreach (var (index, work) in all.Index())
            TimeFirstTrials(work, all.Skip(index + 1), pool);

        int CoresOf(TrialWork work) => Math.Min(pool.ThreadsFor(work.Job), Environment.ProcessorCount);
        var trialsOfEstimate = new Dictionary<EstimateKey, int>();
        return
        [
            .. all.Select(work => SecondsOnOneThread(work, work.Job.IsTimed ? [] : trialsOfEstimate) / CoresOf(work)),
        ];
    }

    private static void TimeFirstTrials(TrialWork work, IEnumerable<TrialWork> later, TrialPool pool)
    {
        // Trials may lack different points, so the first ones of each kind are taken. Passengers have their times.
        var missing = work.FindMissing();
        var count = Math.Min(MostTimedTrials, 1 + missing.Count / TrialsForOneTimed);
        var firstParts = missing.GroupBy(part => part.Points).SelectMany(alike => alike.Take(count));
        bool IsUntimed(int point) => work.Times.MeanOf(point) == default;
        var parts = firstParts.Select(part => part with { Points = part.Points.Where(IsUntimed).ToValueList() });
        work.ComputeAhead([.. parts.Where(part => part.Points.Count > 0)], "timing the first trials", pool, later);
    }

    // An estimate that earlier work computes costs nothing here. The dictionary has the trials that it is computed for.
    private static double SecondsOnOneThread(TrialWork work, Dictionary<EstimateKey, int> trialsOfEstimate)
    {
        var trialsLeft = TrialsLeft(work);
        var seconds = 0.0;
        foreach (var (point, trials) in trialsLeft.Index())
        {
            var estimate = work.Plan.EstimateOf(point);
            var computedAnyway = trialsOfEstimate.GetValueOrDefault(estimate);
            trialsOfEstimate[estimate] = Math.Max(computedAnyway, trials);

            var times = work.Times.MeanOf(point);
            seconds += Math.Max(0, trials - computedAnyway) * (times.Draws + times.Estimate);
            seconds += trials * times.Metric;
        }

        return seconds;
    }

    // A point with a precision counts with the most trials that it can need.
    private static int[] TrialsLeft(TrialWork work)
    {
        var trialsLeft = new int[work.Plan.Points.Count];
        foreach (var point in work.FindMissing().SelectMany(part => part.Points))
            trialsLeft[point]++;
        for (var point = 0; point < trialsLeft.Length; point++)
            trialsLeft[point] += work.Schedule.MostFor(point) - work.Schedule.Counts[point];
        return trialsLeft;
    }
}
