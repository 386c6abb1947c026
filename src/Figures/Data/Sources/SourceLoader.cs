namespace ThzRepro.Figures;

/// <summary>Reads files of channels. It reads each only once, however many figures and series use it.</summary>
internal sealed class SourceLoader
{
    private const string UsualAxes = "auto";

    private readonly Dictionary<Key, (ChannelFile, ChannelSource)> loaded = [];

    /// <summary>What the file holds, given the values of source_axes and source_variable.</summary>
    /// <exception cref="BadInputException">The file is not found, or cannot be read.</exception>
    public (ChannelFile File, ChannelSource Channels) Load(SourceFile source, string axes, string variable)
    {
        var key = new Key(source.Name, source.Hash, axes, variable);
        if (!loaded.TryGetValue(key, out var contents))
        {
            var file = Read(source, axes == UsualAxes ? null : axes, variable);
            contents = (file, file.Table.AsSource(source.Name, source.Hash));
            loaded[key] = contents;
        }

        return contents;
    }

    // The figure's name for the file tells the format, since a copy may have been renamed.
    private static ChannelFile Read(SourceFile source, string? axes, string variable)
    {
        var path = source.Find();
        var extension = Path.GetExtension(source.Name).ToLowerInvariant();
        if (extension is not (".csv" or ".json" or ".txt"))
            return ArrayChannels.Read(path, axes, variable);

        var file = extension switch
        {
            ".json" => QdFile.Read(path),
            ".txt" when QdText.IsIn(path) => QdFile.ReadText(path),
            _ => RayCsv.Read(path),
        };
        List<string> warnings = [.. file.Warnings];
        if (axes is not null)
            warnings.Add($"{AxisNames.Setting} has no effect on a table of rays.");
        if (variable != MatrixVariable.Usual)
            warnings.Add($"{MatrixVariable.Key} has no effect on a table of rays.");
        return file with { Warnings = warnings };
    }

    private sealed record Key(string Name, string Hash, string Axes, string Variable);
}
