namespace ThzRepro.Figures;

/// <summary>Lets a folder stand for the one file of channels in it, as a published set often comes.</summary>
internal static class SourceFolder
{
    /// <exception cref="BadInputException">It is no folder, or has no such file or several.</exception>
    public static string FileIn(string folder)
    {
        if (!Directory.Exists(folder))
            throw new BadInputException($"{folder}: source must be a folder or {ChannelTable.Files}.");

        // In a DeepMIMO scenario, the first file of each set stands for it, and the other files hold no channels.
        var all = InputFile.ListFolder(folder);
        var sets = Array.FindAll(all, path => DeepMimoFiles.SetOf(path) is [var first, ..] && first == path);
        var files = sets.Length > 0 ? sets : Array.FindAll(all, MayHoldChannels);
        if (files is [var only])
            return only;
        if (files.Length == 0)
            throw new BadInputException($"{folder}: source must be, or hold, {ChannelTable.Files}.");

        var names = Listing.Of(files.Select(file => Path.GetFileName(file)), most: 10);
        throw new BadInputException($"{folder}: this folder has several files of channels. Name one: {names}.");
    }

    // Most text files are notices. Q-D names its own like Tx0Rx1.txt.
    private static bool MayHoldChannels(string path)
    {
        var name = Path.GetFileName(path);
        var isText = name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);
        return isText ? name.StartsWith("Tx", StringComparison.Ordinal) : ChannelTable.HasExtension(name);
    }
}
