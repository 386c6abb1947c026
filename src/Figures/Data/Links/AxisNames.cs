namespace ThzRepro.Figures;

/// <summary>The names of axes, as <c>--axes</c> takes them and as messages print them.</summary>
internal static class AxisNames
{
    private static readonly Axis[] OfPilots = [Axis.Rx, Axis.Tx, Axis.Subcarriers, Axis.Blocks, Axis.Trials, Axis.ReIm];

    /// <summary>The axes of Y or H, from a list such as "trials,rx,tx". A refusal names the key.</summary>
    /// <exception cref="BadInputException">A name is unknown, or stands twice.</exception>
    public static IReadOnlyList<Axis> Parse(string text, string key = "--axes")
    {
        var names = Array.ConvertAll(OfPilots, Of);
        var axes = new List<Axis>();
        foreach (var typed in text.Split(','))
        {
            var axis = OfPilots[Names.IndexOf(names, typed, $"An axis in {key}")];
            Require.That(!axes.Contains(axis), key, $"\"{text}\"", $"a list that names {Of(axis)} only once");
            axes.Add(axis);
        }

        return axes;
    }

    public static string Of(Axis axis) => axis == Axis.ReIm ? "re_im" : axis.ToString().ToLowerInvariant();

    /// <summary>The option that asks for these axes.</summary>
    public static string Option(IEnumerable<Axis> axes) => "--axes " + string.Join(',', axes.Select(Of));
}
