using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>Says what a <see cref="TrialBatch"/> holds. It is the file points.json in the batch's folder.</summary>
/// <param name="Key">The name of the batch's folder.</param>
/// <param name="Code">The hash of the code that computed it.</param>
/// <param name="Corrections">How many of the known corrections that code had.</param>
/// <param name="Points">The name of each point, in the order of a record's samples.</param>
internal sealed record BatchContents(string Key, string Code, int Corrections, IReadOnlyList<string> Points)
{
    public const int KeyLetters = 20;

    private const string FileName = "points.json";

    public bool IsFromThisCode => Code == Identity.Code;

    // It shows a file that was damaged, or copied from another batch.
    private string Checksum => Identity.Hash(string.Join('\n', [Key, Code, NumberText.Of(Corrections), .. Points]));

    /// <summary>The batch that this code writes for these points.</summary>
    public static BatchContents ForThisCode(IReadOnlyList<string> points)
    {
        var key = Identity.Hash(string.Join('\n', [Identity.Code, .. points]))[..KeyLetters];
        return new(key, Identity.Code, Figures.Corrections.All.Count, points);
    }

    /// <summary>What a batch's folder says of itself, or null if its file is missing or damaged.</summary>
    public static BatchContents? Read(string batchFolder)
    {
        var path = Path.Combine(batchFolder, FileName);
        if (!File.Exists(path))
            return null;

        try
        {
            var root = JsonText.Read(path);
            var contents = new BatchContents(
                Path.GetFileName(batchFolder),
                root.Required("code").Scalar(),
                root.Required("corrections").Read(ValueKind.Integer(0, int.MaxValue)),
                [.. root.Required("points").List().Select(point => point.Scalar())]
            );
            return contents.Checksum == root.Required("sha256").Scalar() ? contents : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>Writes the file into this batch's folder, which lies in a figure's folder of batches.</summary>
    public void Write(string figureFolder)
    {
        var json = new JsonObject
        {
            ["code"] = Code,
            ["corrections"] = Corrections,
            ["points"] = JsonText.List(Points),
            ["sha256"] = Checksum,
        };
        AtomicFile.Write(Path.Combine(figureFolder, Key, FileName), JsonText.Write(json));
    }
}
