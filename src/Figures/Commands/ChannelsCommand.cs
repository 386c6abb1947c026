namespace ThzRepro.Figures;

/// <summary>Exports the draws of one series of an experiment.</summary>
/// <param name="Request">The experiment.</param>
/// <param name="SeriesNumber">The series, counted from 1.</param>
/// <param name="Output">The file to write, if any.</param>
internal sealed record ChannelsCommand(RunRequest Request, int SeriesNumber, string? Output)
{
    /// <summary>Values of the swept setting with commas between them, or null for the sweep's middle one.</summary>
    public string? At { get; init; }

    /// <summary>The one trial to export as added code gets it, or null for all trials.</summary>
    public int? Trial { get; init; }

    /// <summary>Gets the entries of H before any is drawn, and may refuse them.</summary>
    public Action<double> CheckEntries { get; init; } = _ => { };

    /// <returns>The variables, which draw their trials when they are read.</returns>
    public IReadOnlyList<ArrayVariable> Run(Reporter reporter, CancellationToken stop)
    {
        if (Request.Load(reporter) is not [var (spec, plan)])
            throw new BadInputException($"{Catalog.Diagram} is a drawing, and has no channels.");

        var experiment = spec.Experiment;
        var values = ValuesOf(experiment.Sweep);
        var seriesIndex = Require.Between(SeriesNumber, 1, experiment.Series.Count, "--series") - 1;
        var oneSeries = experiment with
        {
            Series = [experiment.Series[seriesIndex]],
            Sweep = experiment.Sweep with { Values = values },
        };
        var points = (spec with { Experiment = oneSeries }).Plan().Points;
        if (IdleSettings.InExport(points[0], Request.SettingChanges) is { } warning)
            reporter.Warn(warning);

        OutputGuard.Check(Output is null ? [] : [Output], Request.InputsOf([spec]));
        var variables = Variables(spec, points, stop);
        if (Output is not null)
            ArrayFile.Write(Output, variables);

        var trials = Trial is { } trial ? $"trial {trial}" : Plural.Of(experiment.Trials, "trial");
        var series = $"series {SeriesNumber} ({new Layout(plan).SeriesNames[seriesIndex]})";
        var where = values.Count == 1 ? "at" : "one after the other for each of";
        var done = Output is null ? $"Drew {trials} of {spec.Name}" : $"Wrote {trials} of {spec.Name} to {Output}";
        reporter.Say(
            $"{done}: {series} {where} {experiment.Sweep.Setting.Key} = "
                + $"{string.Join(", ", values)}. Choose others with --series and --at."
        );
        return variables;
    }

    private List<string> ValuesOf(Sweep sweep)
    {
        if (At is null)
            return [sweep.Values[sweep.Values.Count / 2]];

        var texts = sweep.Setting.IsList || sweep.Values.Contains(At) ? [At] : At.Split(',');
        var values = texts.Select(text => sweep.Setting.To(text).Value).ToList();
        Require.That(values.Distinct().Count() == values.Count, "--at", At, "values that differ from each other");
        return values;
    }

    private List<ArrayVariable> Variables(FigureSpec spec, IReadOnlyList<Point> points, CancellationToken stop)
    {
        var experiment = spec.Experiment;
        var trials = Trial is { } only ? [only] : Enumerable.Range(0, experiment.Trials).ToArray();
        var layout = points[0].Scenario.Layout;
        var matrices = (double)points.Count * trials.Length * layout.SliceCount;
        CheckEntries(matrices * layout.Receiver.Count * layout.Transmitter.Count);

        var export = new DrawExport(points, experiment.Seed, trials, stop)
        {
            Swept = experiment.Sweep.Setting,
            IsOneCall = Trial is not null,
            Whitens = Trial is not null && spec.Added.Find(points[0].Method.Name)?.Code.EstimatesSlices == true,
        };

        // The input of an added design is an estimate, which the series' method has to make first.
        var design = Setting.Named("design").Read(points[0].Configuration);
        var hasAddedDesign = Trial is not null && experiment.UsesDesign && spec.Added.Find(design) is not null;
        return [.. export.All(), .. hasAddedDesign ? export.Estimates() : []];
    }
}
