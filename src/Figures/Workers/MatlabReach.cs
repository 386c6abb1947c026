namespace ThzRepro.Figures;

/// <summary>Finds the files that a function in MATLAB's language can reach, by reading its code.</summary>
/// <remarks>A variable that has a file's name makes that file count. At worst, trials are computed again.</remarks>
internal sealed class MatlabReach
{
    private const int MostSubfolders = 2000;

    private static readonly string[] CodeExtensions = [".m", ".p", ".oct", ".mex", ".mexa64", ".mexw64", ".mexmaca64"];
    private static readonly string[] Readers = ["load", "importdata", "csvread", "dlmread", "fileread", "readmatrix"];

    private readonly HashSet<string> folders;
    private readonly HashSet<string> files = [];
    private readonly HashSet<string> words = [];
    private readonly HashSet<string> strings = [];

    /// <summary>Follows the code from its own folder, the working folder, and the other folders of the path.</summary>
    public MatlabReach(CodeArgument code, IEnumerable<string> otherFolders)
    {
        folders = [code.Folder, Environment.CurrentDirectory, .. otherFolders.Where(IsUsersFolder)];
        Add(code.FullPath);
        if (MatlabSource.PrepareOf(code) is { } prepare)
            Add(prepare);

        // Each new file can name further folders, and each new folder can hold further files.
        var known = 0;
        while (known != files.Count + folders.Count)
        {
            known = files.Count + folders.Count;
            Search(code.Folder);
        }
    }

    public IReadOnlyCollection<string> Files => files;

    /// <summary>Whether the code reads data from a file whose name cannot be told from its strings.</summary>
    public bool ReadsUnknownData =>
        words.Overlaps(Readers) && files.All(file => CodeExtensions.Contains(Path.GetExtension(file)));

    // The folder of an Octave package has a folder packinfo in it.
    private static bool IsUsersFolder(string folder) =>
        Directory.Exists(folder) && !NamedFiles.IsOfSystem(folder) && !Directory.Exists(Path.Join(folder, "packinfo"));

    private static IEnumerable<string> Subfolders(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true };
        return Directory.EnumerateDirectories(folder, "*", options).Take(MostSubfolders);
    }

    private void Add(string file)
    {
        if (!files.Add(file) || Path.GetExtension(file) != ".m")
            return;

        var source = new MatlabSource(file);
        words.UnionWith(source.Words);
        strings.UnionWith(source.Strings);
    }

    private void Search(string ownFolder)
    {
        var starts = files.Select(file => Path.GetDirectoryName(file)!).Append(Environment.CurrentDirectory);
        var named = NamedFiles.Folders(starts, strings);
        if (words.Contains("addpath") || words.Contains("cd"))
            folders.UnionWith(named);
        if (words.Contains("genpath"))
        {
            // The working folder can be a whole home folder, so it is searched only if it is the code's own.
            var roots = named.Where(folder => folder == ownFolder || folder != Environment.CurrentDirectory);
            folders.UnionWith(roots.SelectMany(Subfolders));
        }

        foreach (var folder in folders.ToList())
            SearchFolder(folder);

        // The function load adds .mat to a name, and it searches the path too.
        string[] withExtension = words.Contains("load") ? [.. strings.Select(text => text + ".mat")] : [];
        foreach (var file in NamedFiles.Files(named.Union(folders), [.. strings, .. withExtension]).ToList())
            Add(file);
    }

    private void SearchFolder(string folder)
    {
        foreach (var entry in Directory.GetFileSystemEntries(folder, "*", new EnumerationOptions()))
        {
            var name = Path.GetFileNameWithoutExtension(entry);
            if (File.Exists(entry))
            {
                // Any method of a class can be reached through an operator.
                var isNamed = words.Contains(name) || Path.GetFileName(folder).StartsWith('@');
                if (isNamed && CodeExtensions.Contains(Path.GetExtension(entry)))
                    Add(entry);
            }
            else if (name == "private" || (name is ['+' or '@', .. var inner] && words.Contains(inner)))
            {
                if (Directory.Exists(entry))
                    folders.Add(entry);
            }
        }
    }
}
