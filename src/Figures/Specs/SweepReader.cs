namespace ThzRepro.Figures;

/// <summary>Reads the values of a sweep: a list, or a range with from, to and step.</summary>
internal static class SweepReader
{
    // A difference below this share of a step is rounding error.
    private const double RoundingShare = 1e-9;

    /// <summary>The sweep along the horizontal axis, and a heat map's sweep along the vertical one.</summary>
    public static (Sweep Sweep, Sweep? RowSweep) Read(Node table, AddedParts added)
    {
        SettingTables.Allow(table, otherKeys: [], added);
        var entries = table.Table();
        if (entries.Count is 0 or > 2)
        {
            throw table.Error(
                "[sweep] must have one setting, such as snr_db = [0, 10, 20], or two for a heat map. "
                    + "Vary any others in [[series]]."
            );
        }

        var sweep = ReadOne(entries[0], added);
        if (entries.Count == 1)
            return (sweep, null);

        var rowSweep = ReadOne(entries[1], added);
        if (sweep.Setting.KeysWritten.Intersect(rowSweep.Setting.KeysWritten).FirstOrDefault() is { } shared)
        {
            throw entries[1]
                .Error($"{sweep.Setting.Key} and {rowSweep.Setting.Key} both set {shared}, so only one can be swept.");
        }

        return (sweep, rowSweep);
    }

    /// <summary>The values of a list or a range, each as the setting itself would write it.</summary>
    public static IReadOnlyList<string> Values(Node node, Setting setting)
    {
        if (node.Entries is not null)
            return ReadRange(node, setting);

        var values = node.List().Select(item => ReadItem(item, setting)).ToValueList();
        if (values.Distinct().Count() < values.Count)
            throw node.Error($"{node.Key} lists a value twice.");
        return values;
    }

    /// <summary>The values from one end to the other in equal steps. The last end counts if a step meets it.</summary>
    public static IReadOnlyList<string> Range(Setting setting, string from, string to, string step)
    {
        var stepName = $"The step of {setting.Key}";
        var units = setting.UnitsLike?.Invoke(from) ?? setting.Units;
        var first = units.Parse(from, setting.Key);
        var last = units.Parse(to, setting.Key);
        var stepSize = units.Parse(step, stepName, difference: true);

        var steps = Math.Floor((last - first) / stepSize + RoundingShare);
        var allowed = $"one that leads from {from} to {to} in fewer than {Experiment.MostPoints} steps";
        Require.That(steps is >= 0 and < Experiment.MostPoints, stepName, step, allowed);

        var values = new List<string>();
        for (var index = 0; index <= steps; index++)
        {
            var value = RemoveRoundingError(first + index * stepSize, stepSize);
            values.Add(setting.To(units.Format(value)).Value);
        }

        return values.Distinct().ToValueList();
    }

    /// <summary>A value of a sweep in SI, or NaN if it is a word.</summary>
    public static double NumberOf(Setting setting, string value) =>
        setting.Number(setting.To(value).ApplyTo(Configuration.Default));

    private static Sweep ReadOne(Node node, AddedParts added)
    {
        var setting = added.SettingNamed(node.Key);
        return new(setting, Values(node, setting));
    }

    private static string ReadItem(Node item, Setting setting) => item.Read(text => setting.To(text).Value);

    private static IReadOnlyList<string> ReadRange(Node range, Setting setting)
    {
        range.Allow("from", "to", "step");
        var from = range.Required("from").Scalar();
        var to = range.Required("to").Scalar();
        var step = range.Required("step").Scalar();
        return range.WithPlace(() => Range(setting, from, to, step));
    }

    // A value that should be zero can come out as a tiny remainder, as −0.3 + 3 × 0.1 does.
    private static double RemoveRoundingError(double value, double stepSize) =>
        Math.Abs(value) < RoundingShare * Math.Abs(stepSize) ? 0 : Units.RoundAsTyped(value);
}
