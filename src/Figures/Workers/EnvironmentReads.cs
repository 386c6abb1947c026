using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Finds environment variables that added code reads. They can change its numbers, but not its hash.</summary>
internal static partial class EnvironmentReads
{
    /// <summary>A warning about the variables that these files read by name, or null if they read none.</summary>
    public static string? Warning(string name, IEnumerable<string> files)
    {
        var sources = files.Where(file => Path.GetExtension(file).ToUpperInvariant() is ".PY" or ".M");
        var matches = sources.Where(File.Exists).SelectMany(file => Read().Matches(File.ReadAllText(file)));
        var variables = matches.Select(match => match.Groups["variable"].Value).Distinct().ToList();
        if (variables.Count == 0)
            return null;

        return $"{name} reads {string.Join(", ", variables)} from the environment, which the hash of its code does not "
            + $"cover. {CodeWatch.SampleRemark}";
    }

    // environ["X"] = … sets a variable, and is left out.
    [GeneratedRegex("""(environ\.get\(|getenv\s*\(|environ\[)\s*["'](?<variable>\w+)["'](?!\s*\]\s*=[^=])""")]
    private static partial Regex Read();
}
