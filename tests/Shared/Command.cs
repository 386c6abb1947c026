using System.Collections.Immutable;
using System.Diagnostics;
using System.Text;

namespace ThzRepro.Tests;

/// <summary>A program to run as a real process, with no input.</summary>
internal sealed record Command(string Program, params string[] Arguments)
{
    /// <summary>
    /// What Run calls with the folder, in place of starting the program. Whatever needs a process of its own, such as
    /// another environment, goes without it.
    /// </summary>
    public Func<string, Outcome> Shortcut { get; init; }

    private string Folder { get; init; } = AppContext.BaseDirectory;

    private ImmutableDictionary<string, string> Variables { get; init; } = [];

    /// <summary>
    /// A script for a POSIX shell, which stops at the first command that fails. It gets the arguments as "$@".
    /// </summary>
    public static Command Shell(string script, params string[] arguments) =>
        new("sh", ["-ec", script, "sh", .. arguments]);

    public static Command Dotnet(params string[] arguments)
    {
        var command = new Command(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments);

        // A build ends before a profiling JIT could pay for itself.
        return command.With("DOTNET_TieredPGO", "0");
    }

    public Command In(string folder) => this with { Folder = folder };

    /// <summary>Sets an environment variable, or removes it if the value is null.</summary>
    public Command With(string variable, string value) =>
        InOwnProcess() with
        {
            Variables = Variables.SetItem(variable, value),
        };

    public Command InOwnProcess() => this with { Shortcut = null };

    /// <summary>The same command, as the last arguments of another program.</summary>
    public Command Under(string program, params string[] arguments) =>
        InOwnProcess() with
        {
            Program = program,
            Arguments = [.. arguments, Program, .. Arguments],
        };

    /// <summary>
    /// The command as a terminal would start it. It leads a process group, and it receives SIGINT even if the tests run
    /// in the background. This works only on Linux.
    /// </summary>
    public Command AsForegroundJob() => Under("setsid", "env", "--default-signal=INT");

    public RunningCommand Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return new(Process.Start(start));
    }

    public Outcome Run()
    {
        if (Shortcut is not null)
            return Shortcut(Folder);

        using var running = Start();
        return running.Finish();
    }

    /// <summary>Runs the command, and asserts that it succeeds and prints each phrase.</summary>
    public Outcome Succeeds(params string[] phrases) => Run().Expect(0, phrases);

    /// <summary>Runs the command, and asserts that it ends with this status and prints each phrase.</summary>
    public Outcome Fails(int status, params string[] phrases) => Run().Expect(status, phrases);
}
