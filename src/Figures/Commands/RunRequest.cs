namespace ThzRepro.Figures;

/// <summary>The figures that a command was asked for, and what its options change in them.</summary>
internal sealed record RunRequest(IReadOnlyList<string> Figures)
{
    /// <summary>An experiment that no file holds. The one entry of <see cref="Figures"/> then stands for it.</summary>
    public (string Name, Node Document)? Unsaved { get; init; }

    public long? Seed { get; init; }

    public int? Trials { get; init; }

    public Profile Profile { get; init; } = Profile.Default;

    public LineSource? Lines { get; init; }

    public IReadOnlyList<Assignment> SettingChanges { get; init; } = [];

    public FigureChanges FigureChanges { get; init; } = FigureChanges.None;

    /// <summary>Whether to compute every trial, whatever is stored.</summary>
    public bool Fresh { get; init; }

    /// <summary>Whether to write a table of the trials too.</summary>
    public bool PerTrial { get; init; }

    /// <summary>The value of the sweep at which to draw the distribution too, or null.</summary>
    public string? CdfAt { get; init; }

    public AddedFiles Added { get; init; } = AddedFiles.None;

    /// <summary>Where the files of channels are that a manifest lists.</summary>
    public IReadOnlyList<string> ChannelFiles { get; init; } = [];

    public OutsideParts Outside => new(Added.Parts, ChannelFiles);

    public bool WithDiagram => Figures.Any(IsDiagram);

    /// <summary>The figures that are experiments, each once, as they were given.</summary>
    public IEnumerable<string> Experiments => Figures.Distinct().Where(figure => !IsDiagram(figure));

    /// <summary>The profile as it is typed, or null for the default one.</summary>
    public string? ProfileName => Profile == Profile.Default ? null : Profile.ToString().ToLowerInvariant();

    /// <summary>A built-in figure, an experiment file or a manifest.</summary>
    public static FigureSpec LoadOne(string figure, OutsideParts outside)
    {
        if (!IsManifest(figure))
            return Catalog.Load(figure, outside.Added);

        var spec = Recipe.Read(Recipe.Open(figure), figure, outside);
        spec.Added.CheckNoneIsAbsent();
        return spec;
    }

    /// <summary>The files that the request reads, given its figures.</summary>
    public IEnumerable<string> InputsOf(IEnumerable<FigureSpec> specs) =>
        [
            .. Figures.Where(Catalog.IsFile),
            .. Lines is null ? [] : new[] { Lines.Path },
            .. Added.Inputs,
            .. specs.SelectMany(spec => spec.SourceFiles).SelectMany(file => file.Places.Where(File.Exists)),
        ];

    /// <summary>The experiments as their files have them, before the options change anything.</summary>
    public IEnumerable<FigureSpec> LoadUnchanged() =>
        Unsaved is var (name, document)
            ? [Catalog.Read(document, name, Added.Parts)]
            : Experiments.Select(figure => LoadOne(figure, Outside));

    /// <summary>Loads and checks every figure, so that a slip in the last one stops the run before any work.</summary>
    public List<PlannedFigure> PlanAll(Reporter reporter)
    {
        var absorption = Lines?.Load(reporter);
        WarnOfChangedCode(reporter);
        var loader = new SourceLoader();
        var unchanged = LoadUnchanged().Select(spec => spec with { Loader = loader });
        var specs = unchanged.Select(spec => ApplyOptions(spec, absorption, reporter)).ToList();
        foreach (var part in Added.Parts.All)
            specs = AddedSeries.JoinAll(specs, part, reporter.Say);

        var figures = specs.ConvertAll(spec => PlannedFigure.Of(spec, reporter));
        CheckNamesDiffer(specs);
        return figures;
    }

    /// <summary>Plans every figure, and says its notes and warnings at once, for a command that draws none.</summary>
    public IReadOnlyList<PlannedFigure> Load(Reporter reporter)
    {
        var figures = PlanAll(reporter);
        figures.ForEach(figure => figure.Introduce(reporter));
        return figures;
    }

    /// <summary>The arguments that ask for the same trials, from any working folder.</summary>
    public List<string> ToArguments()
    {
        var figures = Figures.Select(figure => Catalog.IsFile(figure) ? Path.GetFullPath(figure) : figure);
        return [.. figures, .. Options(Path.GetFullPath, SourcePaths.FromWorkingFolder)];
    }

    /// <summary>The options that ask for the same trials from the present working folder.</summary>
    public List<string> OptionsFromHere() => Options(path => Path.GetRelativePath(".", path), change => change);

    /// <summary>The command line that exports the input on which added code failed.</summary>
    public string ExportCommand(TrialFailedException failure)
    {
        // A manifest may have been renamed, and then its figure has another name than the file.
        bool IsItsFile(string figure) => Names.Same(Path.GetFileNameWithoutExtension(figure), failure.Figure);
        var ofFigure = this with { Figures = [Figures.FirstOrDefault(IsItsFile, Figures[0])] };
        var extension = Added.Arguments.Any(code => code.EndsWith(".m", StringComparison.OrdinalIgnoreCase))
            ? ".mat"
            : ".npz";
        return Shell.Words([
            "thzrepro",
            "channels",
            .. ofFigure.ToArguments(),
            .. failure.ExportOptions,
            "--out",
            "input" + extension,
        ]);
    }

    private static bool IsManifest(string figure) => figure.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static bool IsDiagram(string figure) => Names.Same(figure, Catalog.Diagram);

    private static void CheckNamesDiffer(List<FigureSpec> specs)
    {
        foreach (var same in specs.GroupBy(spec => spec.Name, StringComparer.OrdinalIgnoreCase))
        {
            if (same.Count() == 1)
                continue;
            var sources = string.Join(" and ", same.Select(spec => spec.Source));
            throw new BadInputException($"{sources} would both write {same.Key}.csv. Rename one.");
        }
    }

    private void WarnOfChangedCode(Reporter reporter)
    {
        foreach (var manifest in Figures.Where(IsManifest))
        {
            var recorded = OutsideParts.CodeIn(Recipe.Open(manifest));
            foreach (
                var part in recorded.Where(part => Added.Parts.Find(part.Name)?.Hash is { } hash && hash != part.Hash)
            )
                reporter.Warn(
                    $"{manifest} records another version of {part.File}, so the numbers may differ from its own."
                );
        }
    }

    private List<string> Options(Func<string, string> asPath, Func<Assignment, Assignment> asChange)
    {
        var options = new List<string>();
        void Add(string option, string? value)
        {
            if (value is not null)
                options.AddRange([option, value]);
        }

        Add("--seed", Seed is { } seed ? SpecReader.Seed.Format(seed) : null);
        Add("--trials", Trials is { } trials ? NumberText.Of(trials) : null);
        Add("--profile", ProfileName);
        Add("--lines", Lines is null ? null : asPath(Lines.Path));
        Add("--columns", Lines?.Columns);
        Add("--gas-of-lines", Lines?.Gas);
        foreach (var change in SettingChanges)
            Add("--set", asChange(change).ToString());
        foreach (var change in FigureChanges.Texts)
            Add("--set", change);
        foreach (var code in Added.Arguments)
            Add("--add", asPath(code));
        foreach (var file in ChannelFiles)
            Add("--channel-file", asPath(file));
        return options;
    }

    private FigureSpec ApplyOptions(FigureSpec unchanged, Absorption? absorption, Reporter reporter)
    {
        foreach (var change in SettingChanges)
            unchanged.CheckNotSwept(change.Setting);

        // A new metric or source drops the title and the range, so those that were given come last.
        var spec = FigureChanges.ApplyMetric(unchanged, reporter.Warn);
        spec = spec.Override([.. SettingChanges.Select(SourcePaths.FromWorkingFolder)]);
        spec = FigureChanges.ApplyLooks(spec);
        spec = (CdfAt is null ? spec : spec.WithCdfAt(CdfAt)).WithProfile(Profile);
        var experiment = spec.Experiment with
        {
            Seed = Seed ?? spec.Experiment.Seed,
            Trials = Trials ?? spec.Experiment.Trials,
            Absorption = absorption ?? spec.Experiment.Absorption,
        };
        return spec with { Experiment = experiment };
    }
}
