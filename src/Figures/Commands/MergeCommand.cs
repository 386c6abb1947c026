namespace ThzRepro.Figures;

/// <summary>Gathers the trials of shards into one folder, and writes the results.</summary>
internal static class MergeCommand
{
    public static void Run(IReadOnlyList<string> folders, string outFolder, Reporter reporter)
    {
        var output = new OutputFolder(outFolder, reporter);
        var figures = folders.SelectMany(ShardsIn).GroupBy(shard => shard.Spec.Name).ToArray();
        foreach (var figure in figures)
        {
            foreach (var other in figure.Skip(1))
                CheckAlike(figure.First(), other);
        }

        // Whole figures may come from different folders. Parts of different figures are a slip.
        if (figures.Count(figure => figure.DistinctBy(shard => shard.Shard).Count() < figure.Min(shard => shard.Shard.Count)) > 1
            && folders.Select(folder => string.Join(", ", ShardsIn(folder).Select(shard => shard.Spec.Name).Distinct())).Distinct().ToArray() is [var first, var second, ..])
        {
            throw new BadInputException($"The folders hold shards of different experiments: one has {first}, and another has {second}.");
        }

        var missing = new List<string>();
        foreach (var figure in figures)
        {
            var lead = figure.MaxBy(shard => (shard.Spec.Experiment.Trials, shard.Shard.Count))!;
            var plan = lead.Spec.Plan();
            output.CheckMayWrite(lead.Spec, plan);
            var all = Enumerable.Range(0, plan.Experiment.Trials).ToArray();
            using var store = new TrialStore(TrialStore.FolderOf(outFolder, figure.Key), lead.Key, plan.Points.Count, all.Length);
            foreach (var folder in figure.Select(shard => shard.FigureFolder).Distinct())
            {
                // A trial that is already there is not taken again, so a repeated shard counts once.
                using var source = new TrialStore(folder, lead.Key, plan.Points.Count, all.Length);
                var fresh = Array.FindAll(all, trial => source.Has(trial) && !store.Has(trial));
                foreach (var (trial, samples) in fresh.Zip(source.Read(fresh)))
                    store.Add(trial, samples);
            }

            var gaps = all.Where(trial => !store.Has(trial)).CountBy(trial => trial % lead.Shard.Count).OrderBy(gap => gap.Key).ToArray();
            if (gaps.Length == 0)
                output.Write(new(lead.Spec, plan, store.Read(all), lead.Version), lead.Key);
            else
                missing.Add($"{figure.Key} is missing {gaps.Sum(gap => gap.Value)} of its {all.Length} trials, from shard{(gaps.Length == 1 ? "" : "s")} {string.Join(", ", gaps.Select(gap => new Shard(gap.Key, lead.Shard.Count)))}.");
        }

        if (missing.Count > 0)
            throw new WorkFailedException(string.Join(' ', missing) + " Run what is missing with --shard, and merge again.");
        reporter.Say($"The results are in {Path.GetFullPath(outFolder)}");
    }

    private static StoredShard[] ShardsIn(string folder)
    {
        var stores = TrialStore.FolderOf(folder, "");
        var records = Directory.Exists(stores) ? Directory.GetDirectories(stores).Order(StringComparer.Ordinal).SelectMany(Shard.Records).ToArray() : [];
        return records.Length > 0
            ? Array.ConvertAll(records, StoredShard.Read)
            : throw new BadInputException($"{folder}: {(Directory.Exists(folder) ? "this folder holds no stored trials" : "there is no such folder")}. Name the --out folders of the shards.");
    }

    private static void CheckAlike(StoredShard first, StoredShard other)
    {
        var (ours, theirs) = (first.Traits(), other.Traits());
        var differences = ours.Keys.Union(theirs.Keys).Select(key => (Key: key, Ours: ours.GetValueOrDefault(key, "none"), Theirs: theirs.GetValueOrDefault(key, "none")))
            .Where(trait => trait.Ours != trait.Theirs).Select(trait => $"{trait.Key} ({trait.Ours} and {trait.Theirs})").Take(5).ToArray();
        if (differences.Length > 0 || first.Key != other.Key)
            throw new BadInputException($"{first.Root.Place} and {other.Root.Place} cannot be merged: they differ in {string.Join(", in ", differences.DefaultIfEmpty("their store's key"))}.");
    }

    private sealed record StoredShard(Node Root, FigureSpec Spec, Shard Shard, string Key, string Version)
    {
        public string FigureFolder => Path.GetDirectoryName(Root.Place)!;

        public static StoredShard Read(string path)
        {
            var root = Recipe.Open(path);
            return new(root, Recipe.Read(root), root.Required("shard").Read(Shard.Parse), root.Required("store").Read(Catalog.CheckName), root.Required("version").Scalar());
        }

        /// <summary>Everything in which shards must agree, by name.</summary>
        public Dictionary<string, string> Traits()
        {
            var experiment = Spec.Experiment;
            (string, string)[] traits =
            [
                ("version", Version),
                ("code", Root.Required("code").Scalar()),
                ("seed", SpecReader.Seed.Format(experiment.Seed)),
                ("absorption data", Root.Required("absorption").Required("sha256").Scalar()),
                ("the experiment's metric", experiment.Metric.Name),
                ("the experiment's sweep", $"{experiment.Sweep.Setting.Key} = {string.Join(' ', experiment.Sweep.Values)}"),
                .. Settings.All.Where(setting => setting.StandsFor.Count == 0).Select(setting => ("the experiment's " + setting.Key, setting.Read(experiment.Common))),
                .. experiment.Series.Select((series, index) =>
                    ($"the experiment's series {index + 1}", string.Join(' ', [series.Method.Name, .. series.Settings.Select(own => $"{own.Setting.Key}={own.Value}")]))),
            ];
            return traits.ToDictionary();
        }
    }
}
