using System.Diagnostics;
using System.Text;
using Microsoft.Build.Framework;

namespace ThzRepro.Build;

/// <summary>
/// Draws or verifies figures during a build. The work runs in the thzrepro tool, as a process of its own. That keeps
/// Skia's native libraries and the trials' memory out of MSBuild. The tool's progress, warnings and errors go into the
/// build's log.
/// </summary>
public sealed class DrawFigures : Microsoft.Build.Utilities.Task, ICancelableTask
{
    // The value of Figure that stands for the paper's figures. Their items have it as their Group.
    private const string Paper = "paper";

    // MSBuild calls Cancel on another thread, so this lock guards the two fields below.
    private readonly Lock gate = new();
    private Process? process;
    private bool cancelled;

    /// <summary>The path of thzrepro.dll.</summary>
    [Required]
    public string Worker { get; set; } = "";

    /// <summary>All of the project's figures: experiment files, or names of built-in ones.</summary>
    [Required]
    public ITaskItem[] Figures { get; set; } = [];

    /// <summary>
    /// The folder of the committed results, and of claims.toml if there is one. Only a default run writes into it.
    /// </summary>
    [Required]
    public string Folder { get; set; } = "";

    /// <summary>The names of the figures to take, or of their items' Group, or none for all.</summary>
    public string[] Figure { get; set; } = [];

    /// <summary>The seed, in place of each experiment's.</summary>
    public string Seed { get; set; } = "";

    /// <summary>The number of trials, in place of each experiment's. With Verify, it asks for a spot check.</summary>
    public string Trials { get; set; } = "";

    /// <summary>The profile: quick, default or paper.</summary>
    public string Profile { get; set; } = "";

    /// <summary>The folder for the results, in place of the one that the run would choose.</summary>
    public string Out { get; set; } = "";

    /// <summary>HITRAN line lists, in place of the built-in absorption table.</summary>
    public string Lines { get; set; } = "";

    /// <summary>Your own estimators and designs: files in Python or in MATLAB's language.</summary>
    public string[] Add { get; set; } = [];

    /// <summary>Changes to settings, each written as key=value.</summary>
    public string[] Set { get; set; } = [];

    /// <summary>Whether each figure also gets a table of its trials.</summary>
    public bool PerTrial { get; set; }

    /// <summary>Whether to compute every trial, whatever is stored.</summary>
    public bool Fresh { get; set; }

    /// <summary>Whether to compute the existing results again and compare, and write nothing.</summary>
    public bool Verify { get; set; }

    private string[] WantedNames => [.. Figure.SelectMany(SplitNames)];

    /// <inheritdoc/>
    public override bool Execute()
    {
        var all = Figures.Select(figure => figure.ItemSpec).Distinct().ToArray();
        var chosen = Choose(all);
        if (Log.HasLoggedErrors)
            return false;

        var arguments = Verify ? VerifyArguments(chosen) : RunArguments(chosen, runsAll: chosen.Length == all.Length);
        var status = RunWorker(arguments);
        if (Log.HasLoggedErrors)
            return false;

        // A build must not fail without a message.
        if (cancelled)
            Log.LogError("The figures were stopped before the end.");
        else if (status != 0)
            Log.LogError($"thzrepro ended with status {status}.");
        return !Log.HasLoggedErrors;
    }

    /// <summary>
    /// Closes the worker's input. The worker then stores what it has, and stops. Killing it would be no quicker, and
    /// would leave no message.
    /// </summary>
    public void Cancel()
    {
        lock (gate)
        {
            cancelled = true;
            process?.StandardInput.Close();
        }
    }

    // On SIGTERM "dotnet build" exits at once with status 0, which a script would take for finished figures.
    private static void FailTheExit(object? sender, EventArgs arguments) => Environment.ExitCode = 1;

    private static string NameOf(string figure) => Path.GetFileNameWithoutExtension(figure);

    private static string GroupOf(ITaskItem figure) => figure.GetMetadata("Group");

    private static string[] SplitNames(string names) =>
        names.Split([',', '+'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    // MSBuild passes a property that was not set as empty text.
    private static IEnumerable<string> Option(string name, params string[] values) =>
        values.Where(value => value != "").SelectMany(value => new[] { name, value });

    // The figures that the Figure property names. Each unknown name is logged as an error.
    private string[] Choose(string[] all)
    {
        if (WantedNames.Length == 0)
            return all;

        var groups = Figures.Select(GroupOf).Where(group => group != "").Distinct();
        string[] knownNames = [.. all.Select(NameOf), .. groups];
        foreach (var unknown in WantedNames.Except(knownNames, StringComparer.OrdinalIgnoreCase))
            Log.LogError("Figure is \"{0}\", but must be one of: {1}.", unknown, string.Join(", ", knownNames));

        bool IsWanted(string name) => WantedNames.Contains(name, StringComparer.OrdinalIgnoreCase);
        var wanted = Figures.Where(figure => IsWanted(NameOf(figure.ItemSpec)) || IsWanted(GroupOf(figure)));
        return [.. wanted.Select(figure => figure.ItemSpec).Distinct()];
    }

    private List<string> RunArguments(string[] figures, bool runsAll)
    {
        List<string> arguments = ["run", .. figures, "--default-out", Folder, .. Option("--out", Out)];
        arguments.AddRange([.. Option("--add", Add), .. Option("--set", Set), .. Option("--lines", Lines)]);
        arguments.AddRange([.. Option("--seed", Seed), .. Option("--trials", Trials), .. Option("--profile", Profile)]);
        if (Fresh)
            arguments.Add("--fresh");
        if (PerTrial)
            arguments.Add("--per-trial");

        // The report on the claims covers all figures or the paper's, so a run of others leaves it alone. The claims
        // are also about the figures' own settings, and changed ones may not have the series that they name.
        var claims = Path.Combine(Folder, "claims.toml");
        var hasPaperGroup = Figures.Any(figure => GroupOf(figure) == Paper);
        var runsPaper = hasPaperGroup && WantedNames.Contains(Paper, StringComparer.OrdinalIgnoreCase) && !runsAll;
        if ((runsAll || runsPaper) && Set.Length == 0 && File.Exists(claims))
            arguments.AddRange(["--claims", claims]);
        if (runsPaper)
            arguments.Add("--paper-build");
        return arguments;
    }

    private List<string> VerifyArguments(string[] figures)
    {
        List<string> arguments = ["verify"];
        var resultsFolder = Out == "" ? Folder : Out;
        foreach (var figure in figures)
        {
            // A built-in drawing has no manifest. An experiment file without one is an error, which the worker reports.
            var manifest = Path.Combine(resultsFolder, NameOf(figure) + ".json");
            var isExperimentFile = Path.HasExtension(figure);
            if (isExperimentFile || File.Exists(manifest))
                arguments.Add(manifest);
        }

        return [.. arguments, .. Option("--add", Add), .. Option("--trials", Trials)];
    }

    private ProcessStartInfo WorkerStart(List<string> arguments)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        return new ProcessStartInfo(dotnet, [Worker, .. arguments, "--stop-with-input"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
    }

    private int RunWorker(List<string> arguments)
    {
        using var worker = new Process { StartInfo = WorkerStart(arguments) };
        worker.OutputDataReceived += (_, line) => Relay(line.Data);
        worker.ErrorDataReceived += (_, line) => Relay(line.Data);
        lock (gate)
        {
            if (cancelled)
                return 1;
            worker.Start();
            process = worker;
        }

        worker.BeginOutputReadLine();
        worker.BeginErrorReadLine();
        AppDomain.CurrentDomain.ProcessExit += FailTheExit;
        worker.WaitForExit();
        AppDomain.CurrentDomain.ProcessExit -= FailTheExit;
        lock (gate)
            process = null;
        return worker.ExitCode;
    }

    // The worker starts a line with "error: " or "warning: " to give its level. A null line ends the output.
    private void Relay(string? line)
    {
        switch (line?.Split(": ", 2))
        {
            case ["error", var message]:
                Log.LogError("{0}", message);
                break;
            case ["warning", var message]:
                Log.LogWarning("{0}", message);
                break;
            case not null:
                Log.LogMessage(MessageImportance.High, "{0}", line);
                break;
        }
    }
}
