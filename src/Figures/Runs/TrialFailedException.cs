namespace ThzRepro.Figures;

/// <summary>A user's added code failed in one trial of one point.</summary>
internal sealed class TrialFailedException : Exception
{
    /// <param name="figure">The figure's name.</param>
    /// <param name="plan">Its points.</param>
    /// <param name="point">The index of the point.</param>
    /// <param name="trial">The trial, counted from 0.</param>
    /// <param name="cause">What went wrong, with any traceback.</param>
    public TrialFailedException(string figure, Plan plan, int point, int trial, string cause)
        : base($"{PlaceOf(figure, plan, point, trial)}: {cause}")
    {
        Figure = figure;
        var series = NumberText.Of(point / plan.SweepLength + 1);
        ExportOptions = ["--series", series, $"--at={ValueAt(plan, point)}", "--trial", NumberText.Of(trial)];
    }

    public string Figure { get; }

    /// <summary>The options with which the command channels exports the input of that call.</summary>
    public IReadOnlyList<string> ExportOptions { get; }

    /// <summary>Names a trial of a point, for the start of a message.</summary>
    public static string PlaceOf(string figure, Plan plan, int point, int trial)
    {
        var series = new Layout(plan).SeriesNames[point / plan.SweepLength];
        return $"{figure}, series \"{series}\", {plan.Experiment.Sweep.Setting.Key} = {ValueAt(plan, point)}, "
            + $"trial {trial}";
    }

    private static string ValueAt(Plan plan, int point) => plan.Experiment.Sweep.Values[point % plan.SweepLength];
}
