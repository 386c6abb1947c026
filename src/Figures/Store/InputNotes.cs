namespace ThzRepro.Figures;

/// <summary>
/// Remembers the <see cref="OpenedFiles"/> of added code. Each run appends to a file with its stamp. A line has the
/// hash of the code, the hash of a file that it opened, and that file's name.
/// </summary>
internal sealed class InputNotes(FigureFolder folder, IReadOnlyList<AddedPart> parts)
{
    public const string Extension = ".opened";

    private readonly int[] notedCounts = new int[parts.Count];
    private string? ownPath;

    /// <summary>Notes the files that were opened since the last call.</summary>
    public void Update(long stamp)
    {
        foreach (var (index, part) in parts.Index())
        {
            if (part.Opened?.After(notedCounts[index]) is not [_, ..] files)
                continue;

            ownPath ??= Path.Combine(folder.Location, RunStamp.NewName(stamp, Extension));
            Directory.CreateDirectory(folder.Location);
            File.AppendAllLines(ownPath, files.Select(file => $"{part.Hash} {file.Hash} {file.Name}"));
            notedCounts[index] += files.Count;
        }
    }

    /// <summary>A file that the code opened in one of these runs and that has changed since, or null.</summary>
    public string? ChangedFile(AddedPart part, IReadOnlySet<long> runs)
    {
        var notes = folder.FilesWith(Extension).Where(path => runs.Contains(RunStamp.Of(path)));
        foreach (var line in notes.SelectMany(File.ReadLines))
        {
            if (line.Any(char.IsControl) || line.Split(' ', 3) is not [var code, var hash, var name])
                continue;
            if (code == part.Hash && part.Opened?.HashOf(name) is { } present && present != hash)
                return name;
        }

        return null;
    }
}
