using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Recognises a table with a row for each link, and numbered columns for its paths.</summary>
internal static partial class WideTable
{
    /// <exception cref="BadInputException">The line is the header of such a table.</exception>
    public static void Refuse(TextLine line)
    {
        var names = Separator.All.Select(separator => separator.Split(line.Text.TrimStart('#', '%', ' ')));
        if (names.Select(FirstNumberedAzimuth).FirstOrDefault(name => name is not null) is not { } example)
            return;

        throw line.Error(
            $"this table has the wide layout: a row for each link, with numbered columns such as '{example}' for its "
                + "paths. Give each ray a row of its own, as pandas.wide_to_long and MATLAB's stack do, and each "
                + $"column its unit: {RayTable.UsualHeader}."
        );
    }

    private static string? FirstNumberedAzimuth(string[] names)
    {
        static bool IsAzimuth(string name) => RayColumn.Parse(name, position: 0).Quantity == RayQuantity.Azimuth;
        return Array.Find(names, name => IsAzimuth(Number().Replace(name, " ")))?.Trim();
    }

    [GeneratedRegex("(?:(?:path|ray)[ _]?)?[0-9]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Number();
}
