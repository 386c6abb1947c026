namespace ThzRepro.Figures;

/// <summary>
/// The figures that a claims file can mean: those of the run, the experiment files near it, and the built-in ones.
/// They tell a real figure that was not run from a slip in a name.
/// </summary>
internal sealed class KnownFigures
{
    private readonly List<Entry> entries = [];
    private readonly AddedParts added;

    public KnownFigures(string claimsPath, IReadOnlyList<PlannedFigure> ofRun)
    {
        added = ofRun.Count > 0 ? ofRun[0].Spec.Added : AddedParts.None;

        // The first entry of a name counts, so a user's file hides a built-in figure.
        entries.AddRange(ofRun.Select(figure => new Entry(figure.Spec.Name, new(figure))));
        entries.AddRange(ExperimentFiles(claimsPath, ofRun).Select(Unread));
        entries.AddRange(Catalog.Experiments.Append(Catalog.Diagram).Select(Unread));
    }

    /// <summary>The figure of this name, or null if no known name is even close to it.</summary>
    /// <param name="name">The name as it was typed.</param>
    /// <param name="place">Where it was typed.</param>
    /// <exception cref="BadInputException">
    /// The name is a near miss of a known one, or the figure cannot be read.
    /// </exception>
    public PlannedFigure? Find(string name, Node place)
    {
        if (Among(entries, entry => entry.Name, name) is { } known)
            return place.WithPlace(() => known.Figure.Value);
        if (string.IsNullOrWhiteSpace(name))
            throw place.Error("figure is empty, but must be the name of a figure.");

        var meant = NearMiss(name);
        if (meant is null)
            return null;
        throw place.Error(
            $"there is no figure \"{name}\". Did you mean {meant}? "
                + "If it is a figure of its own, run it too, or put its file beside the claims file."
        );
    }

    /// <summary>The one of these figures that a name means, or null.</summary>
    public static T? Among<T>(IReadOnlyList<T> figures, Func<T, string> nameOf, string name)
        where T : class
    {
        // Two files may differ only by a hyphen and an underscore, so the exact name comes first.
        return figures.FirstOrDefault(figure => nameOf(figure) == name)
            ?? figures.FirstOrDefault(figure => Names.Same(name, nameOf(figure)));
    }

    private static IEnumerable<string> ExperimentFiles(string claimsPath, IReadOnlyList<PlannedFigure> ofRun)
    {
        var claimsFile = Path.GetFullPath(claimsPath);
        var claimsFolder = FolderOf(claimsFile);
        var runFolders = ofRun.Select(figure => figure.Spec.Source).Where(Catalog.IsFile).Select(FolderOf);
        string[] folders = [claimsFolder, Path.Combine(claimsFolder, "specs"), .. runFolders];
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = true };
        return folders
            .Distinct()
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "*.toml", options).Order(StringComparer.Ordinal))
            .Where(file => file != claimsFile);
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    // A file is read only if a check names it, since the folder may hold TOML files of other kinds.
    private Entry Unread(string nameOrPath)
    {
        return new Entry(Path.GetFileNameWithoutExtension(nameOrPath), new(Load));

        PlannedFigure Load()
        {
            var spec = Catalog.Load(nameOrPath, added);
            return new PlannedFigure(spec, spec.Plan());
        }
    }

    private string? NearMiss(string typed)
    {
        // A path or an extension is a slip too: a check names a figure as its results are named.
        var stem = Path.GetFileNameWithoutExtension(typed);
        return Names.Nearest(entries.Select(entry => entry.Name), stem);
    }

    private sealed record Entry(string Name, Lazy<PlannedFigure> Figure);
}
