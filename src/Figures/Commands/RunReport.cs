namespace ThzRepro.Figures;

/// <summary>The claims of a run: their reruns under each choice, and the files of the report.</summary>
internal sealed class RunReport
{
    // In a folder of committed results, a report on only some figures must not replace the one on all.
    private const string PartialFileName = "REPORT.paper.md";

    private readonly RunCommand run;
    private readonly OutputFolder output;
    private readonly Reporter reporter;
    private readonly ClaimTests tests;
    private readonly ReportCommands commands;

    /// <summary>Reads the claims, and checks that the report may be written.</summary>
    /// <exception cref="BadInputException">
    /// The claims have a fault, or the report would replace a committed one.
    /// </exception>
    public RunReport(RunCommand run, IReadOnlyList<PlannedFigure> figures, OutputFolder output, Reporter reporter)
    {
        this.run = run;
        this.output = output;
        this.reporter = reporter;
        var request = run.Request;
        var claimsPath = run.ClaimsPath!;
        var names = figures.Select(figure => figure.Spec.Name).ToList();

        // A build of the paper's figures is meant to leave out the other claims, so that needs no warning.
        Action<string> warn = run.IsPaperBuild ? _ => { } : reporter.Warn;
        var claims = ClaimsFile.Read(claimsPath, figures, !run.Shard.IsWhole, warn);
        var withChoices = !run.IsPaperBuild && run.Shard.IsWhole;
        tests = new ClaimTests(claims, figures, new TrialBudget(request.Profile, request.Trials), withChoices);
        foreach (var choice in withChoices ? tests.IdleChoices : [])
            warn($"{choice.Node.Place}: the choice {choice.Name} can affect no claim of this run.");

        var operands = names.Zip(request.Experiments).ToDictionary();
        commands = new ReportCommands(operands, request.OptionsFromHere(), claimsPath);
        if (!run.Shard.IsWhole)
            return;

        CommittedResults.CheckReport(output.Path, claimsPath, run.ProjectFolder is null ? names : null);
        string[] files = [Report.FileName, PartialFileName, ChoiceTables.FileName];
        OutputGuard.Check(files.Select(PathOf), request.InputsOf([]).Append(claimsPath));
    }

    /// <summary>The questions that need trials of their own.</summary>
    public IEnumerable<Question> OfReruns => tests.OfReruns;

    /// <summary>Writes a report from the paper's figures' own trials.</summary>
    public void WriteOnPaper(IReadOnlyList<Result> results)
    {
        var fileName = CommittedResults.HasReport(output.Path) ? PartialFileName : Report.FileName;
        Write("The report on the paper's figures", fileName, tests.OnFigures(results), results);
    }

    /// <summary>Settles what is unclear, and writes the report on all figures and choices.</summary>
    public void WriteLast(IReadOnlyList<Result> results, Retests retests, TrialPool pool)
    {
        if (run.IsPaperBuild)
        {
            WriteOnPaper(results);
            return;
        }

        Write("The report", Report.FileName, tests.InFull(results, retests, pool, reporter), results);
        if (CommittedResults.HasReport(output.Path))
            File.Delete(PathOf(PartialFileName));
    }

    private string PathOf(string fileName) => Path.Combine(output.Path, fileName);

    private void Write(string title, string fileName, List<TestedClaim> tested, IReadOnlyList<Result> results)
    {
        var report = new Report(tests.Claims, tested, results, commands) { WithDiagram = run.Request.WithDiagram };
        if (report.HasChoices)
            AtomicFile.WriteAll([(PathOf(ChoiceTables.FileName), ChoiceTables.Csv(tested))]);
        else if (fileName == Report.FileName)
            File.Delete(PathOf(ChoiceTables.FileName));
        AtomicFile.Write(PathOf(fileName), report.Write());
        reporter.Say($"{title} is {PathOf(fileName)}");
        foreach (var line in report.Digest())
            reporter.Say(line);
    }
}
