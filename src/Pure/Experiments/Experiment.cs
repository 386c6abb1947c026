namespace ThzRepro;

/// <summary>One curve: a method, and the settings in which it departs from the experiment's.</summary>
/// <param name="Method">What draws it.</param>
/// <param name="Settings">Its own settings.</param>
/// <param name="Label">Its name in the legend, with {method} and {key} for their values. Empty makes one from what varies.</param>
/// <param name="Panel">The title of the panel that it is drawn in.</param>
internal sealed record Series(Method Method, IReadOnlyList<Assignment> Settings, string Label = "", string Panel = "");

/// <summary>The setting on the horizontal axis, and its values in standard form.</summary>
internal sealed record Sweep(Setting Setting, IReadOnlyList<string> Values);

/// <summary>What to compute. Settings apply in this order: the common ones, a series' own, the sweep's value.</summary>
internal sealed record Experiment(Metric Metric, Configuration Common, Sweep Sweep, IReadOnlyList<Series> Series, long Seed, int Trials)
{
    public const int MostTrials = 10_000_000;
    public const int MostSeries = 200;
    public const int MostPoints = 100_000;

    public Absorption Absorption { get; init; } = Absorption.BuiltIn;
}
