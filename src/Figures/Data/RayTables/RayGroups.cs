namespace ThzRepro.Figures;

/// <summary>Collects the rays of a file into channels, within the limits.</summary>
internal sealed class RayGroups(string path)
{
    private readonly List<List<ListedRay>> channels = [];

    public int RayCount { get; private set; }

    /// <summary>The channels that have a ray, in the order in which they were started.</summary>
    public IEnumerable<List<ListedRay>> WithRays => channels.Where(rays => rays.Count > 0);

    /// <summary>Starts a channel with no rays, and returns its index.</summary>
    public int Start(TextLine source)
    {
        if (channels.Count == RayLimits.MostChannels)
            throw source.Error($"the file passes the limit of {RayLimits.MostChannels} channels here. Shorten it.");

        channels.Add([]);
        return channels.Count - 1;
    }

    /// <summary>Adds a ray to a channel, unless it has no power.</summary>
    public void Add(int channel, ListedRay ray, TextLine source)
    {
        var amplitude = ray.Gain.Modulus();
        if (amplitude < RayLimits.LeastAmplitude)
            return;
        if (amplitude > RayLimits.MostAmplitude || double.IsNaN(amplitude))
            throw source.Error("a ray here is stronger than 2000 dB. Check its strength, and whether that is in dB.");
        if (RayCount == RayLimits.MostRays)
            throw source.Error($"the file passes the limit of {RayLimits.MostRays} rays here. Keep fewer channels.");
        if (channels[channel].Count == RayLimits.MostRaysInChannel)
        {
            throw source.Error(
                $"a channel passes the limit of {RayLimits.MostRaysInChannel} rays here. Keep its strongest rays. "
                    + "If a table holds several channels, tell them apart in a column named channel."
            );
        }

        channels[channel].Add(ray);
        RayCount++;
    }

    /// <summary>The table of the channels that have a ray.</summary>
    /// <exception cref="BadInputException">No channel has a ray.</exception>
    public ChannelTable ToTable()
    {
        var kept = WithRays.ToArray();
        if (kept.Length == 0)
            throw new BadInputException($"{path}: the file has no ray with any power. Export a link that has a path.");

        ChannelTable.Entry ChannelAt(int index) =>
            new(Slices: [], kept[index].Select(ray => ray.ToRay()).ToValueList());
        return new ChannelTable(kept.Length, ChannelAt)
        {
            HasMatrices = false,
            HasRays = true,
            HasArrivalAngles = true,
            HasDelays = kept.Any(rays => rays.Exists(ray => ray.Delay > 0)),
        };
    }

    /// <summary>Warnings about the channels that are left out, and those that repeat another.</summary>
    public IEnumerable<string> Warnings()
    {
        var blocked = channels.Count(rays => rays.Count == 0);
        if (blocked > 0)
        {
            yield return $"{path}: {Plural.Of(blocked, "channel")} of {channels.Count} had no ray or no power, "
                + "as a blocked link has. Such channels are left out, so the results hold for the others only.";
        }

        var repeats = RayRepeats.Count(WithRays);
        if (repeats.Reversed > 0)
            yield return Repeated(repeats.Reversed, "the rays of an earlier one with the two ends swapped");
        if (repeats.Copies > 0)
            yield return Repeated(repeats.Copies, "the very rays of an earlier one");
    }

    private string Repeated(int count, string what) =>
        $"{path}: {Plural.Of(count, "channel")} of {WithRays.Count()} had {what}. "
        + "Such channels are kept, but they are not independent trials, so the intervals may be too narrow.";
}
