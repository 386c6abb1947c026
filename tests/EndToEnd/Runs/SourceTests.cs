using System.Text.Json.Nodes;

namespace ThzRepro.Tests;

/// <summary>Channels from a standard or a file, through every command that takes them.</summary>
[Slow]
public sealed class SourceTests : ToolTest
{
    private const string Wide = "bandwidth = '20 GHz'\nsubcarriers = 3\nblocks = 2\n";

    [TheoryWith(Need.Linux)]
    [InlineData("", "h.npz")]
    [InlineData("metric = 'ase'\nangles = 'continuous'\n", "h.mat")]
    [InlineData(Wide + "tx_antennas = '2x4'\n", "h.npz")]
    [InlineData("element_phase_error = '10 deg'\n", "h.npz")]
    public void Our_own_export_gives_back_our_table(string settings, string file)
    {
        var references = settings.Contains("ase'") ? "digital" : "bcrlb";
        Scratch.Write("own.toml", settings + Tiny.Replace("\"ls\"", $"\"gridless\", \"{references}\""));
        Tool("run own.toml --out ours").Succeeds();
        Tool($"channels own.toml --out {file}").Succeeds();

        Tool($"run own.toml --set source={file} --set source_scale=none --out again").Succeeds();

        Assert.Equal(Read("ours/own.csv"), Read("again/own.csv"));
    }

    [Fact]
    public void A_file_sets_the_arrays_and_the_band_unless_they_are_given()
    {
        Scratch.Write("own.toml", Wide + "rx_antennas = 6\nrx_rf_chains = 2\ntx_antennas = '2x4'\n" + Tiny);
        Scratch.Write("open.toml", "trials = 2\nsource = 'h.npz'\n[[series]]\nmethod = 'ls'");
        Tool("channels own.toml --out h.npz").Succeeds();

        Tool("run open.toml --out out").Succeeds("rx_antennas=6", "tx_antennas=2x4", "subcarriers=3", "rx_rf_chains=3");

        Tool("verify out/open.json").Succeeds("byte for byte");
        Tool("run open.toml --set tx_antennas=8 --out out").Succeeds("tx_antennas=2x4, but");
        Tool("run open.toml --set tx_antennas=16 --out out").Fails(2, "tx_antennas is 16", "8 in all");
    }

    [Fact]
    public void A_built_in_figure_keeps_only_the_series_that_another_source_can_tell_apart()
    {
        Tool("run fig2b --set source=cdl-d --trials 1 --profile quick --out out").Succeeds("0.5 to 100 GHz");

        var series = File.ReadLines(Scratch["out/fig2b.csv"]).Skip(1).Select(line => line.Split(',')[0]).Distinct();
        Assert.Equal(["OMP", "FOCUSS", "AMP-SBL", "BL", "\"MBL", "BCRLB"], series);
        Assert.Contains("Channels from cdl-d", Read("out/fig2b.svg"));
    }

    [Fact]
    public void Labels_of_the_papers_channel_do_not_stay_on_another_and_the_air_is_left_alone()
    {
        const string Series = "[[series]]\nmethod = 'METHOD'\nlabel = 'humid'\nwater = 0.03\n";
        Scratch.Write("link.toml", "trials = 1\n" + Series.Replace("METHOD", "ls"));
        Scratch.Write(
            "air.toml",
            "metric = 'absorption'\nsweep.frequency = ['0.3 THz']\n" + Series.Replace("METHOD", "line-by-line")
        );
        Tool("run air.toml --out before").Succeeds();

        Tool("run link.toml air.toml --set source=cdl-a --out out").Succeeds("air: source has no effect");

        Assert.DoesNotContain("humid", Read("out/link.csv"));
        Assert.Equal(Read("before/air.csv"), Read("out/air.csv"));
    }

    [FactWith(Need.Python)]
    public void A_bound_says_that_it_needs_rays()
    {
        Interpreter.Python(Scratch, "np.savez('h.npz', H=np.random.default_rng(1).normal(size=(8, 8, 6)) * (1 + 1j))");
        Scratch.Write("bound.toml", Tiny.Replace("\"omp\"", "\"bcrlb\""));
        Scratch.Write("both.toml", "source = 'h.npz'\n" + Read("bound.toml"));

        Tool("run bound.toml --set source=h.npz --out out")
            .Succeeds("bcrlb is left out of bound", "needs the channel's rays");
        Tool("run both.toml --out out").Fails(2, "both.toml:", "needs the channel's rays");
    }

    [Fact]
    public void A_manifest_has_the_files_name_and_hash_and_verify_finds_the_file_or_asks_for_it()
    {
        Directory.CreateDirectory(Scratch["far/away"]);
        Tool("channels tiny.toml --out far/away/h.npz").Succeeds();
        Tool("run tiny.toml --set source=far/away/h.npz --out out").Succeeds();

        var listed = JsonNode.Parse(Read("out/tiny.json"))["channel_files"][0];
        Assert.Equal("h.npz", (string)listed["name"]);
        Assert.Equal(Identity.Hash(File.ReadAllBytes(Scratch["far/away/h.npz"])), (string)listed["sha256"]);
        Assert.DoesNotContain("away", Read("out/tiny.json"));

        Tool("verify out/tiny.json").Fails(2, "h.npz", "--channel-file");
        Tool("verify out/tiny.json --channel-file far/away/h.npz").Succeeds("byte for byte");
        Tool("channels tiny.toml --seed 2 --out out/h.npz").Succeeds();
        Tool("verify out/tiny.json").Fails(2, "has other contents");
        File.Copy(Scratch["far/away/h.npz"], Scratch["out/h.npz"], overwrite: true);
        Tool("verify out/tiny.json").Succeeds("byte for byte");
    }

    [Fact]
    public void Other_contents_under_the_same_name_are_computed_again()
    {
        Tool("channels tiny.toml --out h.npz").Succeeds();
        Tool("run tiny.toml --set source=h.npz --out out").Succeeds();
        Tool("channels tiny.toml --seed 2 --out h.npz").Succeeds();

        Tool("run tiny.toml --set source=h.npz --out out").Succeeds("computing 6 trials\n");
    }

    [Fact]
    public void The_source_varies_between_series_and_files_of_one_name_are_told_apart()
    {
        foreach (var folder in new[] { "specs/a", "specs/b" })
        {
            Directory.CreateDirectory(Scratch[folder]);
            File.Copy(Checkout.At("samples/scene/room.csv"), Scratch[folder + "/room.csv"]);
        }

        Scratch.Write("specs/mixed.toml", Wide + Tiny + "\nsource = ['paper', 'cdl-a', 'a/room.csv', 'b/room.csv']");
        Tool("run specs/mixed.toml --shard 0/2 --out first").Succeeds();
        Tool("run specs/mixed.toml --shard 1/2 --out second").Succeeds();

        Tool("merge first second --out out").Succeeds();

        var table = Read("out/mixed.csv");
        var errors = Table.Column(table, "nmse_db", "ls").Chunk(2).ToList();
        Assert.Contains("\"LS, b/room.csv\",ls,b/room.csv,10,", table);
        Assert.Equal(errors[2], errors[3]);
        Assert.Equal(3, errors.Select(curve => curve[0]).Distinct().Count());
    }

    [Fact]
    public void Repeating_a_files_channels_does_not_narrow_the_interval_as_new_channels_would()
    {
        Scratch.Write("rates.toml", "metric = 'ase'\n" + Tiny.Replace("\"omp\", \"ls\"", "\"digital\""));
        Tool("channels rates.toml --trials 10 --out h.npz").Succeeds();
        Tool("run rates.toml --set source=h.npz --trials 10 --out once").Succeeds();

        Tool("run rates.toml --set source=h.npz --trials 400 --out often").Succeeds("warning", "only 10 channels");

        // The digital rate does not depend on the noise that is drawn, so the repeats add nothing at all.
        Assert.Equal(Table.Column(Read("once/rates.csv"), "ci_low"), Table.Column(Read("often/rates.csv"), "ci_low"));
        Assert.Contains("400 trials on 10 channels", Read("often/rates.svg"));
    }

    [Fact]
    public void A_result_never_replaces_its_file_of_channels()
    {
        File.Copy(Checkout.At("samples/scene/room.csv"), Scratch["tiny.csv"]);

        Tool("run tiny.toml --set source=tiny.csv --out .").Fails(2, "tiny.csv");

        Assert.Equal(File.ReadAllText(Checkout.At("samples/scene/room.csv")), Read("tiny.csv"));
    }
}
