namespace ThzRepro.Figures;

/// <summary>Finds the line lists in a folder, among the notes that often come with them.</summary>
internal static class LineFolder
{
    private static readonly string[] NoteNames =
    [
        "readme",
        "license",
        "licence",
        "expected.json",
        "thumbs.db",
        "desktop.ini",
    ];

    private static readonly string[] NoteExtensions = [".md", ".bib", ".pdf", ".html"];

    /// <summary>The files directly in the folder, without hidden files and notes.</summary>
    /// <exception cref="BadInputException">There is no such file, or there are too many.</exception>
    public static string[] Lists(string folder)
    {
        var files = InputFile.ListFolder(folder).Where(file => !IsNote(file)).ToArray();
        if (files.Length == 0)
        {
            throw new BadInputException(
                $"{folder}: there is no line list here, and subfolders are not searched. "
                    + "Name the folder with the lists."
            );
        }

        if (files.Length > LineFiles.MaxFiles)
        {
            throw new BadInputException(
                $"{folder}: there are more than {LineFiles.MaxFiles} files. "
                    + "Put the line lists in a folder of their own."
            );
        }

        return files;
    }

    // Only the name decides. If we skipped every file that we cannot parse, a broken list would be lost silently.
    private static bool IsNote(string path)
    {
        var name = Path.GetFileName(path);
        var isHidden = name.StartsWith('.');
        var hasNoteName = NoteNames.Any(note => name.Contains(note, StringComparison.OrdinalIgnoreCase));
        var hasNoteExtension = NoteExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);
        return isHidden || hasNoteName || hasNoteExtension;
    }
}
