namespace ThzRepro.Figures;

/// <summary>
/// Q-D's text form, as ns-3 reads it from a file such as Tx0Rx1.txt. Each time step has a line with its number of rays.
/// Unless that is 0, a line for each quantity follows, with a number for each ray.
/// </summary>
internal static class QdText
{
    private static readonly string[] Quantities = ["Delay", "Gain", "Phase", "AODEL", "AODAZ", "AOAEL", "AOAAZ"];
    private static readonly char[] Separators = [',', ';', ' ', '\t'];

    /// <summary>Whether a file starts as this form does, with a line of one number.</summary>
    public static bool IsIn(string path) =>
        LinesOf(path).Take(1).Any(line => CellsOf(line) is [var cell] && FortranNumber.Parse(cell) is not null);

    /// <summary>The time steps, each as a link of one step.</summary>
    /// <exception cref="BadInputException">A line is missing, or does not have its numbers.</exception>
    public static IEnumerable<QdLink> ReadSteps(string path)
    {
        using var lines = LinesOf(path).GetEnumerator();
        while (lines.MoveNext())
        {
            var start = lines.Current;
            var count = RayCountIn(start);
            var lists = new Dictionary<string, QdList>();
            foreach (var quantity in Quantities)
            {
                if (count > 0 && !lines.MoveNext())
                    throw start.Error($"the file ends before this time step's line of {quantity}. Copy it again.");

                var values = count == 0 ? [] : NumbersIn(lines.Current, quantity, count);
                lists[quantity] = new(values, Lengths: [count], IsFlat: false);
            }

            yield return QdLink.Of(lists, start);
        }
    }

    private static IEnumerable<TextLine> LinesOf(string path)
    {
        var lines = TextLine.Split(path, TextFile.Read(path, RayLimits.MostBytes));
        return lines.Where(line => !line.IsComment && line.Text.AsSpan().ContainsAnyExcept(Separators));
    }

    private static string[] CellsOf(TextLine line) =>
        line.Text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    private static int RayCountIn(TextLine line)
    {
        var count = CellsOf(line) is [var cell] ? FortranNumber.Parse(cell) : null;
        if (count is >= 0 and <= RayLimits.MostRaysInChannel && double.IsInteger(count.Value))
            return (int)count;

        throw line.Error(
            $"a time step of Q-D's text form starts with its number of rays, from 0 to {RayLimits.MostRaysInChannel}. "
                + $"Then come the lines {string.Join(", ", Quantities)}."
        );
    }

    private static List<double> NumbersIn(TextLine line, string quantity, int count)
    {
        var cells = CellsOf(line);
        var numbers = cells.Select(cell => FortranNumber.Parse(cell)).OfType<double>().ToList();
        if (cells.Length == count && numbers.Count == count)
            return numbers;

        throw line.Error(
            $"this line must have the {quantity} of {Plural.Of(count, "ray")}, as plain numbers between commas."
        );
    }
}
