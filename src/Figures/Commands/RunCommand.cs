using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>Runs figures into a folder, and writes the report if there are claims.</summary>
/// <param name="Request">What to run.</param>
internal sealed record RunCommand(RunRequest Request)
{
    private const double PaperHalfWidthDb = 0.1;
    private const string NotCompared = "With other options, the numbers are not compared with the committed ones.";

    /// <summary>The folder for the results, or null to choose one from the options.</summary>
    public string? OutFolder { get; init; }

    /// <summary>The folder of a project's committed results, when its build starts the run.</summary>
    public string? ProjectFolder { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    public string? ClaimsPath { get; init; }

    /// <summary>
    /// Whether a project's build asks for the paper's figures alone, with their claims and no choices.
    /// </summary>
    public bool IsPaperBuild { get; init; }

    /// <summary>Gets each figure's result and its folder, while its trials can still be read.</summary>
    public Action<Result, OutputFolder>? OnResult { get; init; }

    public void Run(TrialPool pool, Reporter reporter)
    {
        reporter.Progress(() => "Checking the figures");
        var figures = Request.PlanAll(reporter);
        var names = figures.ConvertAll(figure => figure.Spec.Name);
        var defaults = new DefaultFolders(ProjectFolder ?? DefaultFolders.Results);
        var defaultFolder = defaults.For(Request, figures);
        var output = new OutputFolder(OutFolder ?? defaultFolder, reporter) { PerTrial = Request.PerTrial };

        // The paper's figures come first, and their readers need not wait for the rest.
        var inOrder = figures.OrderByDescending(figure => IsPapers(figure.Spec.Name)).ToList();
        using var runner = new Runner(inOrder, Request.InputsOf([]), output, pool, reporter)
        {
            Shard = Shard,
            Fresh = Request.Fresh,
            IsAlwaysLong = Request.Profile == Profile.Paper,
            Preview = PreviewOf(names, output),
        };
        var report = ClaimsPath is null ? null : new RunReport(this, figures, output, reporter);

        // Only a run that changes nothing can be expected to give the committed numbers.
        var committed = defaultFolder == ProjectFolder ? new CommittedTables(defaultFolder, names) : null;

        // A user who names no folder does not think in folders, and expects a trial to be computed only once.
        if (OutFolder is null && !Request.Fresh)
            defaults.CopyEarlierTrials(figures, output);
        if (
            OutFolder is not null
            && Request.SettingChanges.Count + Request.FigureChanges.Entries.Count > 0
            && Shard.IsWhole
        )
            WarnOfReplacedResults(figures, output, reporter);

        using var retests = new Retests(output, Request.Fresh);
        var reruns = retests.Add(report?.OfReruns ?? []);
        if (Request.WithDiagram && Shard.Index == 0)
            output.WriteDiagram();
        var results = runner.Run(reruns, AfterFigure);
        if (!Shard.IsWhole)
            return;

        report?.WriteLast(results, retests, pool);
        var oldReport = Path.Combine(output.Path, Report.FileName);
        if (report is null && output.HasChangedTable && File.Exists(oldReport))
            reporter.Warn($"{oldReport} is about earlier results, which this run has replaced. Run its claims again.");
        if (ProjectFolder is not null && names.Count > 0)
            reporter.Say(committed?.CompareWith(output) ?? NotCompared);
        if (NotCitable.Remark(Request.Added.Parts.All) is { } remark)
            reporter.Note(remark);
        reporter.Say($"The results are in {Path.GetFullPath(output.Path)}");

        void AfterFigure(List<Result> done, bool hasWorkLeft)
        {
            OnResult?.Invoke(done[^1], output);
            if (Request.Profile == Profile.Paper)
                SayPrecision(done[^1], reporter);

            var endsPaper = PaperFigures.AreAmong(names) && done.Count == PaperFigures.Experiments.Count;
            if (endsPaper && hasWorkLeft)
                report?.WriteOnPaper(done);
        }
    }

    private static bool IsPapers(string figure) => PaperFigures.Experiments.Contains(figure);

    // The user chose the folder, so the run goes ahead. But a loop over --set with one --out is an easy slip.
    private static void WarnOfReplacedResults(List<PlannedFigure> figures, OutputFolder output, Reporter reporter)
    {
        foreach (var (spec, _) in figures)
        {
            var earlier = output.TrialsOf(spec.Name).ReadManifest()?.Spec.Experiment;
            var now = spec.Experiment;
            if (earlier is not null && (earlier.Common != now.Common || earlier.Metric != now.Metric))
            {
                reporter.Warn(
                    $"{output.FileOf(spec.Name, ".csv")} was made with other settings, and is replaced. "
                        + "Its trials stay stored. Without --out, each --set gets a folder of its own."
                );
            }
        }
    }

    private static void SayPrecision(Result result, Reporter reporter)
    {
        // The interval itself is uncertain, so the advice has some trials to spare.
        const double Margin = 1.05;
        var experiment = result.Plan.Experiment;
        if (experiment.Metric.Scale != MetricScale.Decibels || experiment.Trials < 2 || result.PrecisionRemark != null)
            return;

        var widest = result.Points.Max(point => point.High - point.Value);
        var message = Invariant($"{result.Spec.Name}: the widest interval is ±{widest:F3} dB.");
        if (widest > PaperHalfWidthDb)
        {
            var needed = Math.Ceiling(experiment.Trials * Math.Pow(widest / PaperHalfWidthDb, 2) * Margin);
            message += Invariant($" About {needed} trials would bring it to ±{PaperHalfWidthDb} dB.");
        }

        reporter.Say(message);
    }

    // A preview never lies among committed results.
    private Preview PreviewOf(List<string> figures, OutputFolder output)
    {
        var isCommitted = output.Path == ProjectFolder || CommittedResults.HasReport(output.Path);
        var folder = Path.Combine(isCommitted ? DefaultFolders.Results : output.Path, "preview");
        var shown = figures.FindAll(IsPapers);
        return new(folder, Request.WithDiagram ? [Catalog.Diagram, .. shown] : shown);
    }
}
