using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ThzRepro.Tests;

[Slow]
public sealed class MishapTests : ToolTest
{
    [Fact]
    public void Twenty_kills_at_random_moments_lose_no_trial_and_leave_no_half_written_result()
    {
        // Each round asks for more trials, so there is always something to compute and to write.
        const int TrialsPerRound = 100;
        var random = new Random(2021);
        var trials = TrialsPerRound;

        // The first round is not killed. It shows how long a round takes.
        var clock = Stopwatch.StartNew();
        Tool($"run tiny.toml --trials {trials} --out out").InOwnProcess().Succeeds();
        var roundTime = clock.Elapsed;
        var storedBefore = StoredBits("out");

        var kills = 0;
        while (kills < 20)
        {
            trials += TrialsPerRound;
            using var run = Tool($"run tiny.toml --trials {trials} --out out").Start();
            Thread.Sleep(roundTime * random.NextDouble());
            var finishedBeforeKill = run.Kill().Status == 0;
            if (finishedBeforeKill)
                roundTime *= 0.8;
            else
                kills++;

            var storedNow = StoredBits("out");
            Assert.Empty(storedBefore.Except(storedNow));
            AssertWhole("out");
            storedBefore = storedNow;
        }

        Tool($"run tiny.toml --trials {trials} --out out").Succeeds();
        Assert.Equal(TinyTable(trials), Read("out/tiny.csv"));
    }

    [TheoryWith(Need.Mount)]
    [InlineData(1000)] // The store runs out of room.
    [InlineData(8)] // The plots run out of room.
    public void A_full_disk_keeps_finished_trials_and_earlier_results(int trials)
    {
        var script = $"""
            mkdir disk; mount -t tmpfs -o size=2m tmpfs disk
            "$@" --out disk/out
            cat /dev/zero > disk/filler 2> /dev/null || truncate -s -16K disk/filler
            "$@" --out disk/out --trials {trials} || echo "status $?"
            cp -r disk/out full; rm disk/filler
            "$@" --out disk/out --trials {trials}
            cp -r disk/out freed
            """;
        var onSmallDisk = Tool("run tiny.toml").Under("unshare", "-rm", "sh", "-ec", script, "sh");

        onSmallDisk.Succeeds("status 1", "error: The work could not finish");

        AssertWhole("full");
        Assert.Equal(TinyTable(), Read("full/tiny.csv"));
        Assert.Empty(Directory.GetFiles(Scratch["full"], "*.partial", SearchOption.AllDirectories));
        Assert.InRange(StoredBits("full").Length, 7, trials);
        Assert.Equal(TinyTable(trials), Read("freed/tiny.csv"));
    }

    [Fact]
    public void A_truncated_and_damaged_store_loses_only_the_trials_that_were_hit()
    {
        var table = TinyTable();
        var store = Assert.Single(StoredTrials.Files(Scratch["undisturbed"]));

        // This flips a bit of the first record, and cuts the last record short.
        var bytes = File.ReadAllBytes(store);
        bytes[30] ^= 1;
        File.WriteAllBytes(store, bytes[..^5]);
        File.Delete(Scratch["undisturbed/tiny.csv"]);

        var outcome = Tool("run tiny.toml --out undisturbed").Run();

        outcome.Expect(0, "computing 2 trials, with 4 already stored", "cut short or damaged");
        Assert.Equal(table, Read("undisturbed/tiny.csv"));
    }

    [Fact]
    public void Two_runs_at_once_into_one_folder_leave_one_whole_result()
    {
        using var first = Tool("run tiny.toml --trials 300 --out out").Start();
        using var second = Tool("run tiny.toml --trials 301 --out out").Start();
        first.Finish().Expect(0);
        second.Finish().Expect(0);

        AssertWhole("out");
        var manifest = JsonNode.Parse(Read("out/tiny.json"));
        Assert.Equal(Identity.Hash(Read("out/tiny.csv")), (string)manifest["csv_sha256"]);
        Assert.Equal(TinyTable((int)manifest["trials"]), Read("out/tiny.csv"));
        Assert.Equal(301, StoredBits("out").Length);
    }

    [TheoryWith(Need.Linux)]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_stops_a_run_cleanly(string signal)
    {
        using var run = Tool("run tiny.toml --trials 100000 --threads 1 --out out").AsForegroundJob().Start();
        run.Await(() => StoredTrials.Any(Scratch["out"]));
        run.Signal(signal);
        run.Finish().Expect(1, "Stopped before the end");
        Assert.NotEmpty(StoredBits("out"));
        Assert.Empty(Directory.GetFiles(Scratch["out"]));
    }

    private void AssertWhole(string folder)
    {
        Assert.Equal(4, Table.Column(Read($"{folder}/tiny.csv"), "trials").Length);
        Assert.NotNull(JsonNode.Parse(Read($"{folder}/tiny.json"))["check_values"]);

        // A whole PNG ends with the chunk IEND and its checksum of four bytes.
        var png = File.ReadAllBytes(Scratch[$"{folder}/tiny.png"]);
        Assert.Equal("IEND"u8, png.AsSpan(^8..^4));
        Assert.EndsWith("</svg>", Read($"{folder}/tiny.svg").TrimEnd());
        Assert.EndsWith("%%EOF", Read($"{folder}/tiny.pdf").TrimEnd());
    }
}
