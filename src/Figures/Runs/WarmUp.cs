using System.Diagnostics;
using System.Runtime;

namespace ThzRepro.Figures;

/// <summary>
/// Runs each method before it is timed. The first calls load code, start workers and fill caches. .NET also runs a slow
/// version of a function until it has compiled a fast one in the background, which takes seconds on a busy machine.
/// </summary>
internal static class WarmUp
{
    // A method is warm once .NET has compiled nothing for this long.
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(0.5);

    // Other threads of a user's program may keep the compiler busy for good.
    private static readonly TimeSpan MostTimeOfMethod = TimeSpan.FromSeconds(15);

    /// <summary>Computes the first trial of every point at least once, and throws its samples away.</summary>
    public static void Run(Job timed, TrialPool pool)
    {
        var plan = timed.Plan;
        var job = timed with { Finished = (_, _) => { }, Times = null, Purpose = "warming up" };
        foreach (var points in Enumerable.Range(0, plan.Points.Count).GroupBy(point => plan.Points[point].Method))
            RepeatUntilWarm(() => pool.Run(job, [new TrialPart(Trial: 0, [.. points])]));
    }

    private static void RepeatUntilWarm(Action compute)
    {
        var sinceStart = Stopwatch.StartNew();
        var sinceCompiling = Stopwatch.StartNew();
        var compiled = JitInfo.GetCompiledMethodCount();
        while (sinceCompiling.Elapsed < QuietTime && sinceStart.Elapsed < MostTimeOfMethod)
        {
            compute();
            var compiledNow = JitInfo.GetCompiledMethodCount();
            if (compiledNow > compiled)
                sinceCompiling.Restart();
            compiled = compiledNow;
        }
    }
}
