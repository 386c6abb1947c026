namespace ThzRepro.Figures;

/// <summary>Watches for signs that the rays of several channels were put into one, or the other way round.</summary>
internal sealed class RayKeyDoubts(RayColumns columns)
{
    // The values of an unknown column are collected from so many channels only, to bound the memory.
    private const int SampleChannels = 200;
    private const int SeveralChannels = 4;

    // The rays of a channel share such things too, and yet they belong together.
    private static readonly string[] HintsOfRays =
    [
        "cluster",
        "bounce",
        "refl",
        "diffr",
        "scatter",
        "interac",
        "mater",
    ];

    private readonly List<RayColumn> counters = [.. columns.All.Where(each => each.Quantity == RayQuantity.Counter)];
    private readonly Dictionary<int, string> firstNumbers = [];

    private readonly List<UnknownColumn> unknowns =
    [
        .. columns.All.Where(MayBeKey).Select(each => new UnknownColumn(each)),
    ];

    private int lineOfRestart;

    public void Note(string[] cells, int channel, TextLine source)
    {
        if (lineOfRestart == 0 && RepeatsFirstNumber(cells, channel))
            lineOfRestart = source.Number;
        if (channel < SampleChannels)
            unknowns.ForEach(unknown => unknown.Note(cells, channel));
    }

    /// <exception cref="BadInputException">A column whose name we do not know is surely a second key.</exception>
    public IEnumerable<string> Warnings(string path, int channelCount, int rayCount)
    {
        var keys = string.Join(" and ", columns.Keys.Select(key => key.Label));
        foreach (var unknown in unknowns)
        {
            var label = unknown.Column.Label;
            if (NamesElement(unknown.Column) && unknown.DividesChannels)
            {
                yield return $"{path}: {label} was ignored, so the rays of all antennas were added up. "
                    + "Keep the rays of one pair of antennas, since the arrays are applied later.";
            }
            else if (keys != "" && unknown.DividesEvenly)
            {
                throw new BadInputException(
                    $"{path}: {label} looks like a second key, since it divides the rays of each {keys} into equal "
                        + "groups. If each group is a channel, name the column snapshot. If not, name it cluster."
                );
            }
            else if (unknown.LooksLikeKey)
            {
                var rays = keys == "" ? "all rays" : $"the rays that agree in {keys}";
                yield return $"{path}: {rays} were put into one channel, but {label} repeats its values as "
                    + "a channel's number would. If it tells channels apart, name it channel or snapshot.";
            }
        }

        if (lineOfRestart > 0)
        {
            yield return $"{path}:{lineOfRestart}: the number of a channel's first ray comes again here. If another "
                + "channel starts, tell the channels apart in a column named channel or snapshot.";
        }

        if (channelCount == rayCount && channelCount >= SeveralChannels)
        {
            yield return $"{path}: every channel has just one ray, since no two rows agree in {keys}. "
                + "If such a column describes a ray and not its channel, remove it.";
        }
    }

    private bool RepeatsFirstNumber(string[] cells, int channel)
    {
        // Many rays share a cluster, so its number alone says nothing.
        if (counters.TrueForAll(counter => counter.Header.Contains("cluster", StringComparison.OrdinalIgnoreCase)))
            return false;

        var number = string.Concat(counters.Select(counter => cells[counter.Position].Trim() + "\n"));
        if (string.IsNullOrWhiteSpace(number))
            return false;
        return !firstNumbers.TryAdd(channel, number) && firstNumbers[channel] == number;
    }

    private static bool MayBeKey(RayColumn column) =>
        column.Quantity == RayQuantity.Unknown
        && !HintsOfRays.Any(hint => column.Header.Contains(hint, StringComparison.OrdinalIgnoreCase));

    private static bool NamesElement(RayColumn column) =>
        column.Unit == RayUnit.None
        && RayColumn.WordsOf(column.Header) is var words
        && words.Any(word => word is "ant" or "antenna" or "element")
        && !words.Contains("gain");
}
