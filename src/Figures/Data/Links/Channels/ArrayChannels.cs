namespace ThzRepro.Figures;

/// <summary>Reads channels from a file of arrays that has H, rays or both.</summary>
internal static class ArrayChannels
{
    private const double LeastPeak = 1e-60;
    private const double LargestPeak = 1e60;

    /// <summary>Loads the file's channels, and says how it read them.</summary>
    /// <param name="path">The file.</param>
    /// <param name="axes">The value of source_axes, or null for the order in which we export channels.</param>
    /// <param name="variable">The value of source_variable.</param>
    /// <exception cref="BadInputException">The file is unreadable, too large, inconsistent or ambiguous.</exception>
    public static ChannelFile Read(string path, string? axes, string variable = MatrixVariable.Usual)
    {
        try
        {
            var namedAxes = axes is null ? null : AxisNames.Parse(axes, AxisOrders.Key);
            var warnings = new List<string>();
            var names = ChannelVariables.ListNames(path, variable, warnings.Add);
            var file = ReadDeepMimo(path, names, variable, namedAxes, warnings)
                ?? ReadChannels(ChannelVariables.Find(path, names, variable, warnings.Add), namedAxes, warnings);
            return file with
            {
                Reading = file.Reading + UnusedTraining(names, variable),
                Warnings = [.. warnings.Concat(file.Warnings).Distinct()],
            };
        }
        catch (BadInputException refusal) when (!refusal.Message.StartsWith(path + ": ", StringComparison.Ordinal))
        {
            throw new BadInputException($"{path}: {refusal.Message}");
        }
    }

    // Null if the file is not DeepMIMO's, or if the user has named another variable.
    private static ChannelFile? ReadDeepMimo(
        string path,
        IReadOnlyList<string> names,
        string variable,
        IReadOnlyList<Axis>? axes,
        List<string> warnings
    )
    {
        var set = DeepMimoFiles.SetOf(path);
        if (variable != MatrixVariable.Usual || (set.Count == 0 && !DeepMimoFiles.AreAmong(names)))
            return null;

        if (axes is not null)
            warnings.Add($"{AxisOrders.Key} has no effect on DeepMIMO's arrays, which are receivers × paths.");
        var arrays = set.Count > 0 ? DeepMimoFiles.LoadSet(set) : DeepMimoFiles.LoadFile(path, names, warnings.Add);
        return new DeepMimoRays(arrays).ToFile();
    }

    // A sentence to follow the reading, or nothing.
    private static string UnusedTraining(IReadOnlyList<string> names, string variable)
    {
        static bool IsOfTraining(string name) => MatrixVariable.OfTraining.Contains(VariableFinder.FieldOf(name));
        var unused = string.Join(" and ", names.Where(IsOfTraining).Except([variable]));
        if (unused == "")
            return "";
        return $". A run does not use the file's {unused}: it makes its own beams and pilots, as pilot_design says. "
            + "The command estimate takes F, W and Y from a file.";
    }

    private static ChannelFile ReadChannels(
        ChannelVariables variables,
        IReadOnlyList<Axis>? axes,
        List<string> warnings
    )
    {
        var link = StatedLink.Read(variables, warnings.Add);

        // The shapes are checked first, so that a file that does not fit is refused before it is loaded.
        var matrixAxes = variables.Has("H") ? new MatrixAxes(variables, link) : null;
        var matrixLayout = matrixAxes?.Choose(axes);
        var rayAxes = variables.HasRays ? RayAxes.Choose(variables, link, matrixLayout, axes, warnings.Add) : null;

        var arrays = variables.LoadChannels();
        var matrices = matrixLayout is null ? null : new LaidOutArray(arrays["H"], matrixLayout);
        matrices?.CheckParts();
        if (matrices is not null && axes is null)
            new AxisDoubts(matrices, matrixAxes!, warnings.Add).Check();

        var rays = rayAxes is null ? null : new StoredRays(arrays, rayAxes, link, warnings.Add);
        var trials = TrialsWithPower(matrices, rays, warnings.Add);
        if (rays is not null && trials.Any(trial => rays.Peaks[trial] == 0))
        {
            warnings.Add("Some channels have an H but no rays, so the file's rays are not used.");
            rays = null;
        }

        var slices = matrixLayout ?? rayAxes!.Gains;
        var table = new ChannelTable(trials.Length, index => ChannelOf(trials[index], matrices, rays))
        {
            HasMatrices = matrices is not null,
            HasRays = rays is not null,
            HasRanges = rays is { HasRanges: true },
            HasArrivalAngles = rays is { HasArrivalAngles: true },
            HasDelays = rays is { HasDelays: true },
            CarrierShift = rays?.CarrierShift ?? 0,
            Carrier = link.Carrier,
            Subcarriers = slices.Length(Axis.Subcarriers),
            Blocks = slices.Length(Axis.Blocks),
            GainsIncludeArrays = true,
            HasElementErrors = matrices is not null && variables.Has("element_errors"),
        };
        var stated = link.Assignments(matrixLayout, table.Subcarriers, warnings.Add);
        if (table.HasRanges)
            stated.Add(Setting.Named("wavefront").To("spherical"));

        string?[] readings = [matrices?.ToString(), rays?.ToString()];
        return new ChannelFile(table, string.Join(", and ", readings.OfType<string>())) { Stated = stated };
    }

    private static ChannelTable.Entry ChannelOf(int trial, LaidOutArray? matrices, StoredRays? rays) =>
        new(matrices?.SlicesOf(trial, Axis.Rx, Axis.Tx) ?? [], rays?.Of(trial) ?? []);

    // A ray tracer gives a channel of zeros for a blocked link. No estimator has an NMSE on it.
    private static int[] TrialsWithPower(LaidOutArray? matrices, StoredRays? rays, Action<string> warn)
    {
        var peaks = matrices?.FinitePeaks() ?? rays!.Peaks;
        if (matrices is not null)
            CheckRange(peaks, matrices.Name);
        if (rays is not null)
            CheckRange(rays.Peaks, "ray_gain");

        int[] trials = [.. Enumerable.Range(0, peaks.Length).Where(trial => peaks[trial] > 0)];
        if (trials.Length == 0)
            throw new BadInputException("every channel is zero. Save at least one link that is not blocked.");

        var blocked = peaks.Length - trials.Length;
        if (blocked > 0)
            warn($"Channels that are all zero, as blocked links are, are left out: {blocked} of {peaks.Length}.");
        return trials;
    }

    // Beyond this range, the squares and fourth powers in the estimators would overflow or vanish.
    private static void CheckRange(double[] peaks, string name)
    {
        var trial = Array.FindIndex(peaks, peak => peak != 0 && peak is < LeastPeak or > LargestPeak);
        if (trial < 0)
            return;

        throw new BadInputException(
            $"the largest value of {name} in channel {trial + 1} of {peaks.Length} is {NumberText.Of(peaks[trial])}, "
                + "but must be from 1e-60 to 1e60 in size. Scale the channels, or leave this one out."
        );
    }
}
