using System.Text;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>A column of a table of rays, and what its header says about it.</summary>
internal sealed partial record RayColumn(int Position, string Header, RayQuantity Quantity, RayEnd End, RayUnit Unit)
{
    private static readonly string[] FillerWords = ["in", "of", "from", "above", "the", "angle"];

    /// <summary>The header as a message shows it.</summary>
    public string Label => Header == "" ? $"column {Position + 1}" : $"'{Header}'";

    /// <summary>Reads a header such as <c>aoa_az_deg</c>, <c>AoA azimuth (°)</c> or <c>phi_r [rad]</c>.</summary>
    public static RayColumn Parse(string header, int position)
    {
        header = header.Trim().Trim('"', '\'').Trim();
        var (name, unit) = SplitOffUnit(WordsOf(header));
        var (quantity, end) = RayNames.Find(name);

        // If only the brackets keep us from knowing the name, they hold a unit that we do not know.
        var bracket = header.IndexOfAny(['(', '[']);
        if (quantity == RayQuantity.Unknown && bracket > 0)
        {
            (quantity, end) = RayNames.Find(SplitOffUnit(WordsOf(header[..bracket])).Name);
            unit = quantity == RayQuantity.Unknown ? unit : RayUnit.Unknown;
        }

        // A header such as "rx_dbm" or "tx_angle_deg" has the name of a key, but its unit shows that it is none.
        var isMeasured = unit.Kind is not (RayUnitKind.None or RayUnitKind.Unknown or RayUnitKind.Time);
        if (quantity is RayQuantity.Key or RayQuantity.Counter && isMeasured)
            quantity = RayQuantity.Unknown;

        return new(position, header, quantity, end, unit);
    }

    /// <summary>The words of a header, in lower case and with symbols spelled out.</summary>
    public static string[] WordsOf(string header)
    {
        var text = new StringBuilder(header.ToLowerInvariant());
        text.Replace("°", " deg ").Replace("º", " deg ").Replace("a.u.", " linear ");
        text.Replace('\u00b5', 'u').Replace('\u03bc', 'u');
        text.Replace("φ", "phi").Replace("ϕ", "phi").Replace("θ", "theta").Replace("τ", "tau");
        return WordBreak().Split(text.ToString()).Where(word => word != "").ToArray();
    }

    private static (string Name, RayUnit Unit) SplitOffUnit(string[] words)
    {
        var unitWords = words.Where(RayUnit.BySpelling.ContainsKey).ToList();
        var name = string.Concat(words.Where(word => !unitWords.Contains(word) && !FillerWords.Contains(word)));
        var units = unitWords.Select(word => RayUnit.BySpelling[word]).Distinct().ToList();
        if (units.Count > 0)
            return (name, units.Count == 1 ? units[0] : RayUnit.Unknown);

        // MATLAB runs words together, as in AngleOfArrival.
        name = name.Replace("angleof", "", StringComparison.Ordinal)
            .Replace("timeof", "time", StringComparison.Ordinal);
        if (RayNames.Find(name).Quantity != RayQuantity.Unknown)
            return (name, RayUnit.None);

        // The unit may touch the name, as in delayNs. One letter is not enough, since "delays" names no unit.
        foreach (var (spelling, unit) in RayUnit.BySpelling)
        {
            var isSuffix = spelling.Length > 1 && name.EndsWith(spelling, StringComparison.Ordinal);
            if (isSuffix && RayNames.Find(name[..^spelling.Length]).Quantity != RayQuantity.Unknown)
                return (name[..^spelling.Length], unit);
        }

        return (name, RayUnit.None);
    }

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex WordBreak();
}
