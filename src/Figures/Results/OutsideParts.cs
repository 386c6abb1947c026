using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>
/// What a recipe needs from outside itself: a user's code, and files of channels. A recipe has only their names and
/// hashes. The code must be given again on the command line, and the files are looked for.
/// </summary>
/// <param name="Added">The code that the command line gave.</param>
/// <param name="ChannelFiles">The files of channels that it named.</param>
internal sealed record OutsideParts(AddedParts Added, IReadOnlyList<string> ChannelFiles)
{
    private const string CodeKey = "added_code";
    private const string StepsKey = "steps";
    private const string FilesKey = "channel_files";

    // Results usually lie in results/SOMETHING, two folders below the files that they were made from.
    private const int FoldersAbove = 2;

    public static OutsideParts None { get; } = new(AddedParts.None, []);

    /// <summary>Lists a figure's code and files in its recipe, if it has any.</summary>
    public static void Write(JsonObject recipe, FigureSpec spec, Plan plan)
    {
        var code = spec.Added.All.Where(part => plan.OwnParts.Contains(part.Name)).ToList();
        if (code.Count > 0)
            recipe[CodeKey] = new JsonArray([.. code.Select(Describe)]);
        if (NotCitable.Remark(code) is { } remark)
            recipe["not_citable"] = remark;
        if (spec.SourceFiles.Count > 0)
            recipe[FilesKey] = new JsonArray([.. spec.SourceFiles.Select(Describe)]);
    }

    /// <summary>
    /// Adds the files' paths. That is for a shard's record, which unlike a manifest is not published.
    /// </summary>
    public static void WritePaths(JsonObject recipe, FigureSpec spec)
    {
        foreach (var (index, file) in spec.SourceFiles.Index())
            recipe[FilesKey]![index]!["path"] = Path.GetFullPath(file.Places.FirstOrDefault(File.Exists) ?? file.Name);
    }

    /// <summary>The code that a recipe describes, none of which can run.</summary>
    public static List<AddedPart> CodeIn(Node root) => [.. (root[CodeKey]?.Items ?? []).Select(ReadCode)];

    /// <summary>The files that a recipe lists, with the places to look for them.</summary>
    public List<SourceFile> FilesIn(Node root, string recipePath) =>
        [.. (root[FilesKey]?.Items ?? []).Select(item => ReadFile(item, recipePath))];

    /// <summary>The code that was given, and a stand-in for any other that the recipe has.</summary>
    public AddedParts CodeFor(Node root) =>
        new([.. Added.All, .. CodeIn(root).Where(part => Added.Find(part.Name) is null)]);

    private static JsonNode Describe(AddedPart part) =>
        new JsonObject
        {
            ["name"] = part.Name,
            ["file"] = part.File,
            ["sha256"] = part.Hash,
            [StepsKey] = new JsonArray([.. part.Code.Steps.Select(StepText.Write)]),
        };

    private static JsonNode Describe(SourceFile file) =>
        new JsonObject { ["name"] = file.Name, ["sha256"] = file.Hash };

    private static string ReadLine(Node item, string key) =>
        item.Required(key).Read(text => SpecReader.CheckLine(text, key));

    private static AddedPart ReadCode(Node item)
    {
        var name = ReadLine(item, "name");
        var file = ReadLine(item, "file");
        var hash = ReadLine(item, "sha256");
        var steps = item[StepsKey]?.Items?.ConvertAll(StepText.Read);
        return item.WithPlace(() => AddedPart.Absent(name, file, hash, steps));
    }

    private static IEnumerable<string> FoldersNear(string path)
    {
        var folder = Directory.GetParent(Path.GetFullPath(path));
        for (var level = 0; level <= FoldersAbove && folder is not null; level++)
        {
            yield return folder.FullName;
            folder = folder.Parent;
        }

        yield return Environment.CurrentDirectory;
    }

    private SourceFile ReadFile(Node item, string recipePath)
    {
        var name = ReadLine(item, "name");
        var nearby = FoldersNear(recipePath).Select(folder => Path.Combine(folder, name));
        string[] recorded = item["path"] is { } path ? [path.Scalar()] : [];
        return new(name, ReadLine(item, "sha256"), [.. ChannelFiles, .. recorded, .. nearby]);
    }
}
