using System.CommandLine;
using ThzRepro.Figures;

namespace ThzRepro.Cli;

/// <summary>An option of the command line, and the place in the arguments where its value goes.</summary>
internal sealed record BoundOption(Option Option, Func<ToolArguments, ParseResult, ToolArguments> CopyValue);

/// <summary>
/// Declares options. Those that several commands share stand here, and the others beside their command.
/// </summary>
internal static class Options
{
    public static BoundOption Threads { get; } =
        Text("--threads", "N", "The threads to use. The results do not depend on it.", (arguments, value) =>
            arguments with
            {
                Threads = value,
            }
        );

    public static BoundOption Fresh { get; } =
        Flag("--fresh", "Computes every trial, whatever is stored.", (arguments, value) =>
            arguments with
            {
                Fresh = value,
            }
        );

    public static BoundOption Set { get; } =
        Repeated("--set", "KEY=VALUE", "Changes a key, such as rays=3. It may be repeated.", (arguments, values) =>
            arguments with
            {
                Set = values,
            }
        );

    public static BoundOption Add { get; } =
        Repeated(
            "--add",
            "FILE.py[:FUNCTION]|FILE.m",
            "Your own estimator or design, in Python or MATLAB's language. It may be repeated.",
            (arguments, values) => arguments with { Add = values }
        );

    public static BoundOption ChannelFiles { get; } =
        Repeated(
            "--channel-file",
            "FILE",
            "A file of channels that a manifest lists, if it is not beside the manifest. It may be repeated.",
            (arguments, values) => arguments with { ChannelFiles = values }
        );

    public static BoundOption PerTrial { get; } =
        Flag("--per-trial", "Also writes NAME.trials.csv, with a row for each point and trial.", (arguments, value) =>
            arguments with
            {
                PerTrial = value,
            }
        );

    public static BoundOption CdfAt { get; } =
        Text(
            "--cdf-at",
            "VALUE",
            "Also draws the distribution over the trials, at this value of the sweep.",
            (arguments, value) => arguments with { CdfAt = value }
        );

    /// <summary>The options that name line lists.</summary>
    public static IReadOnlyList<BoundOption> OfLineLists { get; } =
    [
        Text(
            "--lines",
            "PATH",
            "HITRAN line lists, a file or a folder, in place of the built-in absorption table.",
            (arguments, value) => arguments with { Lines = value }
        ),
        Text(
            "--columns",
            "NAMES",
            "The columns of a line table with no header, such as local_iso_id,nu,sw.",
            (arguments, value) => arguments with { Columns = value }
        ),
        Text(
            "--gas-of-lines",
            "FORMULA",
            "The gas of a line table that does not name it, such as H2O.",
            (arguments, value) => arguments with { GasOfLines = value }
        ),
    ];

    /// <summary>The options that change an experiment.</summary>
    public static IReadOnlyList<BoundOption> OfExperiment { get; } =
    [
        Text("--seed", "N", "The seed, in place of the experiment's.", (arguments, value) =>
            arguments with
            {
                Seed = value,
            }
        ),
        Text("--trials", "N", "The number of trials, in place of the experiment's.", (arguments, value) =>
            arguments with
            {
                Trials = value,
            }
        ),
        Text("--profile", "P", "quick, default or paper.", (arguments, value) => arguments with { Profile = value }),
        Set,
        Add,
        ChannelFiles,
        .. OfLineLists,
    ];

    /// <summary>The option --out, which each command describes in its own way.</summary>
    public static BoundOption Out(string valueName, string description) =>
        Text("--out", valueName, description, (arguments, value) => arguments with { Out = value });

    public static BoundOption Text(
        string name,
        string valueName,
        string description,
        Func<ToolArguments, string?, ToolArguments> put
    )
    {
        var option = new Option<string>(name) { HelpName = valueName, Description = description };
        return new(option, (arguments, parsed) => put(arguments, parsed.GetValue(option)));
    }

    public static BoundOption Repeated(
        string name,
        string valueName,
        string description,
        Func<ToolArguments, string[], ToolArguments> put
    )
    {
        var option = new Option<string[]>(name) { HelpName = valueName, Description = description };
        return new(option, (arguments, parsed) => put(arguments, parsed.GetValue(option) ?? []));
    }

    public static BoundOption Flag(string name, string description, Func<ToolArguments, bool, ToolArguments> put)
    {
        var option = new Option<bool>(name) { Description = description };
        return new(option, (arguments, parsed) => put(arguments, parsed.GetValue(option)));
    }

    public static BoundOption Required(this BoundOption bound)
    {
        bound.Option.Required = true;
        return bound;
    }

    /// <summary>Leaves an option out of the help, since only the build's task gives it.</summary>
    public static BoundOption Hidden(this BoundOption bound)
    {
        bound.Option.Hidden = true;
        return bound;
    }
}
