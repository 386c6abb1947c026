using System.Text.Json.Nodes;

namespace ThzRepro.Tests;

[Slow]
public sealed class VerifyTests : ToolTest
{
    public VerifyTests() => Figure.Load(Scratch["tiny.toml"]).Draw(Scratch["out"]);

    [Fact]
    public void A_true_result_passes_in_full_and_in_a_spot_check()
    {
        Tool("verify out/tiny.json").Succeeds("4 rows are the same");
        Tool("verify out/tiny.json --trials 2").Succeeds("passes the spot check", "first 2 of 6");
    }

    [Fact]
    public void A_changed_table_fails_at_its_first_differing_row()
    {
        Scratch.Edit("out/tiny.csv", "LS,ls,", "LS,ls,1");
        Tool("verify out/tiny.json").Fails(1, "row 3 ", "«LS,ls,10,", "recomputes as «LS,ls,0,");
        Tool("verify out/tiny.json --trials 1").Fails(1, "does not have the manifest's hash");
    }

    [Fact]
    public void A_spot_check_notices_another_seed()
    {
        var manifest = JsonNode.Parse(Read("out/tiny.json"));
        manifest["seed"] = 5;
        Scratch.Write("out/tiny.json", manifest.ToJsonString());
        Tool("verify out/tiny.json --trials 1").Fails(1, "row 1 ", "check value");
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --lines H2O.csv")]
    public void The_manifest_alone_verifies_and_repeats_a_run(string options)
    {
        Scratch.Write("H2O.csv", AbsorptionTests.OneLine);
        Tool("run tiny.toml --out made" + options).Succeeds();
        var table = Read("made/tiny.csv");
        var manifest = Read("made/tiny.json");
        var hasUsualNumbers = table == Read("out/tiny.csv");
        Assert.Equal(options == "", hasUsualNumbers);
        Assert.DoesNotContain(Path.GetFileName(Scratch.Folder), manifest);

        using var elsewhere = new Scratch();
        elsewhere.Write("tiny.json", manifest);
        Tool("verify tiny.json").In(elsewhere.Folder).Succeeds("is verified");
        Tool("run tiny.json --out repeated").In(elsewhere.Folder).Succeeds();
        Assert.Equal(table, File.ReadAllText(elsewhere["repeated/tiny.csv"]));
    }

    [Fact]
    public void Cite_gives_a_sentence_BibTeX_and_commands_that_work()
    {
        const string CommandStart = "    thzrepro ";
        var sentence = $"ThzRepro {Identity.Version}, tiny, seed 2021";

        var outcome = Tool("cite out/tiny.json").Succeeds(sentence, "@software{", "@article{");

        var lines = outcome.Output.Split('\n');
        var commands = Array.FindAll(lines, line => line.StartsWith(CommandStart, StringComparison.Ordinal));
        Assert.Equal(2, commands.Length);
        foreach (var command in commands)
        {
            var arguments = command[CommandStart.Length..].TrimEnd();
            Tool(arguments).In(Scratch["out"]).Succeeds();
        }

        Assert.Equal(Read("out/tiny.csv"), Read("out/repeated/tiny.csv"));
    }

    [Fact]
    public void Cite_repeats_a_built_in_figure_by_its_name()
    {
        Figure.Load("fig2b").WithSeed(7).WithTrials(1).Draw(Scratch["out"]);
        Tool("cite out/fig2b.json").Succeeds("thzrepro run fig2b --seed 7 --trials 1");
    }

    [FactWith(Need.Python, Need.Octave)]
    public void Manifests_of_the_second_release_verify_with_their_added_code()
    {
        foreach (var (manifest, code) in new[] { ("added.json", "shrunk.py"), ("added-m.json", "halved.m") })
        {
            Scratch.Copy("tests/Frozen/0.2.0", code);
            var outcome = Tool($"verify {code}/output/{manifest} --add {code}/experiments/{code}")
                .With("THZREPRO_PYTHON", Needs.Python)
                .Succeeds("byte for byte");
            Assert.DoesNotContain("hash", outcome.Text);
        }
    }
}
