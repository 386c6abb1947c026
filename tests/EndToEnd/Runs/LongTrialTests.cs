using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

[Slow]
public sealed class LongTrialTests : ToolTest
{
    // Its one trial would take most of a minute, so it cannot end before the signal.
    [FactWith(Need.Linux)]
    public void A_long_trial_is_announced_shows_life_and_ends_at_the_first_signal()
    {
        Scratch.Write("long.toml", OneTrial("adaptive") + "source = 'cdl-a'\nsubcarriers = 1024");
        var logged = Tool("run long.toml --out out").Under("sh", "-c", "exec \"$@\" 2> log", "sh");
        using var run = logged.AsForegroundJob().Start();

        run.Await(() => File.Exists(Scratch["log"]) && Regex.IsMatch(Read("log"), "(?s)computing.*Still working"));
        run.Signal("TERM");

        run.Finish().Expect(1);
        Assert.Matches("(?s)warning: .*can take roughly.*computing 1 trial.*Stopped before the end", Read("log"));
        Assert.Empty(StoredTrials.Files(Scratch["out"]));
    }

    [Fact]
    public void A_lack_of_memory_gives_a_message_with_the_point_and_the_limit()
    {
        Scratch.Write("large.toml", OneTrial("bcrlb") + "rays = 100\nfirst_order_clusters = 8\nsubcarriers = 64");

        Tool("run large.toml --out out")
            .With("DOTNET_GCHeapHardLimit", "0x8000000")
            .Fails(1, "snr_db = 10, trial 0: the memory ran out", "may use 134 MB", "--threads 1");
    }

    private static string OneTrial(string method) =>
        $$"""
            trials = 1
            sweep = { snr_db = [10] }
            series = [{ method = "{{method}}" }]
            bandwidth = "30 GHz"

            """;
}
