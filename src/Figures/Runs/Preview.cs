namespace ThzRepro.Figures;

/// <summary>
/// Pictures of some figures from their first trials, which are kept for the final ones. A preview is marked on the
/// plot and in its file's name. It has no table and no manifest, so it cannot be cited.
/// </summary>
/// <param name="Folder">Where the pictures go.</param>
/// <param name="Figures">The names of the figures. The diagram may be among them.</param>
internal sealed record Preview(string Folder, IReadOnlyList<string> Figures)
{
    // A preview has one in this many of a figure's trials, and at most those of its quick profile.
    private const int TrialsForOneShown = 20;

    /// <summary>Computes the first trials of the shown figures. Later work takes the estimates it can use.</summary>
    public void Draw(IReadOnlyList<FigureRun> shown, IReadOnlyList<TrialWork> all, TrialPool pool, Reporter reporter)
    {
        reporter.Say($"Drawing a preview of {Plural.Of(Figures.Count, "figure")} from their first trials.");
        if (Figures.Contains(Catalog.Diagram))
            Write(Catalog.Diagram, BlockDiagram.Page, "PREVIEW");

        foreach (var run in shown)
        {
            run.Figure.Warn(reporter);
            var trials = TrialsOf(run);
            var parts = run.Work.FindMissing().Where(part => part.Trial < trials);
            var later = all.SkipWhile(work => work != run.Work).Skip(1);
            run.Work.ComputeAhead([.. parts], "computing the trials of the preview", pool, later);

            var spec = run.Spec with { Experiment = run.Spec.Experiment with { Trials = trials } };
            var result = new Result(spec, spec.Plan(), run.Work.FirstTrials(trials), Identity.Version);
            var share = $"{trials} of {Plural.Of(run.Plan.Experiment.Trials, "trial")}";
            Write(spec.Name, Chart.Of(result), $"PREVIEW from {share}. Do not cite it.");
        }

        reporter.Say($"The preview is in {Path.GetFullPath(Folder)}. It is rough, and the final figures follow.");
    }

    private static int TrialsOf(FigureRun run)
    {
        // A precision may stop some points early, so the share is of the trials that every point will have.
        var share = Math.Max(1, run.Work.Schedule.Counts.Min() / TrialsForOneShown);
        return Math.Min(share, run.Spec.WithProfile(Profile.Quick).Experiment.Trials);
    }

    private void Write(string figure, Page page, string banner) =>
        AtomicFile.Write(Path.Combine(Folder, figure + ".preview.png"), PreviewMark.On(page, banner).Render(".png"));
}
