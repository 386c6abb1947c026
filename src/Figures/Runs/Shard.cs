using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>One of several equal parts of a run: shard I of N, counted from 0, has the trials I, I + N, I + 2N and so on.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MostShards = 10_000;

    private const string Prefix = "shard-";

    public static Shard Whole => new(0, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var left, var right] && int.TryParse(left, CultureInfo.InvariantCulture, out var index) && int.TryParse(right, CultureInfo.InvariantCulture, out var count)
        && index >= 0 && index < count && count <= MostShards
            ? new(index, count)
            : throw Require.Refusal("shard", $"\"{text}\"", $"I/N, with I from 0 to N − 1 and N at most {MostShards}, such as 0/3");

    /// <summary>The records of the shards that have run into a figure's folder of stores.</summary>
    public static IEnumerable<string> Records(string figureFolder) => Directory.Exists(figureFolder)
        ? InputFile.ListFolder(figureFolder).Where(path => Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal) && path.EndsWith(".json", StringComparison.Ordinal))
        : [];

    /// <summary>Writes down what this shard was asked for, which is what a merge goes by.</summary>
    public void Record(string figureFolder, FigureSpec spec, Plan plan, string key)
    {
        var json = Recipe.Write(spec, plan, Identity.Version);
        (json["code"], json["shard"], json["store"]) = (Identity.Code, ToString(), key);
        AtomicFile.Write(Path.Combine(figureFolder, FormattableString.Invariant($"{Prefix}{Index}-of-{Count}.json")), JsonText.Write(json));
    }

    public bool Has(int trial) => trial % Count == Index;

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
