namespace ThzRepro.Figures;

/// <summary>
/// The commands of the tool. This class and <see cref="ToolArguments"/> are all that the project Cli sees of this one.
/// They are internal because the promise to users is the command line, and a public copy of it would be a second one.
/// </summary>
/// <remarks>
/// Each command returns the exit status: 0 when it is done, 1 when a check failed or the work could not finish, and 2
/// for bad input.
/// </remarks>
internal sealed partial class Tool
{
    private const int Done = 0;
    private const int Failed = 1;
    private const int BadInput = 2;

    private readonly CancellationToken stop;
    private readonly Reporter reporter;

    public Tool(CancellationToken stop)
        : this(Reporter.StandardError, stop) { }

    private Tool(Reporter reporter, CancellationToken stop)
    {
        this.reporter = reporter;
        this.stop = stop;
    }

    /// <summary>The sentence " Did you mean X?" for a mistyped command or option, or nothing.</summary>
    public static string Suggestion(IEnumerable<string> names, string typed) => Names.Suggestion(names, typed);

    /// <summary>Reports a command line that cannot be parsed.</summary>
    public int Refuse(string message) => Fail(BadInput, message);

    public int List(ToolArguments arguments) =>
        Attempt(() => Console.WriteLine(arguments.Markdown ? ListCommand.AsMarkdown() : ListCommand.AsText()));

    public int Cite(ToolArguments arguments) =>
        Attempt(() => Console.WriteLine(CiteCommand.Run(arguments.Operands[0])));

    public int Run(ToolArguments arguments) =>
        WithRequest(arguments, request => RunCommandOf(arguments, request).Run(PoolFor(arguments), reporter));

    public int Check(ToolArguments arguments) => WithRequest(arguments, request =>
        {
            var command = new CheckCommand(request, arguments.Claims!, arguments.Claim!)
            {
                ChoiceName = arguments.Choice,
                Settle = Parse(arguments.Settle, SpecReader.Trials, "settle"),
                OutFolder = arguments.Out,
            };
            Print(command.Run(PoolFor(arguments), reporter));
        });

    public int Merge(ToolArguments arguments) => WithRequest(arguments, request =>
        {
            var output = new OutputFolder(arguments.Out!, reporter) { PerTrial = arguments.PerTrial };
            var pool = PoolFor(arguments);
            MergeCommand.Run(arguments.Operands, arguments.Figures, request.Outside, output, pool, reporter);
        });

    public int Submit(ToolArguments arguments) => WithRequest(arguments, request =>
        {
            var jobs = ValueKind.Integer(1, Shard.MostShards).Parse(arguments.Jobs!, "jobs");
            var command = new SubmitCommand(request, jobs, ThreadsOf(arguments), arguments.Out!, arguments.OwnCommand);
            Print(command.Run(arguments.Print, arguments.SbatchOptions, reporter));
        });

    public int Verify(ToolArguments arguments) => WithRequest(arguments, request =>
        {
            foreach (var manifest in arguments.Operands)
                Print(Verify(manifest, arguments, request));
        });

    public int Estimate(ToolArguments arguments) =>
        WithRequest(arguments, request => EstimateOf(new ArraysInFile(arguments.Operands[0]), arguments, request));

    public int Channels(ToolArguments arguments) =>
        WithRequest(arguments, request => ChannelsOf(arguments, request).Run(reporter, stop));

    public int Absorption(ToolArguments arguments) => Attempt(() => UntilStopped(() => ComputeAbsorption(arguments)));

    private static T? Parse<T>(string? text, ValueKind<T> kind, string name)
        where T : struct => text is null ? null : kind.Parse(text, name);

    private static int? ThreadsOf(ToolArguments arguments) =>
        Parse(arguments.Threads, ValueKind.Integer(1, TrialPool.MostThreads), "threads");

    private static RunRequest RequestOf(ToolArguments arguments, AddedFiles added) =>
        new(PaperFigures.Expand(arguments.Operands))
        {
            Seed = Parse(arguments.Seed, SpecReader.Seed, "seed"),
            Trials = Parse(arguments.Trials, SpecReader.Trials, "trials"),
            Profile = Parse(arguments.Profile, ValueKind.Choice<Profile>(), "profile") ?? Profile.Default,
            Lines = LinesOf(arguments),

            // This comes first, since it explains the keys that are no settings.
            FigureChanges = FigureChanges.Among(arguments.Set),
            SettingChanges =
            [
                .. arguments.SettingChanges.Select(text => Assignment.Parse(text, added.Parts.SettingNamed)),
            ],
            Fresh = arguments.Fresh,
            PerTrial = arguments.PerTrial,
            CdfAt = arguments.CdfAt,
            Added = added,
            ChannelFiles = arguments.ChannelFiles,
        };

    private static LineSource? LinesOf(ToolArguments arguments)
    {
        if (arguments.Lines is not null)
            return new(arguments.Lines, arguments.Columns, arguments.GasOfLines);
        if (arguments.Columns is not null || arguments.GasOfLines is not null)
            throw new BadInputException("--columns and --gas-of-lines describe line lists, so they need --lines.");
        return null;
    }

    private static List<Assignment> AirOf(ToolArguments arguments)
    {
        (string Key, string? Value)[] options =
        [
            ("temperature", arguments.Temperature),
            ("pressure", arguments.Pressure),
            ("water", arguments.Water),
            ("absorption_model", arguments.AbsorptionModel),
        ];
        var given = options.Where(option => option.Value is not null);
        var air = given.Select(option => Setting.Named(option.Key).To(option.Value!));
        return [.. air, .. arguments.Set.Select(Assignment.Parse)];
    }

    private static RunCommand RunCommandOf(ToolArguments arguments, RunRequest request) =>
        new(request)
        {
            OutFolder = arguments.Out,
            ProjectFolder = arguments.ProjectFolder,
            Shard = arguments.Shard is null ? Shard.Whole : Shard.Parse(arguments.Shard),
            ClaimsPath = arguments.Claims,
            IsPaperBuild = arguments.IsPaperBuild,
        };

    private string Verify(string manifest, ToolArguments arguments, RunRequest request) =>
        VerifyCommand.Run(manifest, spotTrials: request.Trials, request.Outside, PoolFor(arguments));

    private IReadOnlyList<ArrayVariable> EstimateOf(IArrays measurements, ToolArguments arguments, RunRequest common)
    {
        var isFile = AddedFiles.IsFile(arguments.Method!);
        var added = common.Added.Parts;
        var method = isFile ? added.All[0].Estimator : added.MethodNamed(arguments.Method!);
        if (method is null)
            throw new BadInputException($"{arguments.Method} has no estimator.");
        foreach (var (key, _) in common.FigureChanges.Entries)
            throw new BadInputException($"{key} belongs to a figure. Here --set takes only the method's settings.");

        var request = new EstimateRequest(measurements, method, arguments.Out)
        {
            Settings = common.SettingChanges,
            TrustsAxes = arguments.TrustsAxes,
            Grid = arguments.Grid,
            Axes = arguments.Axes,
            BeamsPerSlot = arguments.BeamsPerSlot,
            Normalize = arguments.Normalize,
            Plot = arguments.Plot,
        };
        return new EstimateCommand(request, PoolFor(arguments), reporter).Run();
    }

    private static ChannelsCommand ChannelsOf(ToolArguments arguments, RunRequest request)
    {
        var series = Parse(arguments.Series, ValueKind.Integer(1, Experiment.MostSeries), "series") ?? 1;
        return new(request, series, arguments.Out)
        {
            At = arguments.At,
            Trial = Parse(arguments.Trial, ValueKind.Integer(0, Experiment.MostTrials - 1), "trial"),
        };
    }

    private void ComputeAbsorption(ToolArguments arguments)
    {
        if (arguments.WriteTable is { } tablePath)
        {
            var source = LinesOf(arguments) ?? throw new BadInputException("--write-table needs --lines.");
            AbsorptionCommand.WriteTable(source, tablePath, reporter);
            return;
        }

        var table = SpectrumOf(arguments).AsCsv();
        reporter.ClearProgress();
        Console.Write(table);
    }

    private AbsorptionCommand.Spectrum SpectrumOf(ToolArguments arguments)
    {
        const string NoFrequency = "--frequency is missing. Give one such as 0.3THz, or a range such as 0.1THz:1THz.";
        var lines = LinesOf(arguments);
        var frequencies = arguments.Frequency ?? throw new BadInputException(NoFrequency);
        return AbsorptionCommand.Run(frequencies, AirOf(arguments), lines, arguments.Plot, reporter);
    }

    private void Print(string text)
    {
        reporter.ClearProgress();
        Console.WriteLine(text);
    }

    private TrialPool PoolFor(ToolArguments arguments) =>
        new(ThreadsOf(arguments) ?? TrialPool.DefaultThreads, reporter, stop);

    // Added code runs for as long as the command does. If it fails, the user is told how to get its input.
    private int WithRequest(ToolArguments arguments, Action<RunRequest> command) =>
        Attempt(() =>
        {
            using var added = AddedFiles.Load(arguments.Code, reporter, stop);
            var request = RequestOf(arguments, added);
            try
            {
                UntilStopped(() => command(request));
            }
            catch (TrialFailedException failure)
            {
                var export = request.ExportCommand(failure);
                throw new WorkFailedException(
                    $"{failure.Message}\nFinished trials are kept. This exports the input of that call:\n    {export}"
                );
            }
        });

    // The work has a thread of its own, which a stop may leave behind to end with the process. Trials are stored as
    // they finish, so none of those is lost.
    private void UntilStopped(Action command)
    {
        var work = Task.Factory.StartNew(command, TaskCreationOptions.LongRunning);
        reporter.WaitFor(work, stop);
        work.GetAwaiter().GetResult();
    }

    private int Attempt(Action command)
    {
        try
        {
            command();
            return Done;
        }
        catch (Exception error) when (Failure.Of(error) is { } failure)
        {
            return Fail(failure.IsBadInput ? BadInput : Failed, failure.Message);
        }
    }

    private int Fail(int status, string message)
    {
        reporter.Say("error: " + message);
        return status;
    }
}
