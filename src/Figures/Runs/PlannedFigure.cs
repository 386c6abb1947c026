namespace ThzRepro.Figures;

/// <summary>A figure whose every point has been checked.</summary>
internal sealed record PlannedFigure(FigureSpec Spec, Plan Plan)
{
    public IReadOnlyList<string> SeriesNames { get; } = new Layout(Plan).SeriesNames;

    /// <summary>Reads the figure's files of channels, and plans it.</summary>
    /// <exception cref="BadInputException">A file cannot be read, or a point cannot be computed.</exception>
    public static PlannedFigure Of(FigureSpec spec, Reporter reporter)
    {
        var fitted = new SourceFit(reporter.SayOnce, reporter.Warn).Apply(spec);
        return new(fitted, fitted.Plan());
    }

    /// <summary>Says the figure's notes, and those of its warnings that have not been given yet.</summary>
    public void Introduce(Reporter reporter)
    {
        foreach (var note in Plan.Notes)
            reporter.Say($"{Spec.Name}: {note}");
        Warn(reporter);
    }

    public void Warn(Reporter reporter)
    {
        foreach (var warning in Plan.Warnings)
            reporter.Warn($"{Spec.Name}: {warning}");
    }
}
