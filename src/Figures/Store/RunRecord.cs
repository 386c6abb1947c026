namespace ThzRepro.Figures;

/// <summary>What one run or shard was asked for, which is what a merge goes by.</summary>
/// <param name="Path">Its file: a shard's record, or else the manifest of a finished figure.</param>
/// <param name="Spec">The figure, with its seed and its number of trials.</param>
/// <param name="Shard">The part of the trials that it was to compute.</param>
/// <param name="Code">The hash of the code that ran, which a manifest does not have.</param>
internal sealed record RunRecord(string Path, FigureSpec Spec, Shard Shard, string? Code)
{
    private const int MostDifferencesShown = 5;

    /// <summary>
    /// Everything that decides the numbers, by name. Titles, labels and the trial count are not in it.
    /// </summary>
    private Dictionary<string, string> Traits { get; } = TraitsOf(Spec);

    /// <summary>A text that is the same for all shards of one run, and for no other run.</summary>
    public string Request => string.Join('\n', Traits.Values.Append(NumberText.Of(Spec.Experiment.Trials)));

    /// <exception cref="BadInputException">The file is neither a record nor a manifest that can be run.</exception>
    public static RunRecord Read(string path) => Read(path, OutsideParts.None);

    /// <summary>The same, with the code and the files that the command line gave.</summary>
    public static RunRecord Read(string path, OutsideParts outside)
    {
        var root = Recipe.Open(path);
        var shard = root["shard"]?.Read(Shard.Parse) ?? Shard.Whole;
        return new(path, Recipe.Read(root, path, outside), shard, root["code"]?.Scalar());
    }

    /// <summary>The first few things, other than the trial count, in which two runs differ.</summary>
    public IReadOnlyList<string> DifferencesFrom(RunRecord other)
    {
        var differences = new List<string>();

        // A run of an earlier release goes with any value of a setting that it lacked. Only trials that fit are used.
        var lacked = Spec.Experiment.EarlierDefaults.Concat(other.Spec.Experiment.EarlierDefaults);
        var open = lacked.Select(changed => TraitOf(changed.Setting));
        foreach (var trait in Traits.Keys.Union(other.Traits.Keys).Except(open))
        {
            var ours = Traits.GetValueOrDefault(trait, "none");
            var theirs = other.Traits.GetValueOrDefault(trait, "none");
            if (ours != theirs)
                differences.Add($"{trait} ({ours} and {theirs})");
        }

        return [.. differences.Take(MostDifferencesShown)];
    }

    /// <summary>Its plan, or null if this version refuses the experiment.</summary>
    public Plan? TryPlan()
    {
        try
        {
            return Spec.Plan();
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static string TraitOf(Setting setting) => $"the experiment's {setting.Key}";

    private static Dictionary<string, string> TraitsOf(FigureSpec spec)
    {
        var experiment = spec.Experiment;
        var traits = new Dictionary<string, string>
        {
            ["seed"] = SpecReader.Seed.Format(experiment.Seed),
            ["absorption data"] = experiment.AbsorptionHash,
            ["the experiment's metric"] = experiment.Metric.Name,
            ["the experiment's sweep"] =
                $"{experiment.Sweep.Setting.Key} = {string.Join(' ', experiment.Sweep.Values)}",
        };
        foreach (var setting in experiment.Settings)
            traits[TraitOf(setting)] = setting.Read(experiment.Common);
        foreach (var (index, series) in experiment.Series.Index())
        {
            var settings = series.Settings.Select(own => own.ToString());
            traits[$"the experiment's series {index + 1}"] = string.Join(' ', settings.Prepend(series.Method.Name));
        }

        foreach (var part in spec.Added.All)
            traits[$"the code of {part.Name}"] = part.Hash;
        foreach (var file in spec.SourceFiles)
            traits[$"the contents of {file.Name}"] = file.Hash;
        return traits;
    }
}
