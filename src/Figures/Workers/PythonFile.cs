namespace ThzRepro.Figures;

/// <summary>Reads what a Python worker says about the file that it has loaded.</summary>
internal static class PythonFile
{
    /// <summary>The functions that may be steps.</summary>
    /// <exception cref="AddedCodeException">The file has none.</exception>
    public static IReadOnlyList<Signature> Functions(CodeArgument code, Message loaded)
    {
        var functions = loaded.Notes("function").Select(Signature.FromPython).ToList();
        var file = Path.GetFileName(code.FullPath);
        if (functions.Count == 0 || (code.Function is { } named && functions[0].Name != named))
        {
            var defined = loaded.Notes("defines").Select(fields => fields[0]).ToList();
            var wanted = code.Function
                ?? "estimate, estimate_jointly, design, design_jointly, channel, beams or metric";
            var advice =
                defined.Count == 0
                    ? "Define one, such as: def estimate(Y, F, W, noise_variance)"
                    : $"It has {string.Join(", ", defined)}. Name one, as in {file}:{defined[^1]}";
            throw new AddedCodeException($"It has no function {wanted}. {advice}");
        }

        return functions;
    }

    /// <summary>The files that the code read or can import, and those that its strings name.</summary>
    public static IEnumerable<string> Files(CodeArgument code, Message loaded)
    {
        var files = loaded.Paths("read").ToHashSet();
        var written = loaded.Paths("wrote").ToList();
        var strings = loaded.Notes("string").ToLookup(fields => fields[0], fields => fields[1]);

        // One source may name a folder, and another the file in it.
        string[] starts = [code.Folder, Environment.CurrentDirectory];
        var folders = strings.SelectMany(source => NamedFiles.Folders(starts, [.. source])).ToHashSet();
        foreach (var source in strings)
        {
            var ownFolders = NamedFiles.Folders([Path.GetDirectoryName(source.Key)!], [.. source]);
            files.UnionWith(NamedFiles.Files(folders.Union(ownFolders), [.. source]).Except(written));
        }

        return files.Where(file => !NamedFiles.IsLog(file));
    }
}
