using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

public class ManualTests
{
    public static TheoryData<string> PagesWithOnlyTheTool => PagesWithCommands(addsCode: false);

    public static TheoryData<string> PagesThatAddCode => PagesWithCommands(addsCode: true);

    [TheoryWith(Need.Linux)]
    [MemberData(nameof(PagesWithOnlyTheTool))]
    [Slow]
    public void A_pages_commands_run_as_written_on_the_files_that_it_shows(string file) => RunCommandsOf(file);

    [TheoryWith(Need.Linux, Need.Python, Need.Octave)]
    [MemberData(nameof(PagesThatAddCode))]
    [Slow]
    public void So_do_those_that_add_code(string file) => RunCommandsOf(file);

    private static TheoryData<string> PagesWithCommands(bool addsCode)
    {
        bool AddsCode(ManualPage page) => page.Commands.Any(line => line.Contains("--add", StringComparison.Ordinal));
        var pages = ManualPage.All.Where(page => page.Commands.Any(IsTool) && AddsCode(page) == addsCode);
        return [.. pages.Select(page => page.File)];
    }

    private static void RunCommandsOf(string file)
    {
        using var scratch = new Scratch();
        var page = new ManualPage(file);
        WriteShownFiles(page, scratch);

        Assert.All(page.Commands.Where(IsTool), RunsWithoutWarning);

        void RunsWithoutWarning(string line)
        {
            // A whole built-in figure would take minutes.
            var isWholeFigure = Regex.IsMatch(line, "^thzrepro run fig(?!.*--trials)");
            var typed = isWholeFigure ? line + " --trials 1" : line;

            // A real shell splits the line into its words.
            var splitter = Command.Shell($$"""thzrepro() { printf '%s\0' "$@"; }; {{typed}}""").In(scratch.Folder);
            var words = splitter.Succeeds().Output.Split('\0')[..^1];
            var outcome = WarmTool.Run(words, scratch.Folder).Expect(0);
            Assert.DoesNotContain("warning", outcome.Text);
        }
    }

    [Fact]
    public void No_other_command_escapes_the_tests()
    {
        // The clone's tests run the builds and the packing, and .ci/run makes and installs a wheel. The other commands
        // run these tests themselves, or the benchmarks, which take minutes.
        const string Known =
            @"^dotnet (build Reproduce\.proj|pack |tool install |test( --filter Tier=Slow)?$"
            + "|run --project benchmarks -c Release($| -- ))"
            + @"|^pip install |^python src/Python/backend/wheels\.py";

        var commands = ManualPage.All.SelectMany(page => page.Commands);
        var otherCommands = commands.Where(line => !IsTool(line));

        Assert.All(otherCommands, line => Assert.Matches(Known, line));
    }

    [Fact]
    public void Every_snippet_is_part_of_a_program_that_runs()
    {
        var sampleFiles = Directory.GetDirectories(Checkout.At("samples")).SelectMany(Directory.GetFiles);
        var programFiles = sampleFiles.Append(Checkout.At("tests/EndToEnd/Manual/ManualTests.cs"));
        var programs = programFiles.Select(File.ReadAllText).Select(OnOneLine).ToArray();

        // WheelTests runs the README's example as it stands.
        var blocks = ManualPage.All.Where(page => page.File != "README.md").SelectMany(page => page.Blocks);
        var codeBlocks = blocks.Where(block => block.Language is not ("sh" or "toml" or "csv"));
        var snippets = codeBlocks.Select(block => OnOneLine(block.Code));

        Assert.All(snippets, snippet => Assert.Contains(programs, program => program.Contains(snippet)));
    }

    // The manual shows the first part of this test, so change both together.
    [Fact]
    public void The_pieces_fit_together_as_the_manual_shows()
    {
        var scenario = Scenario.SystemII.With("angles", "continuous").With("snr_db", 20).With("design", "factored");
        var trial = scenario.Draw(seed: 2021, trial: 17);

        var learned = BayesianLearning.Fit(trial.Observation, traceLikelihood: true);
        var found = Gridless.Fit(trial.Observation);
        var link = scenario.Design(found.Estimate)[0];

        var rate = link.SpectralEfficiency(trial.Channel.Matrix, scenario.NoiseVariance);
        var k = Absorption.BuiltIn.PerMeter(Frequency.FromTerahertz(0.3), Atmosphere.Paper.WithWater(0.02));

        Assert.True(found.Estimate.SquaredError(trial.Channel) < learned.Estimate.SquaredError(trial.Channel));
        Assert.InRange(rate, 15, 30);
        Assert.InRange(k, 9e-4, 1.2e-3);

        var points = Figure.Load("gridless-ase").Replay(17);
        var replayed = points.Single(point => point.Method.Name == "gridless" && point.X == 20);
        Assert.Equal(scenario, replayed.Scenario);
        Assert.Equal(rate, replayed.Value);
    }

    // The manual shows the middle of this test.
    [Fact]
    public void An_ablation_works_as_the_manual_shows()
    {
        static ComplexMatrix Estimate(Observation pilots) => Method.Named("ls").Estimate(pilots).Matrix;

        var scaled = Method.FromParameters(Parameters.None.With("gain", 1.0), given =>
            Method.FromEstimator("scaled", pilots => given.Real("gain") * Estimate(pilots))
        );
        var ablation = Figure.Load("fig2b").Keep("bl").Add(scaled).WithSweep("scaled.gain", 0.5, 1, 2);

        var points = ablation.Keep("scaled").Replay(0);
        Assert.Equal(1, points.MinBy(point => point.Value)!.X);
    }

    [Fact]
    public void The_reference_is_what_the_code_gives() =>
        Assert.Equal(ListCommand.AsMarkdown() + "\n", new ManualPage("docs/reference.md").Text);

    [Fact]
    public void Every_link_leads_somewhere()
    {
        // A link is written as ](path#heading) in Markdown, or as src="path" in HTML.
        const string Link = """(?:\]\(|src=")(?<path>[^)#"]+)(?:#(?<heading>[^)]+))?""";

        foreach (var page in ManualPage.All)
            Assert.All(Regex.Matches(page.Text, Link), link => AssertLeadsSomewhere(page, link));
    }

    [Fact]
    public void The_map_from_the_paper_names_code_and_properties_that_exist()
    {
        var testFiles = Directory.GetFiles(Checkout.At("tests/Properties"), "*Tests.cs", SearchOption.AllDirectories);
        var testCode = string.Concat(testFiles.Select(File.ReadAllText));
        var map = new ManualPage("docs/model.md").Text.Split("## From the paper to the code")[1];

        var rows = Regex.Matches(map, @"\| `(?<type>\w+)` \| `(?<test>\w+)` \|");

        Assert.NotEmpty(rows);
        Assert.All(rows, AssertExists);

        void AssertExists(Match row)
        {
            Assert.NotNull(typeof(Scenario).Assembly.GetType("ThzRepro." + row.Groups["type"].Value));
            Assert.Contains($"void {row.Groups["test"].Value}(", testCode);
        }
    }

    private static bool IsTool(string line) => line.StartsWith("thzrepro ", StringComparison.Ordinal);

    private static string OnOneLine(string code) => Regex.Replace(code, @"\s+", " ").Trim();

    // A shown file has its name in a comment on its first line. One of the page's commands must use it.
    private static void WriteShownFiles(ManualPage page, Scratch scratch)
    {
        var commands = string.Join('\n', page.Commands);
        foreach (var (_, code) in page.Blocks.Where(block => block.Language is "toml" or "csv" or "python" or "matlab"))
        {
            var name = code.Split('\n')[0].TrimStart('#', '%', ' ');
            Assert.Contains(name, commands);
            scratch.Write(name, code);
        }
    }

    private static void AssertLeadsSomewhere(ManualPage page, Match link)
    {
        var path = link.Groups["path"].Value;
        var target = Path.Combine(Path.GetDirectoryName(Checkout.At(page.File)), path);
        var isOnWeb = path.StartsWith("https:", StringComparison.Ordinal);
        Assert.True(isOnWeb || Path.Exists(target), $"{page.File} links to {target}, which does not exist.");

        var heading = link.Groups["heading"];
        if (heading.Success)
        {
            var headingLine = "# " + heading.Value.Replace('-', ' ');
            Assert.Contains(headingLine, File.ReadAllText(target), StringComparison.OrdinalIgnoreCase);
        }
    }
}
