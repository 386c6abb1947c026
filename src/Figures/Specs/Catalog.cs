namespace ThzRepro.Figures;

/// <summary>
/// Finds a figure by name or by path. The built-in figures are the files of figures/specs, which this assembly embeds.
/// </summary>
internal static class Catalog
{
    /// <summary>The one figure that is a drawing and not an experiment.</summary>
    public const string Diagram = "fig1";

    public const string DiagramTitle = "The hybrid transceiver";

    private const string ResourcePrefix = "specs/";
    private const int MostBases = 8;
    private const int LongestName = 100;

    /// <summary>The names of the built-in experiments, in the order of <see cref="InOrder"/>.</summary>
    public static IReadOnlyList<string> Experiments { get; } = [.. InOrder(EmbeddedNames(), name => name)];

    /// <summary>Sorts figures by name, with the paper's own figures first.</summary>
    public static IEnumerable<T> InOrder<T>(IEnumerable<T> figures, Func<T, string> name) =>
        figures.OrderByDescending(figure => IsFromPaper(name(figure))).ThenBy(name, StringComparer.Ordinal);

    /// <summary>Whether the text has an extension or a folder. Otherwise it names a built-in figure.</summary>
    public static bool IsFile(string nameOrPath) =>
        Path.HasExtension(nameOrPath) || Path.GetFileName(nameOrPath) != nameOrPath;

    /// <summary>Reads an experiment, which may use the names of added code.</summary>
    /// <exception cref="BadInputException">There is no such experiment, or its file has a mistake.</exception>
    public static FigureSpec Load(string nameOrPath, AddedParts? added = null) =>
        Load(nameOrPath, added ?? AddedParts.None, depth: 0);

    /// <summary>Reads an experiment that no file holds. Its paths start from the working folder.</summary>
    /// <exception cref="BadInputException">It has a mistake.</exception>
    public static FigureSpec Read(Node document, string name, AddedParts added) =>
        Read(document, name, folder: "", added, depth: 0);

    /// <summary>Returns the name, if it is safe as a file's name.</summary>
    /// <exception cref="BadInputException">It is not.</exception>
    public static string CheckName(string name)
    {
        var hasSubstance = name.Trim('.', ' ') != "";
        if (hasSubstance && name.Length <= LongestName && name.All(IsSafeInFileName))
            return name;

        var allowed = $"a file's name of 1 to {LongestName} characters, without a folder";
        throw Require.Refusal("A figure's name", $"\"{name}\"", allowed);
    }

    private static bool IsFromPaper(string name) => name.StartsWith("fig", StringComparison.Ordinal);

    private static bool IsSafeInFileName(char letter) =>
        !char.IsControl(letter) && letter is not ('/' or '\\') && !Path.GetInvalidFileNameChars().Contains(letter);

    private static IEnumerable<string> EmbeddedNames()
    {
        var resources = typeof(Catalog).Assembly.GetManifestResourceNames();
        var specs = resources.Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));
        return specs.Select(name => name[ResourcePrefix.Length..]);
    }

    // The depth counts the files that led here through their "base" keys.
    private static FigureSpec Load(string nameOrPath, AddedParts added, int depth) =>
        IsFile(nameOrPath) ? LoadFile(nameOrPath, added, depth) : LoadBuiltIn(nameOrPath, added, depth);

    private static FigureSpec LoadFile(string path, AddedParts added, int depth)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        return Read(TomlDocument.Read(path), name, Path.GetDirectoryName(path) ?? "", added, depth);
    }

    private static FigureSpec Read(Node document, string name, string folder, AddedParts added, int depth)
    {
        var spec = SpecReader.Read(document, CheckName(name), node => LoadBase(node, folder, added, depth), added);
        return SourcePaths.FromFolder(spec, folder);
    }

    private static FigureSpec LoadBuiltIn(string typedName, AddedParts added, int depth)
    {
        if (Names.Same(typedName, Diagram))
            throw new BadInputException($"{Diagram} is a drawing, and has no experiment.");

        // The diagram is among the names, so that the refusal of an unknown name can suggest it.
        string[] names = [.. Experiments, Diagram];
        var name = names[Names.IndexOf(names, typedName, "figure")];
        using var reader = new StreamReader(typeof(Catalog).Assembly.GetManifestResourceStream(ResourcePrefix + name)!);
        var document = TomlDocument.Parse(reader.ReadToEnd(), name);
        var spec = SpecReader.Read(document, name, node => LoadBase(node, folder: "", added, depth), added);
        var layers = spec.Experiment.Layers.Select(layer => layer with { Origin = Origin.Product });
        return spec with { Experiment = spec.Experiment with { Layers = [.. layers] } };
    }

    // The path of a base is relative to the folder of the file that names it.
    private static FigureSpec LoadBase(Node node, string folder, AddedParts added, int depth)
    {
        if (depth >= MostBases)
            throw node.Error($"base goes more than {MostBases} files deep. Does a file start from itself?");

        var nameOrPath = node.Read(RefuseManifest);
        var resolved = IsFile(nameOrPath) ? Path.Combine(folder, nameOrPath) : nameOrPath;
        return node.WithPlace(() => Load(resolved, added, depth + 1));
    }

    private static string RefuseManifest(string nameOrPath)
    {
        const string Allowed = "a built-in figure or an experiment file. To change a manifest, run it with --set";
        var isManifest = nameOrPath.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        Require.That(!isManifest, "base", $"\"{nameOrPath}\"", Allowed);
        return nameOrPath;
    }
}
