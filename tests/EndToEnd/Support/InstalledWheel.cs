namespace ThzRepro.Tests;

/// <summary>The fresh Python environment into which .ci/run has installed the wheel.</summary>
internal static class InstalledWheel
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("THZREPRO_TEST_WHEEL");

    /// <summary>The program inside the package, or null if there is no such environment.</summary>
    public static string Tool { get; } = Folder is null ? null : FindTool();

    /// <summary>One of the environment's commands, on a machine that has no .NET and no other Python.</summary>
    public static Command Command(string name, params string[] arguments) =>
        new Command(Path.Combine(Folder, "bin", name), arguments)
            .With("PATH", "/nowhere")
            .With("DOTNET_ROOT", "/nowhere")
            .With("DOTNET_EnableWriteXorExecute", null)
            .With("THZREPRO_PYTHON", null)
            .With("THZREPRO_TOOL", null);

    private static string FindTool()
    {
        var libraries = Directory.GetDirectories(Path.Combine(Folder, "lib"), "python3.*")[0];
        return Path.Combine(libraries, "site-packages/thzrepro/_bundle/thzrepro");
    }
}
