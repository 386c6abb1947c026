using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>Finds the channel to which each row of a table belongs.</summary>
internal sealed class RayKeys(IReadOnlyList<RayColumn> keys, RayGroups groups)
{
    private readonly Dictionary<string, int> channels = [];
    private readonly HashSet<RayColumn> withNumbers = [];
    private readonly Dictionary<RayColumn, TextLine> firstWithText = [];

    /// <summary>The index of the row's channel, which is started if it is new.</summary>
    public int ChannelOf(string[] cells, TextLine source)
    {
        // No cell holds a line break, so different cells always give different keys.
        var key = string.Join('\n', keys.Select(column => Spelling(cells[column.Position])));
        if (!channels.TryGetValue(key, out var channel))
        {
            channel = groups.Start(source);
            channels.Add(key, channel);
            NoteKinds(cells, source);
        }

        return channel;
    }

    /// <summary>The first key column that is empty in this row, or null.</summary>
    public RayColumn? FirstEmpty(string[] cells) =>
        keys.FirstOrDefault(column => RayNumbers.IsMissing(cells[column.Position]));

    /// <summary>Text among a key's numbers may be a slip or a row of totals, which would be a channel.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (var column in keys.Where(withNumbers.Contains))
        {
            if (firstWithText.TryGetValue(column, out var source))
            {
                yield return $"{source.Path}:{source.Number}: {column.Label} has text here and numbers elsewhere, so "
                    + "this row was given another channel. If it is a slip or no ray, correct or remove it.";
            }
        }
    }

    private void NoteKinds(string[] cells, TextLine source)
    {
        foreach (var column in keys)
        {
            var text = cells[column.Position].Trim().Trim('"').Replace(',', '.');
            if (FortranNumber.Parse(text) is null)
                firstWithText.TryAdd(column, source);
            else
                withNumbers.Add(column);
        }
    }

    // 7, 7.0 and 7.000e+00 are the same channel. A decimal keeps all the digits of a long time stamp.
    private static string Spelling(string cell)
    {
        var text = cell.Trim().Trim('"');
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number.ToString("G29", CultureInfo.InvariantCulture) : text;
    }
}
