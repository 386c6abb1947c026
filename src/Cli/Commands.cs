using System.CommandLine;
using ThzRepro.Figures;
using static ThzRepro.Cli.Options;

namespace ThzRepro.Cli;

/// <summary>The commands and their arguments. Each hands its work to <see cref="Tool"/>.</summary>
internal sealed class Commands(Tool tool, StopSignals signals, IReadOnlyList<string> sbatchOptions)
{
    private const string FigureHelp =
        "A built-in figure, an experiment file (.toml), a manifest (.json), or paper for the paper's eight.";
    private const string ManifestHelp = "The NAME.json of a result.";

    public RootCommand Root =>
        new("Redraws the figures of arXiv:2109.09664, and runs your own settings and data through the same code.")
        {
            Run(),
            List(),
            Check(),
            Merge(),
            Submit(),
            Verify(),
            Cite(),
            Estimate(),
            Channels(),
            Absorption(),
            Serve(),
        };

    private static Argument<string[]> One(string name, string description) =>
        new(name)
        {
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = parsed => [parsed.Tokens[0].Value],
        };

    private static Argument<string[]> Several(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    // When it is started as "dotnet thzrepro.dll", the process is the host, which needs the assembly's path.
    private static string[] OwnCommand()
    {
        var process = Environment.ProcessPath!;
        var isHost = Path.GetFileNameWithoutExtension(process) == "dotnet";
        return isHost ? [process, typeof(Commands).Assembly.Location] : [process];
    }

    private Command Run()
    {
        Option[] options =
        [
            .. OfExperiment,
            Fresh,
            PerTrial,
            CdfAt,
            Threads,
            Out(
                "DIR",
                "The folder for the results. The default is results, or a folder in it named after the options."
            ),
            Text("--shard", "I/N", "Computes only this part of the trials, counted from 0, for merge."),
            Text("--claims", "FILE", "Tests these claims, and writes REPORT.md."),
            Text("--default-out", "DIR", "The folder of a project's committed results.").Hidden(),
            Flag("--paper-build", "Reports only on the paper's figures.").Hidden(),
            StopWithInput,
        ];
        const string Description = "Runs experiments, and writes their tables, plots and manifests.";
        return Define("run", Description, Several("figure", FigureHelp), options, tool.Run);
    }

    private Command List()
    {
        Option[] options = [Flag("--markdown", "Writes the list as the manual's reference.")];
        return Define("list", "Shows the figures, methods, metrics and keys.", operands: null, options, tool.List);
    }

    private Command Check()
    {
        Option[] options =
        [
            Text("--claims", "FILE", "The claims file.").Required(),
            Text("--claim", "N", "The claim's number, from 1.").Required(),
            Text(
                "--choice",
                "NAME",
                "Tests it under this choice, on the smaller setup of the reruns. none changes no choice."
            ),
            Text("--settle", "N", "Tests each unclear point again with N trials."),
            .. OfExperiment,
            Fresh,
            Threads,
            Out("DIR", "The folder whose stored trials are used and added to. The default is results."),
        ];
        const string Description = "Tests one claim, and prints its verdict and numbers.";
        return Define("check", Description, Several("figure", FigureHelp), options, tool.Check);
    }

    private Command Merge()
    {
        Option[] options =
        [
            Out("DIR", "The folder for the results.").Required(),
            Repeated("--figure", "NAME", "Merges only this figure. It may be repeated."),
            PerTrial,
            Add,
            ChannelFiles,
            Threads,
        ];
        var folders = Several("folder", "The folders that shards ran into.");
        return Define("merge", "Joins shards, and writes the results.", folders, options, tool.Merge);
    }

    private Command Submit()
    {
        Option[] options =
        [
            Text("--jobs", "N", "The number of shards.").Required(),
            Out("DIR", "The folder for the results, which every node must see.").Required(),
            Flag("--print", "Shows the scripts, and sends nothing."),
            .. OfExperiment,
            Fresh,
            PerTrial,
            CdfAt,
            Threads,
        ];
        int Send(ToolArguments arguments) =>
            tool.Submit(arguments with { SbatchOptions = sbatchOptions, OwnCommand = OwnCommand() });

        const string Description = "Sends a run to Slurm. Options after -- go to sbatch.";
        return Define("submit", Description, Several("figure", FigureHelp), options, Send);
    }

    private Command Verify()
    {
        Option[] options =
        [
            Text("--trials", "N", "Only spot-checks the first N trials, against the values in the manifest."),
            Add,
            ChannelFiles,
            Threads,
            StopWithInput,
        ];
        const string Description = "Computes results again from their manifests, and compares.";
        return Define("verify", Description, Several("manifest", ManifestHelp), options, tool.Verify);
    }

    private Command Cite()
    {
        const string Description = "Prints a sentence for a paper, the exact command and BibTeX.";
        return Define("cite", Description, One("manifest", ManifestHelp), options: [], tool.Cite);
    }

    private Command Estimate()
    {
        Option[] options =
        [
            Text("--method", "M", "The estimator, such as bl or adaptive, or your own FILE.py or FILE.m.").Required(),
            Text(
                "--axes",
                "NAMES",
                "Y's axes in order, from rx, tx, subcarriers, blocks, trials and re_im. H gets the same order."
            ),
            Text("--grid", "G|GR,GT", "The dictionary's cells at both ends, or at the receiver and the transmitter."),
            Text(
                "--beams-per-slot",
                "N|all",
                "How many receive beams in a row were heard at once, and so share their noise: a number, or all."
            ),
            Flag("--normalize", "Scales the data to gains near 1 for methods that expect them, and the result back."),
            Text("--plot", "FILE", "A .png, .pdf or .svg file for a picture of the rays over the angular power."),
            Repeated("--set", "KEY=VALUE", "Changes a setting of the method, such as bl_iterations=200."),
            Add,
            Threads,
            Out("FILE", "The .npz or .mat file for H.").Required(),
        ];
        var input = One("measurements", "A .npz or .mat file with Y, F, W and noise_variance.");
        return Define("estimate", "Estimates the channel from your own measurements.", input, options, tool.Estimate);
    }

    private Command Channels()
    {
        Option[] options =
        [
            .. OfExperiment,
            Text("--series", "N", "The series whose settings to take, counted from 1. The default is the first."),
            Text(
                "--at",
                "VALUE",
                "Values of the swept setting, such as 0,10,20. The default is the sweep's middle one."
            ),
            Text("--trial", "N", "Only this trial, counted from 0, as added code gets it."),
            Out("FILE", "The .npz or .mat file to write.").Required(),
        ];
        const string Description = "Exports an experiment's channels, rays, beams and pilots.";
        return Define("channels", Description, One("figure", FigureHelp), options, tool.Channels);
    }

    private Command Absorption()
    {
        Option[] options =
        [
            Text("--frequency", "F", "Frequencies such as 0.3THz,557GHz, or a range FROM:TO or FROM:TO:STEP."),
            Text("--temperature", "T", "The default is 296K."),
            Text("--pressure", "P", "The default is 101325Pa."),
            Text("--water", "Q", "A mole fraction, \"50 %RH\" or \"7.5 g/m3\". The default is 0.01."),
            Text("--model", "NAME", "hitran, which is the default, or itu-p676."),
            Set,
            .. OfLineLists,
            Text("--plot", "FILE", "Also draws k into a .png, .pdf or .svg file."),
            Text("--write-table", "FILE", "Computes the built-in table from --lines, in place of printing k."),
        ];
        const string Description = "Prints the molecular absorption coefficient as CSV.";
        return Define("absorption", Description, operands: null, options, tool.Absorption);
    }

    private Command Serve()
    {
        var command = Define("serve", "Answers the Python package.", operands: null, options: [], tool.Serve);
        command.Hidden = true;
        return command;
    }

    private Command Define(
        string name,
        string description,
        Argument<string[]>? operands,
        Option[] options,
        Func<ToolArguments, int> action
    )
    {
        var command = new Command(name, description);
        if (operands is not null)
            command.Add(operands);
        foreach (var option in options)
            command.Add(option);

        command.SetAction(parsed =>
        {
            object? ValueOf(Option option) => parsed.GetResult(option)?.GetValueOrDefault<object>();
            var values = options.ToDictionary(option => option.Name, ValueOf);
            var arguments = new ToolArguments(operands is null ? [] : parsed.GetRequiredValue(operands), values);
            return Execute(command, arguments, action);
        });
        return command;
    }

    private int Execute(Command command, ToolArguments arguments, Func<ToolArguments, int> action)
    {
        // The parser takes a mistyped option for one more operand.
        var stray = arguments.Operands.FirstOrDefault(operand => operand.StartsWith("--", StringComparison.Ordinal));
        if (stray is not null)
        {
            var known = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
            return tool.Refuse($"There is no option {stray}.{Tool.Suggestion(known, stray)}");
        }

        if (arguments.StopsWithInput)
            signals.AlsoStopWhenInputCloses();
        return action(arguments);
    }
}
