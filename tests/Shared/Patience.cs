using System.Diagnostics;

namespace ThzRepro.Tests;

internal static class Patience
{
    /// <summary>Waits for a condition. The limit only turns a hang into a failure: no test depends on how fast the machine is.</summary>
    public static void Until(Func<bool> condition, int pollMilliseconds = 10)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(pollMilliseconds))
            Assert.True(clock.Elapsed.TotalMinutes < 5, "What the test waits for did not happen.");
    }
}
