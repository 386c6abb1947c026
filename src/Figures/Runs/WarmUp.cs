using System.Diagnostics;

namespace ThzRepro.Figures;

/// <summary>
/// Runs each method before it is timed. The first calls load code, start workers and fill caches. .NET also runs a slow
/// version of a function until it has been called often.
/// </summary>
internal static class WarmUp
{
    private static readonly TimeSpan LeastTimeOfMethod = TimeSpan.FromSeconds(0.5);

    /// <summary>Computes the first trial of every point at least once, and throws its samples away.</summary>
    public static void Run(Job timed, TrialPool pool)
    {
        var plan = timed.Plan;
        var job = timed with { Finished = (_, _) => { }, Times = null, Purpose = "warming up" };
        foreach (var points in Enumerable.Range(0, plan.Points.Count).GroupBy(point => plan.Points[point].Method))
        {
            var clock = Stopwatch.StartNew();
            while (clock.Elapsed < LeastTimeOfMethod)
                pool.Run(job, [new TrialPart(Trial: 0, [.. points])]);
        }
    }
}
