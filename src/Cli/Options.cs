using System.CommandLine;

namespace ThzRepro.Cli;

/// <summary>
/// Declares options. Those that several commands share stand here, and the others beside their command. The
/// tool reads each by its name, in <see cref="Figures.ToolArguments"/>.
/// </summary>
internal static class Options
{
    public static Option Threads { get; } =
        Text("--threads", "N", "The threads to use. The results do not depend on it.");

    public static Option StopWithInput { get; } = Flag("--stop-with-input", "Stops when the input closes.").Hidden();

    public static Option Fresh { get; } = Flag("--fresh", "Computes every trial, whatever is stored.");

    public static Option Set { get; } =
        Repeated("--set", "KEY=VALUE", "Changes a key, such as rays=3. It may be repeated.");

    public static Option Add { get; } =
        Repeated(
            "--add",
            "FILE.py[:FUNCTION]|FILE.m",
            "Your own estimator or design, in Python or MATLAB's language. It may be repeated."
        );

    public static Option ChannelFiles { get; } =
        Repeated(
            "--channel-file",
            "FILE",
            "A file of channels that a manifest lists, if it is not beside the manifest. It may be repeated."
        );

    public static Option PerTrial { get; } =
        Flag("--per-trial", "Also writes NAME.trials.csv, with a row for each point and trial.");

    public static Option CdfAt { get; } =
        Text("--cdf-at", "VALUE", "Also draws the distribution over the trials, at this value of the sweep.");

    /// <summary>The options that name line lists.</summary>
    public static IReadOnlyList<Option> OfLineLists { get; } =
    [
        Text("--lines", "PATH", "HITRAN line lists, a file or a folder, in place of the built-in absorption table."),
        Text("--columns", "NAMES", "The columns of a line table with no header, such as local_iso_id,nu,sw."),
        Text("--gas-of-lines", "FORMULA", "The gas of a line table that does not name it, such as H2O."),
    ];

    /// <summary>The options that change an experiment.</summary>
    public static IReadOnlyList<Option> OfExperiment { get; } =
    [
        Text("--seed", "N", "The seed, in place of the experiment's."),
        Text("--trials", "N", "The number of trials, in place of the experiment's."),
        Text("--profile", "P", "quick, default or paper."),
        Set,
        Add,
        ChannelFiles,
        .. OfLineLists,
    ];

    /// <summary>The option --out, which each command describes in its own way.</summary>
    public static Option Out(string valueName, string description) => Text("--out", valueName, description);

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option Required(this Option option)
    {
        option.Required = true;
        return option;
    }

    /// <summary>Leaves an option out of the help, since only the build's task gives it.</summary>
    public static Option Hidden(this Option option)
    {
        option.Hidden = true;
        return option;
    }
}
