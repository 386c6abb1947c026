using System.ComponentModel;
using System.Diagnostics;

namespace ThzRepro.Figures;

/// <summary>Finds programs on the PATH.</summary>
/// <param name="SearchPath">The value of PATH.</param>
/// <param name="IsWindows">Whether programs are named as on Windows.</param>
internal sealed record ProgramSearch(string SearchPath, bool IsWindows)
{
    private const string VersionCheck = "import sys; sys.exit(sys.version_info < (3, 8))";

    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(30);

    /// <summary>
    /// The first of these programs that runs as a Python of our version. Windows has a stub under Python's names that
    /// only points to its store. If none works, this is the first, whose own failure then tells the user why.
    /// </summary>
    public static string? FirstWorkingPython(List<string> programs) =>
        programs is [var only] ? only : programs.FirstOrDefault(RunsPython) ?? programs.FirstOrDefault();

    /// <summary>The full paths of the programs that have one of these names or paths, the best first.</summary>
    public List<string> Find(IReadOnlyList<string> names)
    {
        var entries = SearchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var isPath = Path.GetFileName(names[0]) != names[0];
        string[] folders = isPath ? [""] : [.. entries.Select(folder => folder.Trim('"'))];
        string[] endings = IsWindows ? [".exe", ".bat", ""] : [""];

        // On Windows an installed Python or an active environment may have only python.exe, so the folder decides.
        var places = IsWindows
            ? folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            : names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        var files = places.SelectMany(place => endings.Select(ending => place + ending));
        return [.. files.Where(File.Exists).Select(Path.GetFullPath).Distinct()];
    }

    private static bool RunsPython(string program)
    {
        try
        {
            using var process = Watchdog.StartWithPipes(new ProcessStartInfo(program, ["-c", VersionCheck]));
            process.StandardInput.Close();
            if (process.WaitForExit(TimeToAnswer))
                return process.ExitCode == 0;

            process.Kill(entireProcessTree: true);
            return false;
        }
        catch (Win32Exception)
        {
            // The file is no program.
            return false;
        }
    }
}
