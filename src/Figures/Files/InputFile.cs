namespace ThzRepro.Figures;

/// <summary>Opens a file that a user named, and says what is wrong when it cannot be read.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, Func<FileStream, T> read)
    {
        if (Directory.Exists(path))
            throw new BadInputException($"{path}: this is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw new BadInputException($"{path}: there is no such file. Check its spelling and the working folder.");

        return Guard(path, () =>
        {
            // Shared for writing too, since a spreadsheet program may still have the file open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return read(stream);
        });
    }

    /// <summary>The files directly in a folder, in ordinal order.</summary>
    public static string[] ListFolder(string path) => Guard(path, () => Directory.GetFiles(path).Order(StringComparer.Ordinal).ToArray());

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: it cannot be read ({error.Message.TrimEnd('.')}). Check its permissions, and that no program has locked it.");
        }
    }
}
