namespace ThzRepro.Figures;

/// <summary>Where results go when the user names no folder.</summary>
/// <param name="Usual">The folder of a run that changes nothing.</param>
internal sealed record DefaultFolders(string Usual)
{
    /// <summary>A run that changes something gets a folder of its own in this one.</summary>
    public const string Results = "results";

    private const int MostLettersOfChanges = 80;
    private const int HashLetters = 8;

    /// <summary>Takes the figures' trials from all folders that earlier runs may have chosen.</summary>
    public void CopyEarlierTrials(IReadOnlyList<PlannedFigure> figures, OutputFolder output)
    {
        var others = Directory.Exists(Results) ? Directory.GetDirectories(Results) : [];
        string[] folders = [Usual, Results, .. others.Order(StringComparer.Ordinal)];
        foreach (var folder in folders.Distinct())
        {
            foreach (var (spec, plan) in figures)
                output.TrialsOf(spec.Name).Import(new FigureFolder(folder, spec.Name), plan);
        }
    }

    /// <summary>The folder for a request. It is named after the options, so that no two requests share one.</summary>
    public string For(RunRequest request, IReadOnlyList<PlannedFigure> figures)
    {
        var unchanged = request.LoadUnchanged().Select(spec => spec.Experiment).ToList();
        var parts = new List<string>();
        if (request.ProfileName is { } profile)
            parts.Add(profile);
        if (request.Seed is { } seed && unchanged.Any(experiment => experiment.Seed != seed))
            parts.Add($"seed-{SpecReader.Seed.Format(seed)}");

        var trialsDiffer =
            request.ProfileName is not null || unchanged.Any(experiment => experiment.Trials != request.Trials);
        if (request.Trials is { } trials && trialsDiffer)
            parts.Add($"trials-{NumberText.Of(trials)}");
        if (request.Lines is not null && figures.Count > 0)
            parts.Add($"lines-{figures[0].Spec.Experiment.AbsorptionHash[..HashLetters]}");
        if (request.SettingChanges.Count > 0)
            parts.Add(NameOf(request.SettingChanges));
        if (request.FigureChanges.Entries.Count > 0)
            parts.Add(SafeName(string.Join('-', request.FigureChanges.Texts).Replace('=', '-')));
        if (figures.Any(figure => figure.Spec.HasJoinedCode))
            parts.Add("with-" + SafeName(string.Join('-', request.Added.Parts.All.Select(part => part.Name))));
        return parts.Count == 0 ? Usual : Path.Combine(Results, string.Join('-', parts));
    }

    // For example "distance-5m-rays-3".
    private static string NameOf(IReadOnlyList<Assignment> changes)
    {
        var lastOfEachKey = changes.GroupBy(change => change.Setting.Key).Select(same => same.Last());
        var words = lastOfEachKey.Select(change =>
            $"{change.Setting.Key}-{change.Value}".Replace(" ", "", StringComparison.Ordinal)
        );
        return SafeName(string.Join('-', words.Order(StringComparer.Ordinal)));
    }

    // If a name has letters that no folder's name may have, a hash stands for them.
    private static string SafeName(string name)
    {
        var safeLetters = name.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');
        var safeName = string.Concat(safeLetters.Take(MostLettersOfChanges));
        return safeName == name ? name : $"{safeName}-{Identity.Hash(name)[..HashLetters]}";
    }
}
