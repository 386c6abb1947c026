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

    /// <summary>Whether a file with these variables has DeepMIMO's angles, and no channels under our names.</summary>
    public static bool AreAmong(IReadOnlyList<string> names)
    {
        var fields = names.Select(VariableFinder.FieldOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Angles.Any(fields.Contains) && !fields.Contains("H") && !fields.Contains("ray_gain");
    }

    /// <summary>The arrays of one file, by DeepMIMO's names.</summary>
    /// <exception cref="BadInputException">One is missing, or cannot be read.</exception>
    public static Dictionary<string, NamedArray> LoadFile(string path, IReadOnlyList<string> names, Action<string> warn)
    {
        var finder = new VariableFinder(names, warn);
        return Quantities.ToDictionary(
            quantity => quantity,
            quantity => Load(path, finder.Required(quantity) ?? throw Missing($"the variable {quantity}"))
        );
    }

    /// <summary>The arrays of the files that <see cref="SetOf"/> gives.</summary>
    /// <exception cref="BadInputException">One is missing, or cannot be read.</exception>
    public static Dictionary<string, NamedArray> LoadSet(IReadOnlyList<string> paths)
    {
        var arrays = new Dictionary<string, NamedArray>();
        foreach (var (quantity, path) in Quantities.Zip(paths))
        {
            var file = Path.GetFileName(path);
            if (!File.Exists(path))
                throw Missing($"the file {file} beside it");

            // Some versions call the only variable data.
            var names = ArrayFile.Names(path);
            var variable = names is [var only] ? only : quantity;
            if (!names.Contains(variable))
                throw Missing($"the variable {quantity} of {file}");
            arrays[quantity] = Load(path, variable) with { Name = quantity };
        }

        return arrays;
    }

    private static NamedArray Load(string path, string variable)
    {
        var isMatlab = path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);
        return new(variable, ArrayFile.Read(path, [variable])[variable], isMatlab);
    }

    private static BadInputException Missing(string what) =>
        new($"{what} is missing. DeepMIMO's rays need all of {string.Join(", ", Quantities)}.");

    [GeneratedRegex(@"^(?<array>[a-z_]+)(?<ending>_t[0-9]+_tx[0-9]+_r[0-9]+\.[a-z]+)$")]
    private static partial Regex NameInScenario();
}
