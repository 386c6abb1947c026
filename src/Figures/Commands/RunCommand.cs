using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>Runs figures into a folder, and writes the report if there are claims.</summary>
/// <param name="Request">What to run.</param>
internal sealed record RunCommand(RunRequest Request)
{
    private const double PaperHalfWidthDb = 0.1;

    // A figure with more missing trials than this takes long enough to repay the seconds that a forecast costs.
    private const int ManyTrials = 20;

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

    /// <summary>Checks that the figures may be written into the folder.</summary>
    public static OutputFolder Prepare(
        RunRequest request,
        IReadOnlyList<(FigureSpec Spec, Plan Plan)> figures,
        string outFolder,
        Reporter reporter
    )
    {
        var output = new OutputFolder(outFolder, reporter) { PerTrial = request.PerTrial };
        OutputGuard.CheckFolder(outFolder);
        foreach (var (spec, plan) in figures)
            output.CheckMayWrite(spec, plan);
        var specs = figures.Select(figure => figure.Spec).ToList();
        OutputGuard.Check(specs.SelectMany(spec => output.FilesOf(spec.Name)), request.InputsOf(specs));
        return output;
    }

    public void Run(TrialPool pool, Reporter reporter)
    {
        var figures = Request.Load(reporter);
        var defaults = new DefaultFolders(ProjectFolder ?? DefaultFolders.Results);
        var output = Prepare(Request, figures, OutFolder ?? defaults.For(Request, figures), reporter);
        var planned = figures.Select(figure => new PlannedFigure(figure.Spec, figure.Plan)).ToList();
        var report = ClaimsPath is null ? null : new RunReport(this, planned, output, reporter);

        if (OutFolder is null && !Request.Fresh)
            TakeTrialsOfEarlierRuns(figures, defaults, output);
        if (OutFolder is not null && Request.Changes.Count + Request.FigureChanges.Entries.Count > 0 && Shard.IsWhole)
            WarnOfReplacedResults(figures, output, reporter);

        using var retests = new Retests(output, Request.Fresh);
        retests.Add(report?.OfReruns ?? []);
        var runs = new List<FigureRun>();
        try
        {
            foreach (var (spec, plan) in figures.OrderByDescending(figure => IsPapers(figure.Spec)))
                runs.Add(new FigureRun(spec, plan, output, Shard, Request.Fresh));
            var tablesBefore = HashesOfTables(runs, output);
            var seconds = Start(runs, retests, pool, reporter);
            if (Request.WithDiagram && Shard.Index == 0)
                output.WriteDiagram();
            CompleteAll(runs, retests, Shard.IsWhole ? report : null, seconds, pool, reporter);
            var oldReport = Path.Combine(output.Path, Report.FileName);
            var hasChangedTable = tablesBefore.Except(HashesOfTables(runs, output)).Any();
            if (report is null && hasChangedTable && File.Exists(oldReport))
                reporter.Warn(
                    $"{oldReport} is about earlier results, which this run has replaced. Run its claims again."
                );
            if (Shard.IsWhole)
                reporter.Say($"The results are in {Path.GetFullPath(output.Path)}");
        }
        finally
        {
            runs.ForEach(run => run.Dispose());
        }
    }

    private static bool IsPapers(FigureSpec spec) => PaperFigures.Experiments.Contains(spec.Name);

    private static List<string> HashesOfTables(List<FigureRun> runs, OutputFolder output)
    {
        var tables = runs.Select(run => output.FileOf(run.Spec.Name, ".csv")).Where(File.Exists);
        return [.. tables.Select(table => Identity.Hash(File.ReadAllBytes(table)))];
    }

    // A user who names no folder does not think in folders, and expects a trial to be computed only once.
    private static void TakeTrialsOfEarlierRuns(
        IReadOnlyList<(FigureSpec Spec, Plan Plan)> figures,
        DefaultFolders defaults,
        OutputFolder output
    )
    {
        foreach (var folder in defaults.Existing.Distinct())
        {
            foreach (var (spec, plan) in figures)
                output.TrialsOf(spec.Name).Import(new FigureFolder(folder, spec.Name), plan);
        }
    }

    // The user chose the folder, so the run goes ahead. But a loop over --set with one --out is an easy slip.
    private static void WarnOfReplacedResults(
        IReadOnlyList<(FigureSpec Spec, Plan Plan)> figures,
        OutputFolder output,
        Reporter reporter
    )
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

    // This gives the seconds that will be left after each piece of work, or none if the run is short.
    private Dictionary<TrialWork, double> Start(
        List<FigureRun> runs,
        Retests retests,
        TrialPool pool,
        Reporter reporter
    )
    {
        List<TrialWork> all = [.. runs.Select(run => run.Work), .. retests.Pending];
        foreach (var work in all)
            work.CheckStore(pool, reporter);

        var missing = all.ConvertAll(work => work.FindMissing().Count);
        var isLong = Request.Profile == Profile.Paper || missing.Count(trials => trials > ManyTrials) >= 2;
        if (!isLong || missing.Sum() == 0)
            return [];

        reporter.Say("Timing the first trials, to say how long this will take.");
        var seconds = Forecast.Seconds(all, pool);
        var about = all.All(work => work.Schedule.IsFinal) ? "about" : "at most about";
        reporter.Say(
            $"This will take {about} {Reporter.Duration(seconds.Sum())} on {Plural.Of(pool.Threads, "thread")}. "
                + "You can stop at any time: the same command goes on from there."
        );
        return all.Index().ToDictionary(entry => entry.Item, entry => seconds.Skip(entry.Index + 1).Sum());
    }

    private void CompleteAll(
        List<FigureRun> runs,
        Retests retests,
        RunReport? report,
        Dictionary<TrialWork, double> secondsAfter,
        TrialPool pool,
        Reporter reporter
    )
    {
        var hasPaper = PaperFigures.AreAmong(runs.Select(run => run.Spec.Name));
        var results = new List<Result>();
        foreach (var (index, run) in runs.Index())
        {
            List<TrialWork> later = [.. runs.Skip(index + 1).Select(next => next.Work), .. retests.Pending];
            pool.SecondsAfterThis = secondsAfter.GetValueOrDefault(run.Work);
            run.Complete(pool, reporter, later);
            if (!Shard.IsWhole)
                continue;

            results.Add(run.Result);
            if (Request.Profile == Profile.Paper)
                SayPrecision(run.Result, reporter);

            // The paper's figures come first, and their readers need not wait for the rest.
            var endsPaper = hasPaper && results.Count == PaperFigures.Experiments.Count;
            if (report is not null && endsPaper && (IsPaperBuild || later.Any(work => work.FindMissing().Count > 0)))
                reporter.Say($"The report on the paper's figures is {report.WriteOn(results)}");
        }

        if (report is null || IsPaperBuild)
            return;
        retests.Complete(pool, work => pool.SecondsAfterThis = secondsAfter.GetValueOrDefault(work));
        reporter.Say($"The report is {report.WriteInFull(results, retests, pool, reporter)}");
    }
}
