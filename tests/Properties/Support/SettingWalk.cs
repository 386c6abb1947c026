namespace ThzRepro.Tests;

/// <summary>A link, what is measured on it, and changes of its settings that are made one after the other.</summary>
public sealed record SettingWalk(Link Start, Metric Metric, Method Method, IReadOnlyList<string[]> Steps)
{
    internal const int Length = 20;

    public override string ToString()
    {
        var steps = Steps.Select(step => string.Join(", ", step));
        return $"{Metric} of {Method} on {Start}, and then {string.Join("; ", steps)}";
    }

    internal IEnumerable<SettingWalk> Smaller()
    {
        var shorter = Generators.WithoutOne(Steps).Select(steps => this with { Steps = steps });
        return shorter.Concat(Start.Smaller().Select(link => this with { Start = link }));
    }
}
