namespace ThzRepro.Figures;

/// <summary>Reads channels from a file of arrays that has H, rays or both.</summary>
internal static class ArrayChannels
{
    // The limit for H and the rays together.
    private const int MostNumbers = VariableChecks.MaxElements;

    private const double LeastPeak = 1e-60;
    private const double LargestPeak = 1e60;

    /// <summary>Loads the file's channels, and says how it read them.</summary>
    /// <param name="path">The file.</param>
    /// <param name="axes">The value of source_axes, or null for the order in which we export channels.</param>
    /// <param name="variable">The value of source_variable.</param>
    /// <exception cref="BadInputException">The file is unreadable, too large, inconsistent or ambiguous.</exception>
    public static ChannelFile Read(string path, string? axes, string variable = MatrixVariable.Usual)
    {
        ChannelFile ReadFile()
        {
            var named = axes is null ? null : AxisNames.Parse(axes, AxisNames.Setting);
            var warnings = new List<string>();
            var finder = VariableFinder.In(
                new ArraysInFile(path),
                top => top.Contains(variable) || top.Contains("ray_gain"),
                warnings.Add
            );
            var isDeepMimo = variable == MatrixVariable.Usual && DeepMimoFiles.IsOne(path, finder.Names);
            if (isDeepMimo && named is not null)
                warnings.Add($"{AxisNames.Setting} has no effect on DeepMIMO's arrays, which are receivers × paths.");

            var file = isDeepMimo
                ? new DeepMimoRays(DeepMimoFiles.Load(path, finder)).ToFile()
                : ReadChannels(Open(path, finder, variable, warnings.Add), finder, named, warnings.Add);
            return file with
            {
                Reading = file.Reading + UnusedTraining(finder.Names, variable),
                Warnings = [.. warnings.Concat(file.Warnings).Distinct()],
            };
        }

        return InputFault.Naming(path, ReadFile);
    }

    // This finds the variables and their sizes, so that a file that does not fit is refused before it is loaded.
    private static LinkFile Open(string path, VariableFinder finder, string nameOfH, Action<string> warn)
    {
        var hasH = MatrixVariable.Find(nameOfH, finder);
        var hasGains = finder.Required("ray_gain") || finder.Optional("ray_gain");
        if (!hasH && !hasGains)
            finder.Exactly("H", MatrixVariable.Likeliest(path, finder));
        if (hasGains)
            StoredRays.FindVariables(finder, warn);
        else if (finder.Nearby().Any(name => name.Field.StartsWith("ray_", StringComparison.OrdinalIgnoreCase)))
            warn("The file has variables of rays but no ray_gain, so only H is read.");

        var file = new LinkFile(new ArraysInFile(path), finder);
        foreach (var end in new[] { "rx", "tx" })
        {
            if (!file.Has(end + "_shape") && finder.Optional(end + "_positions"))
            {
                var positions = finder.Found[end + "_positions"];
                warn($"{positions} is ignored. An experiment takes its array from {end}_shape and {end}_subarrays.");
            }
        }

        var numbers = file.Variables.Where(IsOfChannels).Sum(variable => file.SizeOf(variable).Count);
        if (numbers > MostNumbers)
        {
            throw new BadInputException(
                $"its channels have {numbers} numbers in all, and the limit is {MostNumbers}. Save fewer channels."
            );
        }

        var first = file.Has("H") ? "H" : "ray_gain";
        file.Check(file.SizeOf(first).Count > 0, first, "an array with entries");
        return file;
    }

    private static bool IsOfChannels(string variable) =>
        variable == "H" || variable.StartsWith("ray_", StringComparison.Ordinal);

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
        LinkFile file,
        VariableFinder finder,
        IReadOnlyList<Axis>? axes,
        Action<string> warn
    )
    {
        var hasElementErrors = finder.Optional("element_errors");
        var link = new StatedLink(file, warn);
        var matrixAxes = file.Has("H") ? new MatrixAxes(file) : null;
        var matrixLayout = matrixAxes?.Choose(axes);
        var rayAxes = RayAxes.AreIn(file) ? RayAxes.Choose(file, matrixLayout, axes, warn) : null;

        file.Load(rayAxes is null ? ["H"] : [.. file.Variables.Where(IsOfChannels)]);
        var matrices = matrixLayout is null ? null : new LaidOutArray(file["H"]!, matrixLayout);
        if (matrices is not null && axes is null)
            new AxisDoubts(file, matrices, matrixAxes!.Rule, warn).Check();

        var rays = rayAxes is null ? null : new StoredRays(file, rayAxes, link.CarrierShift, warn);
        var trials = TrialsWithPower(matrices, rays, warn);
        if (rays is not null && trials.Any(trial => rays.Peaks[trial] == 0))
        {
            warn("Some channels have an H but no rays, so the file's rays are not used.");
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
            Subcarriers = slices.Subcarriers,
            Blocks = slices.Blocks,
            GainsIncludeArrays = true,
            HasElementErrors = matrices is not null && hasElementErrors,
        };
        var stated = link.Assignments(matrixLayout, table.Subcarriers);
        if (table.HasRanges)
            stated.Add(Setting.Named("wavefront").To("spherical"));

        string?[] readings = [matrices?.ToString(), rays?.ToString()];
        return new ChannelFile(table, string.Join(", and ", readings.OfType<string>())) { Stated = stated };
    }

    private static ChannelTable.Entry ChannelOf(int trial, LaidOutArray? matrices, StoredRays? rays) =>
        new(matrices?.MatricesOf(trial) ?? [], rays?.Of(trial) ?? []);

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
