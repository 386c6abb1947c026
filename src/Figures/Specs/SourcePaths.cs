namespace ThzRepro.Figures;

/// <summary>
/// The values of source and training_source that name files. They are full paths while a figure is put together, and
/// then become short names, so that no table or manifest shows a machine's folders.
/// </summary>
internal static class SourcePaths
{
    /// <summary>Makes the paths of an experiment file full. They are relative to that file's folder.</summary>
    public static FigureSpec FromFolder(FigureSpec spec, string folder) =>
        Replace(spec, value => FullPath(value, folder));

    /// <summary>The same for a change that was typed in the working folder.</summary>
    public static Assignment FromWorkingFolder(Assignment change) =>
        IsFile(change) ? change.Setting.To(FullPath(change.Value, folder: "")) : change;

    public static bool IsFile(Assignment change) =>
        FileChoice.Keys.Contains(change.Setting) && ChannelTable.IsNamedBy(change.Value);

    /// <summary>Gives each file its short name, and lists it with its hash.</summary>
    /// <exception cref="BadInputException">A file cannot be read.</exception>
    public static FigureSpec Shorten(FigureSpec spec)
    {
        var ofKeys = FileChoice.Keys.SelectMany(key => SettingValues.In(spec, key));
        var values = ofKeys.Where(ChannelTable.IsNamedBy).Distinct().ToList();
        var known = spec.SourceFiles.Where(file => values.Contains(file.Name)).ToList();
        var paths = values.Except(known.Select(file => file.Name));
        var added = paths.ToDictionary(path => path, path => SourceFile.At(path, ShortName(path, values)));

        string NameOf(string value)
        {
            if (added.TryGetValue(value, out var file))
                return file.Name;

            // Every series may have its own source, and then the common one is never read.
            return values.Contains(value) ? value : Path.GetFileName(value);
        }

        return Replace(spec, NameOf) with
        {
            SourceFiles = [.. known, .. added.Values],
        };
    }

    private static FigureSpec Replace(FigureSpec spec, Func<string, string> replace) =>
        FileChoice.Keys.Aggregate(spec, (changed, key) => SettingValues.Replace(changed, key, replace));

    private static string FullPath(string value, string folder)
    {
        if (!ChannelTable.IsNamedBy(value))
            return value;

        var path = Path.GetFullPath(Path.Combine(folder, value));
        return ChannelTable.HasExtension(path) ? path : SourceFolder.FileIn(path);
    }

    // Ray tracers give the files of all scenes one name, so a name keeps as many folders as tell it from the others.
    private static string ShortName(string path, List<string> all)
    {
        for (var parts = 1; ; parts++)
        {
            var name = LastParts(path, parts);
            if (all.All(other => other == path || LastParts(other, parts) != name))
                return name;
        }
    }

    private static string LastParts(string path, int count) =>
        string.Join('/', path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar).TakeLast(count));
}
