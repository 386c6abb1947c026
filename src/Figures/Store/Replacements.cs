using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>
/// Says which stored samples must never be used again. A run that replaces trials cannot delete them, since they share
/// their files with others, and have copies in other folders. So it leaves a file that names its points and its shard.
/// That file goes wherever the trials go, and overrules every sample of those points and trials that is older.
/// </summary>
internal sealed class Replacements
{
    public const string Extension = ".replaced";

    private readonly IReadOnlyList<string?> pointKeys;

    // For each shard that has replaced something, the stamp at which it last replaced each point.
    private readonly Dictionary<Shard, long[]> stampsOfShard = [];
    private readonly HashSet<int> shardCounts = [];

    public Replacements(IReadOnlyList<string?> pointKeys, IEnumerable<FigureFolder> folders)
    {
        this.pointKeys = pointKeys;
        foreach (var path in folders.SelectMany(folder => folder.FilesWith(Extension)))
            Load(path);
    }

    /// <summary>Whether a sample from a run with this stamp has been replaced.</summary>
    public bool Overrule(int point, int trial, long stamp)
    {
        foreach (var count in shardCounts)
        {
            if (stampsOfShard.TryGetValue(new(trial % count, count), out var stamps) && stamp < stamps[point])
                return true;
        }

        return false;
    }

    /// <summary>Replaces all that is older than the stamp of these points, in the trials of a shard.</summary>
    public void Add(FigureFolder folder, IEnumerable<int> points, Shard shard, long stamp)
    {
        var keys = points.Select(point => pointKeys[point]).OfType<string>().Distinct().ToList();
        var json = new JsonObject { ["shard"] = shard.ToString(), ["points"] = JsonText.List(keys) };
        AtomicFile.Write(Path.Combine(folder.Location, RunStamp.NewName(stamp, Extension)), JsonText.Write(json));
        Take(keys, shard, stamp);
    }

    private void Load(string path)
    {
        try
        {
            var root = JsonText.Read(path);
            var keys = (root.Required("points").Items ?? []).Select(point => point.Scalar());
            Take(keys, root.Required("shard").Read(Shard.Parse), RunStamp.Of(path));
        }
        catch (BadInputException)
        {
            // The file is damaged, so it may have replaced anything.
            Take(pointKeys, Shard.Whole, RunStamp.Of(path));
        }
    }

    private void Take(IEnumerable<string?> keys, Shard shard, long stamp)
    {
        var replaced = keys.ToHashSet();
        shardCounts.Add(shard.Count);
        stampsOfShard.TryAdd(shard, new long[pointKeys.Count]);
        var stamps = stampsOfShard[shard];
        foreach (var (point, key) in pointKeys.Index())
        {
            if (replaced.Contains(key))
                stamps[point] = Math.Max(stamps[point], stamp);
        }
    }
}
