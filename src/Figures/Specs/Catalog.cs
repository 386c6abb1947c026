namespace ThzRepro.Figures;

/// <summary>Finds a figure by name or by path. The built-in ones are the files of figures/specs, carried inside this assembly.</summary>
internal static class Catalog
{
    /// <summary>The one figure that is a drawing and not an experiment.</summary>
    public const string Diagram = "fig1";

    public const string DiagramTitle = "The hybrid transceiver";

    private const string Prefix = "specs/";
    private const int MostBases = 8;

    /// <summary>The built-in experiments, the paper's first.</summary>
    public static IReadOnlyList<string> Experiments { get; } = [.. InOrder(
        typeof(Catalog).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(name => name[Prefix.Length..]), name => name)];

    public static IEnumerable<T> InOrder<T>(IEnumerable<T> figures, Func<T, string> name) =>
        figures.OrderBy(figure => !name(figure).StartsWith("fig", StringComparison.Ordinal)).ThenBy(name, StringComparer.Ordinal);

    public static bool IsFile(string nameOrPath) => Path.HasExtension(nameOrPath) || Path.GetFileName(nameOrPath) != nameOrPath;

    public static FigureSpec Load(string nameOrPath) => Load(nameOrPath, 0);

    /// <summary>A name that is safe as a file's name on every system.</summary>
    public static string CheckName(string name)
    {
        var fit = name.Length is > 0 and <= 100 && name.Trim('.', ' ') != "" && !name.Any(letter => char.IsControl(letter) || letter is '/' or '\\') && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
        return fit ? name : throw Require.Refusal("A figure's name", $"\"{name}\"", "a file's name of 1 to 100 characters, without a folder");
    }

    private static FigureSpec Load(string nameOrPath, int depth)
    {
        var folder = IsFile(nameOrPath) ? Path.GetDirectoryName(nameOrPath) ?? "" : "";
        if (IsFile(nameOrPath))
            return SpecReader.Read(TomlDocument.Read(nameOrPath), CheckName(Path.GetFileNameWithoutExtension(nameOrPath)), Base);
        if (Names.Same(nameOrPath, Diagram))
            throw new BadInputException($"{Diagram} is a drawing, and has no experiment.");
        string[] names = [.. Experiments, Diagram];
        var name = names[Names.IndexOf(names, nameOrPath, "figure")];
        using var text = new StreamReader(typeof(Catalog).Assembly.GetManifestResourceStream(Prefix + name)!);
        return SpecReader.Read(TomlDocument.Parse(text.ReadToEnd(), name), name, Base);

        FigureSpec Base(Node node) => depth < MostBases
            ? node.Read(parent => parent.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? throw Require.Refusal("base", $"\"{parent}\"", "a built-in figure or an experiment file. To change a manifest, run it with --set")
                : Load(IsFile(parent) ? Path.Combine(folder, parent) : parent, depth + 1))
            : throw node.Error($"base goes more than {MostBases} files deep. Does a file start from itself?");
    }
}
