namespace ThzRepro.Figures;

/// <summary>Line lists as named on a command line, with what a table without a header needs.</summary>
internal sealed record LineSource(string Path, string? Columns, string? Gas)
{
    public IReadOnlyList<SpectralLine> Read() => LineFiles.Read(Path, Columns, Gas);

    /// <summary>The lists' absorption. It warns of gases that the air does not have, whose lines would silently add nothing.</summary>
    public Absorption Load(Reporter reporter)
    {
        var lines = Read();
        var absorption = Absorption.FromLines(lines);
        return new(absorption.Hash, air =>
        {
            if (lines.Select(line => line.Molecule).Distinct().Where(gas => gas != Gases.Water && air.MoleFraction(gas) == 0).Select(Gases.Formula).ToArray() is [var first, ..] absent)
                reporter.Warn($"The air has no {string.Join(" or ", absent)}, so those lines add nothing. To count them, set gases, as in --set \"gases={first} 400 ppm\".");
            return absorption.Spectrum(air);
        });
    }
}

/// <summary>The figures that a command was asked for, and what its options change in them.</summary>
internal sealed record RunRequest(IReadOnlyList<string> Figures)
{
    public long? Seed { get; init; }

    public int? Trials { get; init; }

    public Profile Profile { get; init; } = Profile.Default;

    public LineSource? Lines { get; init; }

    public IReadOnlyList<Assignment> Changes { get; init; } = [];

    public bool WithDiagram => Figures.Any(IsDiagram);

    /// <summary>The files that the request reads.</summary>
    public IEnumerable<string> Inputs => Figures.Where(Catalog.IsFile).Concat(Lines is null ? [] : [Lines.Path]);

    /// <summary>Loads and checks every figure, so that a slip in the last one stops the run before the first one starts.</summary>
    public IReadOnlyList<(FigureSpec Spec, Plan Plan)> Load(Reporter reporter)
    {
        var absorption = Lines?.Load(reporter);
        var figures = Figures.Distinct().Where(figure => !IsDiagram(figure)).Select(figure => Adjust(LoadOne(figure), absorption)).Select(spec => (Spec: spec, Plan: spec.Plan())).ToArray();
        if (figures.GroupBy(figure => figure.Spec.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
            throw new BadInputException($"{string.Join(" and ", clash.Select(figure => figure.Spec.Source))} would both write {clash.Key}.csv. Rename one.");
        foreach (var warning in figures.SelectMany(figure => figure.Plan.Warnings.Select(warning => $"{figure.Spec.Name}: {warning}")))
            reporter.Warn(warning);
        return figures;
    }

    /// <summary>The folder of a run that names none: the usual one for a default run, and otherwise one named after what differs.</summary>
    public string DefaultFolder(string usual, string others)
    {
        var plain = Figures.Where(figure => !IsDiagram(figure)).Select(LoadOne).Select(spec => spec.Experiment).ToArray();
        string[] parts =
        [
            Profile == Profile.Default ? "" : Profile.ToString().ToLowerInvariant(),
            Seed is { } seed && plain.Any(experiment => experiment.Seed != seed) ? FormattableString.Invariant($"seed-{seed}") : "",
            Trials is { } trials && (Profile != Profile.Default || plain.Any(experiment => experiment.Trials != trials)) ? FormattableString.Invariant($"trials-{trials}") : "",
            Lines is null ? "" : "lines",
            Changes.Count == 0 ? "" : "changed",
        ];
        return parts.Any(part => part != "") ? Path.Combine(others, string.Join('-', parts.Where(part => part != ""))) : usual;
    }

    private static bool IsDiagram(string figure) => Names.Same(figure, Catalog.Diagram);

    /// <summary>A built-in figure, an experiment file or a manifest.</summary>
    public static FigureSpec LoadOne(string figure) => figure.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? Recipe.Read(Recipe.Open(figure)) : Catalog.Load(figure);

    private FigureSpec Adjust(FigureSpec plain, Absorption? absorption)
    {
        foreach (var change in Changes)
            plain.CheckNotSwept(change.Setting);
        var spec = plain.Override(Changes).WithProfile(Profile);
        var experiment = spec.Experiment;
        return spec with { Experiment = experiment with { Seed = Seed ?? experiment.Seed, Trials = Trials ?? experiment.Trials, Absorption = absorption ?? experiment.Absorption } };
    }
}
