using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>
/// Finds DeepMIMO's arrays. One file may hold them all. A scenario has a file for each, such as
/// power_t001_tx000_r000.mat, and any of those stands for the seven of its transmitter and set of receivers.
/// </summary>
internal static partial class DeepMimoFiles
{
    private static readonly string[] Angles = ["aoa_az", "aoa_el", "aod_az", "aod_el"];
    private static readonly string[] Quantities = ["power", "phase", "delay", .. Angles];

    /// <summary>The seven files that a scenario's file stands for, or none for any other file.</summary>
    public static IReadOnlyList<string> SetOf(string path)
    {
        var name = NameInScenario().Match(Path.GetFileName(path));
        if (!name.Success || !Quantities.Contains(name.Groups["array"].Value))
            return [];

        var folder = Path.GetDirectoryName(path) ?? "";
        return [.. Quantities.Select(quantity => Path.Combine(folder, quantity + name.Groups["ending"].Value))];
    }

    /// <summary>Whether a file is of a scenario, or has DeepMIMO's angles and no channels under our names.</summary>
    public static bool IsOne(string path, IReadOnlyList<string> names)
    {
        var fields = names.Select(VariableFinder.FieldOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return SetOf(path).Count > 0 || (Angles.Any(fields.Contains) && !fields.Overlaps(["H", "ray_gain"]));
    }

    /// <summary>The seven arrays by DeepMIMO's names, from the file or from the set that it stands for.</summary>
    /// <exception cref="BadInputException">One is missing, or cannot be read.</exception>
    public static Dictionary<string, NamedArray> Load(string path, VariableFinder finder)
    {
        if (SetOf(path) is { Count: > 0 } set)
            return Quantities.Zip(set).ToDictionary(each => each.First, each => LoadOfSet(each.First, each.Second));

        foreach (var quantity in Quantities.Where(quantity => !finder.Required(quantity)))
            throw Missing($"the variable {quantity}");
        var arrays = ArrayFile.Read(path, finder.Found.Values);
        return finder.Found.ToDictionary(
            each => each.Key,
            each => new NamedArray(each.Value, arrays[each.Value], path)
        );
    }

    private static NamedArray LoadOfSet(string quantity, string path)
    {
        var file = Path.GetFileName(path);
        if (!File.Exists(path))
            throw Missing($"the file {file} beside it");

        // Some versions call the only variable data.
        var variable = ArrayFile.Names(path) is [var only] ? only : quantity;
        var values = ArrayFile.Read(path, [variable]).GetValueOrDefault(variable);
        return new(quantity, values ?? throw Missing($"the variable {quantity} of {file}"), path);
    }

    private static BadInputException Missing(string what) =>
        new($"{what} is missing. DeepMIMO's rays need all of {string.Join(", ", Quantities)}.");

    [GeneratedRegex(@"^(?<array>[a-z_]+)(?<ending>_t[0-9]+_tx[0-9]+_r[0-9]+\.[a-z]+)$")]
    private static partial Regex NameInScenario();
}
