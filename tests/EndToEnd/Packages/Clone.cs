namespace ThzRepro.Tests;

/// <summary>
/// A newcomer's machine. It has a clone of the working tree from a git URL, a home with no fonts, and a package cache
/// that has never seen ThzRepro. The tests of the build and of the packages share it, so it is compiled only once.
/// </summary>
public sealed class Clone : IDisposable
{
    private readonly Lazy<string> folder;
    private readonly Lazy<string> packages;

    public Clone()
    {
        folder = new(Fetch);
        packages = new(PackAndDelete);
    }

    internal Scratch Scratch { get; } = new();

    internal string Folder => folder.Value;

    /// <summary>The folder of the packages. Asking for it packs the clone, and then deletes the clone.</summary>
    internal string Packages => packages.Value;

    public void Dispose() => Scratch.Dispose();

    // The checkout's own build has run the analyzers, which take half of the compiler's time.
    internal Command Dotnet(params string[] arguments) =>
        Command.Dotnet(arguments).In(Folder).With("RunAnalyzers", "false");

    internal Command Shell(string script) => Command.Shell(script).In(Folder).With("RunAnalyzers", "false");

    /// <summary>A command in a folder of someone who has only the packages.</summary>
    internal Command Outside(string project, Command command)
    {
        Assert.True(Directory.Exists(Packages));
        var projectFolder = Directory.CreateDirectory(Scratch[$"outside/{project}"]);
        return command
            .In(projectFolder.FullName)
            .With("HOME", Scratch["home"])
            .With("DOTNET_CLI_HOME", Scratch["home"])
            .With("NUGET_PACKAGES", Scratch["cache"])
            .With("FONTCONFIG_FILE", Scratch["home/no-fonts.conf"]);
    }

    private static DirectoryInfo UsersPackageCache()
    {
        var listing = Command.Dotnet("nuget", "locals", "global-packages", "--list", "--force-english-output");

        // The output reads "global-packages: PATH".
        var path = listing.Succeeds().Output.Split(": ", 2)[1];
        return new DirectoryInfo(path.Trim());
    }

    // The clone has the files as they are now, whether they are committed or not.
    private string Fetch()
    {
        const string Script = """
            git init --quiet --bare origin
            git --git-dir=origin --work-tree="$1" add --all
            git --git-dir=origin --work-tree="$1" -c user.name=test -c user.email=test -c commit.gpgSign=false \
                commit --quiet --no-verify --message=Snapshot
            git clone --quiet "file://$PWD/origin" clone
            """;
        var command = Command.Shell(Script, Checkout.Root).In(Scratch.Folder);
        command.With("GIT_DIR", null).With("GIT_INDEX_FILE", null).Succeeds();
        Scratch.Write("clone/figures/specs/tiny.toml", ToolTest.Tiny);

        // No test here reads the numbers of these figures, whose BL on System-I would take most of a minute.
        foreach (var figure in new[] { "fig2a", "fig3a", "fig4b" })
            Scratch.Edit($"clone/figures/specs/{figure}.toml", "system = \"I\"", "system = \"I\"\nbl_iterations = 3");
        return Scratch["clone"];
    }

    private string PackAndDelete()
    {
        // The manual's own commands do the packing, so they are tested too.
        var manualsCommands = new ManualPage("docs/library.md").Commands;
        Shell(string.Join('\n', manualsCommands)).Succeeds("thzrepro");
        Directory.Move(Scratch["clone/packages"], Scratch["packages"]);
        Directory.Delete(Folder, recursive: true);

        CreatePackageCache();
        CreateHome();
        return Scratch["packages"];
    }

    // NuGet would prefer a ThzRepro of the same version that is already in the user's cache. So the tests get a cache
    // of their own. It links to all other packages, which saves downloading them.
    private void CreatePackageCache()
    {
        Directory.CreateDirectory(Scratch["cache"]);
        foreach (var package in UsersPackageCache().GetDirectories())
        {
            if (!package.Name.StartsWith("thzrepro", StringComparison.Ordinal))
                Directory.CreateSymbolicLink(Scratch[$"cache/{package.Name}"], package.FullName);
        }
    }

    private void CreateHome()
    {
        var nugetConfig = $"""
            <configuration>
              <packageSources><add key="local" value="{Scratch["packages"]}" /></packageSources>
            </configuration>
            """;
        Scratch.Write("home/.nuget/NuGet/NuGet.Config", nugetConfig);
        Scratch.Write("home/no-fonts.conf", "<fontconfig />");
    }
}
