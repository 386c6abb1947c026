namespace ThzRepro.Tests;

/// <summary>
/// A newcomer's machine: a clone of the working tree from a git URL, a home with no fonts, and a package cache that has never seen ThzRepro.
/// The build's tests and the packages share it, so that it is compiled once.
/// </summary>
public sealed class Clone : IDisposable
{
    private readonly Lazy<string> folder;
    private readonly Lazy<string> packages;

    public Clone() => (folder, packages) = (new(Fetch), new(PackAndDelete));

    internal Scratch Scratch { get; } = new();

    internal string Folder => folder.Value;

    /// <summary>The folder of the packages. Asking for it is the end of the clone.</summary>
    internal string Packages => packages.Value;

    public void Dispose() => Scratch.Dispose();

    // The checkout's own build has run the analyzers, which take half of the compiler's time.
    internal Command Dotnet(params string[] arguments) => Command.Dotnet(arguments).In(Folder).With("RunAnalyzers", "false");

    internal Command Shell(string script) => Command.Shell(script).In(Folder).With("RunAnalyzers", "false");

    /// <summary>A command in a folder of someone who has only the packages.</summary>
    internal Command Outside(string project, Command command)
    {
        Assert.True(Directory.Exists(Packages));
        return command.In(Directory.CreateDirectory(Scratch[$"outside/{project}"]).FullName)
            .With("HOME", Scratch["home"]).With("DOTNET_CLI_HOME", Scratch["home"]).With("NUGET_PACKAGES", Scratch["cache"])
            .With("FONTCONFIG_FILE", Scratch["home/no-fonts.conf"]);
    }

    // It takes the files as they are now, committed or not.
    private string Fetch()
    {
        Command.Shell(
            """
            git init --quiet --bare origin
            git --git-dir=origin --work-tree="$1" add --all
            git --git-dir=origin --work-tree="$1" -c user.name=test -c user.email=test -c commit.gpgSign=false commit --quiet --no-verify --message=Snapshot
            git clone --quiet "file://$PWD/origin" clone
            """,
            Checkout.Root).In(Scratch.Folder).With("GIT_DIR", null).With("GIT_INDEX_FILE", null).Succeeds();
        Scratch.Write("clone/figures/specs/tiny.toml", ToolTest.Tiny);
        return Scratch["clone"];
    }

    private string PackAndDelete()
    {
        // By the manual's own commands.
        Shell(string.Join('\n', new ManualPage("docs/library.md").Commands)).Succeeds("thzrepro");
        Directory.Move(Scratch["clone/packages"], Scratch["packages"]);
        Directory.Delete(Folder, recursive: true);

        // NuGet would prefer a ThzRepro of the same version that is already in the user's cache. Links to everything else spare the downloads.
        Directory.CreateDirectory(Scratch["cache"]);
        var cache = Command.Dotnet("nuget", "locals", "global-packages", "--list", "--force-english-output").Succeeds().Output.Split(": ", 2)[1].Trim();
        foreach (var package in new DirectoryInfo(cache).GetDirectories().Where(package => !package.Name.StartsWith("thzrepro", StringComparison.Ordinal)))
            Directory.CreateSymbolicLink(Scratch[$"cache/{package.Name}"], package.FullName);
        Scratch.Write("home/no-fonts.conf", "<fontconfig />");
        Scratch.Write("home/.nuget/NuGet/NuGet.Config",
            $"""<configuration><packageSources><add key="local" value="{Scratch["packages"]}" /></packageSources></configuration>""");
        return Scratch["packages"];
    }
}
