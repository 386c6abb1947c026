namespace ThzRepro.Figures;

/// <summary>Reads the values of a sweep: a list, or a range with from, to and step.</summary>
internal static class SweepReader
{
    public static Sweep Read(Node table)
    {
        table.Allow(Settings.All.Select(setting => setting.Key));
        if (table.Table() is not [var swept])
            throw table.Error("[sweep] must have exactly one setting, such as snr_db = [0, 10, 20]. Vary a second one in [[series]].");
        var setting = Settings.Named(swept.Key);
        return new(setting, Values(swept, setting));
    }

    public static IReadOnlyList<string> Values(Node node, Setting setting)
    {
        if (node.Entries is not null)
        {
            node.Allow("from", "to", "step");
            var (from, to, step) = (node.Required("from").Scalar(), node.Required("to").Scalar(), node.Required("step").Scalar());
            return node.Located(() => Range(setting, from, to, step));
        }

        var values = node.List().Select(item => item.Read(text => setting.To(text).Value)).ToValueList();
        return values.Distinct().Count() == values.Count ? values : throw node.Error($"{node.Key} lists a value twice.");
    }

    /// <summary>From one value to another in equal steps, with both ends if the steps meet the last.</summary>
    public static IReadOnlyList<string> Range(Setting setting, string from, string to, string step)
    {
        double first = setting.Units.Parse(from, setting.Key), last = setting.Units.Parse(to, setting.Key);
        var stride = setting.Units.Parse(step, $"The step of {setting.Key}", difference: true);
        var steps = Math.Floor((last - first) / stride + 1e-9);
        Require.That(steps is >= 0 and < Experiment.MostPoints, $"The step of {setting.Key}", step, $"one that leads from {from} to {to} in fewer than {Experiment.MostPoints} steps");

        // A value that should be zero can be left as a tiny remainder, such as −0.3 + 3 × 0.1.
        return ValueList.Build((int)steps + 1, index => first + index * stride)
            .Select(value => setting.To(setting.Units.Format(Math.Abs(value) < 1e-9 * Math.Abs(stride) ? 0 : Units.Tidy(value))).Value).Distinct().ToValueList();
    }
}
