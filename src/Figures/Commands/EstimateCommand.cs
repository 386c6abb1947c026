using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>Runs an estimator on a user's measurements.</summary>
internal sealed class EstimateCommand(EstimateRequest request, TrialPool pool, Reporter reporter)
{
    private const double MostEntries = 1 << 28;

    private readonly MeasuredEstimation estimation = new(request.Method, request.Settings);

    /// <returns>H, and all else that the method reports.</returns>
    /// <exception cref="BadInputException">An option or the file is wrong, or the link is too large.</exception>
    public IReadOnlyList<ArrayVariable> Run()
    {
        var file = ReadAndCheck();
        var slotDoubt = SlotDoubt.Of(file);
        var found = estimation.FindsRays ? FindRays(file) : null;
        var fits = found?.Select(each => each.Specular).ToArray();
        var estimates = fits?.Select(fit => fit.Estimate) ?? Estimate(file);
        var slices = estimates.SelectMany(estimate => estimate.Slices).ToArray();

        var layout = file.Reading.Channel;
        Complex Entry(SliceIndex slice, int row, int column) =>
            slices[slice.Trial * layout.SlicesPerTrial + layout.WithinTrial(slice)][row, column];
        var channel = Variables.Complexes("H", layout.Shape, () => layout.Entries(Axis.Rx, Axis.Tx, Entry));

        // An estimator that has the wrong noise cannot know its own error.
        var knowsNoise = slotDoubt is not { IsContradicted: true };
        List<ArrayVariable> variables = [channel, .. VariablesOf(found ?? [], file, knowsNoise)];
        if (request.Output is { } output)
        {
            ArrayFile.Write(output, variables);
            var count = fits is [var only] ? $", with {Plural.Of(only.Rays.Count, "ray")}" : "";
            reporter.Say($"Wrote H, {ArraySize.Describe(channel.Shape)}, to {output}{count}.");
        }

        if (found is [{ Adaptive: not null }, ..])
            Summarise([.. found.Select(each => each.Adaptive!)], file, knowsNoise);
        if (request.Plot is { } plot)
            WritePlot(plot, found!, file);
        if (slotDoubt is not null)
            reporter.Warn(slotDoubt.Message);
        return variables;
    }

    private static IEnumerable<ArrayVariable> VariablesOf(
        MeasuredEstimation.Rays[] found,
        MeasurementFile file,
        bool knowsNoise
    )
    {
        if (found.Length == 0)
            return [];

        var rays = new RayVariables([.. found.Select(each => each.Specular)], file);
        var adaptive = found.Select(each => each.Adaptive).OfType<AdaptiveFit>().ToArray();
        if (adaptive.Length == 0)
            return rays.All();
        return [.. rays.All(), .. new AdaptiveVariables(adaptive, rays.Rays).All(knowsNoise)];
    }

    private static IEnumerable<Observation> EachSlice(Observation trial) =>
        Enumerable.Range(0, trial.Slices.Count).Select(trial.Slice);

    private MeasurementFile ReadAndCheck()
    {
        var options = request.ParseOptions(estimation.NeedsNoiseVariance);
        if (request.Output is { } output)
        {
            ArrayFile.CheckWritable(output, []);
            OutputGuard.Check([output], [request.Input.Place]);
        }

        if (request.Plot is { } plot)
            CheckPlot(plot);

        var file = MeasurementFile.Read(request.Input, options, new Remarks(reporter.Say, reporter.Warn));
        CheckSize(file);
        var doubts = new ReadingDoubts(file, reporter.Warn);
        if (!request.TrustsAxes)
            doubts.Check(axesAreNamed: options.Axes is not null, blocksShareRays: !estimation.TakesSlicesAlone);
        return file;
    }

    private void CheckSize(MeasurementFile file)
    {
        if (estimation.CheckSize(file.Trials[0]) is { } warning)
            reporter.Warn(warning);

        var shape = file.Reading.Channel.Shape;
        var entries = shape.Aggregate(1.0, (product, length) => product * length);
        const string Allowed = "at most 268 million entries. Split the measurements";
        Require.That(entries <= MostEntries, "H", ArraySize.Describe(shape), Allowed);
    }

    private void Summarise(AdaptiveFit[] fits, MeasurementFile file, bool knowsNoise)
    {
        if (knowsNoise)
            reporter.Say(AdaptiveSummary.Of(fits));
        foreach (var doubt in AdaptiveSummary.Doubts(fits, file.Trials[0]))
            reporter.Warn(doubt);
    }

    private void CheckPlot(string path)
    {
        Require.That(estimation.FindsRays, "With --plot, --method", request.Method.Name, "adaptive or gridless");
        var isPicture = Page.Formats.Contains(Path.GetExtension(path).ToLowerInvariant());
        Require.That(isPicture, "--plot", $"\"{path}\"", "a file that ends in .png, .pdf or .svg");
        OutputGuard.Check([path], [request.Input.Place]);
    }

    private void WritePlot(string path, MeasuredEstimation.Rays[] found, MeasurementFile file)
    {
        var trial = found.Length == 1 ? "" : $", the first of {found.Length} trials";
        var title = $"{request.Method.Name} on {Path.GetFileName(request.Input.Place)}{trial}";
        var page = new DirectionChart(found[0], file.Trials[0]).PageWith(title);
        AtomicFile.Write(path, page.Render(Path.GetExtension(path).ToLowerInvariant()));
        reporter.Say($"Wrote {path}{trial}.");
    }

    private MeasuredEstimation.Rays[] FindRays(MeasurementFile file)
    {
        var whiten = MeasuredEstimation.WhiteningOf(file.Trials);
        var found = OnAllThreads(file.Trials, trial => estimation.FindRays(trial, whiten));
        foreach (var warning in RayWarnings.Of(found, file.Trials[0]))
            reporter.Warn(warning);
        return found;
    }

    private ChannelEstimate[] Estimate(MeasurementFile file)
    {
        var scale = ChooseScale(file);
        var parts = estimation.TakesSlicesAlone ? [.. file.Trials.SelectMany(EachSlice)] : file.Trials;
        var whiten = MeasuredEstimation.WhiteningOf(parts);
        return OnAllThreads(parts, part => estimation.Estimate(part, scale, whiten));
    }

    // The factor by which the data is scaled for the method. If it needs one and may not have it, this warns.
    private double ChooseScale(MeasurementFile file)
    {
        if (request.Normalize)
            return estimation.NormalisingScale(file.Trials);

        if (estimation.HarmfulScale(file.Trials) is { } size)
        {
            var order = FormattableString.Invariant($"{size:G2}");
            reporter.Warn(
                $"The channel's entries are of order {order}. As printed, {request.Method.Name} starts from gains of "
                    + "order 1 and has absolute tolerances, so this scale will spoil its estimate. "
                    + "Add --normalize to scale the data for it, and the result back."
            );
        }

        return 1;
    }

    private T[] OnAllThreads<T>(IReadOnlyList<Observation> parts, Func<Observation, T> estimate)
    {
        // To start threads would take longer than a small estimate does.
        if (parts is [var only])
            return [estimate(only)];

        var results = new T[parts.Count];
        var gate = new Lock();
        var done = 0;

        void EstimatePart(int index)
        {
            results[index] = estimate(parts[index]);
            lock (gate)
            {
                done++;
                reporter.Progress(() => $"{done} of {parts.Count} estimates");
            }
        }

        pool.ForEach(Enumerable.Range(0, parts.Count), EstimatePart);
        return results;
    }
}
