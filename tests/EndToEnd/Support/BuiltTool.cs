namespace ThzRepro.Tests;

/// <summary>The tool that was built with the tests.</summary>
internal static class BuiltTool
{
    private static readonly string AssemblyPath = Path.Combine(AppContext.BaseDirectory, "thzrepro.dll");

    /// <summary>The tool as a process. Where the wheel is installed, that is the wheel's own program.</summary>
    public static Command Command(params string[] arguments)
    {
        var command = InstalledWheel.Tool is { } tool
            ? new Command(tool, arguments)
            : Tests.Command.Dotnet([AssemblyPath, .. arguments]);
        return command.With("THZREPRO_PYTHON", Needs.Python);
    }
}
