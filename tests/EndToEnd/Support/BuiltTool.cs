namespace ThzRepro.Tests;

/// <summary>The tool that was built with the tests.</summary>
internal static class BuiltTool
{
    public static Command Command(params string[] arguments) => Tests.Command.Dotnet([Path.Combine(AppContext.BaseDirectory, "thzrepro.dll"), .. arguments]);
}
