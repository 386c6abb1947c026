using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The file, and perhaps the function, that a user named as FILE.py, FILE.py:FUNCTION or FILE.m.</summary>
/// <param name="FullPath">The file's full path.</param>
/// <param name="Function">The function, or null if none was named.</param>
internal sealed partial record CodeArgument(string FullPath, string? Function)
{
    public bool IsPython => Path.GetExtension(FullPath).Equals(".py", StringComparison.OrdinalIgnoreCase);

    public string Folder => Path.GetDirectoryName(FullPath)!;

    public string Name => Function ?? Path.GetFileNameWithoutExtension(FullPath);

    /// <summary>The name that a call from Python gives the part in place of its own, or null.</summary>
    public string? GivenName { get; init; }

    /// <exception cref="BadInputException">The argument has another form, or the file cannot be read.</exception>
    public static CodeArgument Parse(string argument)
    {
        var match = Form().Match(argument);
        if (!match.Success)
        {
            throw new BadInputException(
                $"{argument}: this names no Python or MATLAB code. Write FILE.py, FILE.py:FUNCTION or FILE.m. "
                    + "To add a built-in method, give it under [[more_series]] in an experiment file."
            );
        }

        var file = match.Groups["file"].Value;
        InputFile.Read(file, stream => stream.Length);
        var function = match.Groups["function"];
        var parsed = new CodeArgument(Path.GetFullPath(file), function.Success ? function.Value : null);
        if (!parsed.IsPython && function.Success)
            throw new BadInputException($"{file}: a .m file offers only the function of its name. Drop :{function}.");
        return parsed;
    }

    public override string ToString() => Function is null ? FullPath : $"{FullPath}:{Function}";

    // Only a colon right after the extension starts a function's name, so a drive letter does no harm.
    [GeneratedRegex(@"^(?<file>.+\.(py|m))(:(?<function>\w+))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Form();
}
