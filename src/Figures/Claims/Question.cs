namespace ThzRepro.Figures;

/// <summary>A series in a check, and whether it is added (+1) or subtracted (−1).</summary>
/// <param name="Series">What is computed.</param>
/// <param name="Name">The name that its figure gives it.</param>
/// <param name="Sign">+1 or −1.</param>
/// <param name="Stated">The settings by which the check names it. No choice changes them.</param>
internal sealed record Term(Series Series, string Name, double Sign, IReadOnlyList<Setting> Stated);

/// <summary>A check with everything looked up: which series it compares, where, and over how many trials.</summary>
/// <param name="Check">The check.</param>
/// <param name="Figure">Its figure.</param>
/// <param name="Terms">The series, in the order of the check.</param>
/// <param name="SweepValues">The values in standard form. They include those that the run's profile leaves out.</param>
/// <param name="Centre">What is subtracted from the series, in the unit of the limit.</param>
internal sealed record Question(
    Check Check,
    PlannedFigure Figure,
    IReadOnlyList<Term> Terms,
    IReadOnlyList<string> SweepValues,
    double Centre
)
{
    public int Trials { get; init; } = Figure.Plan.Experiment.Trials;

    /// <summary>The trials with which an unclear point is tested again, or null.</summary>
    public int? Settle { get; init; }

    /// <summary>The choice that has changed its series, or null.</summary>
    public Choice? Choice { get; init; }

    public Metric Metric => Figure.Plan.Experiment.Metric;

    /// <summary>The fewest channels that one of its series has in a file, or null if none reads a file.</summary>
    public int? Channels { get; init; }

    public Setting Swept => Figure.Plan.Experiment.Sweep.Setting;

    /// <summary>
    /// A plan with the series of questions that have the same figure, values of the sweep and trials.
    /// </summary>
    /// <exception cref="BadInputException">A point cannot be computed.</exception>
    public static Plan PlanFor(IReadOnlyList<Question> alike)
    {
        var first = alike[0];
        var series = alike.SelectMany(question => question.Terms).Select(term => term.Series).Distinct();
        var experiment = first.Figure.Plan.Experiment with
        {
            Series = series.ToValueList(),
            Sweep = new Sweep(first.Swept, first.SweepValues),
            Trials = first.Trials,
        };
        return new Plan(experiment);
    }

    /// <summary>
    /// The same question on a smaller setup. If that has none of its values of the sweep, it keeps them.
    /// </summary>
    public Question On(Rerun rerun)
    {
        var kept = rerun.At is null ? [] : SweepValues.Intersect(SweepReader.Values(rerun.At, Swept)).ToValueList();
        return this with
        {
            Terms = [.. Terms.Select(term => Changed(term, FreeAmong(rerun.Changes)))],
            SweepValues = kept.Count > 0 ? kept : SweepValues,
        };
    }

    /// <summary>
    /// The question under each choice that can affect it. Series that it cannot affect stay as they are.
    /// </summary>
    public IEnumerable<Question> UnderEach(IReadOnlyList<Choice> choices)
    {
        var points = PlanFor([this]).Points;
        foreach (var choice in choices.Where(choice => choice.Metric is null || choice.Metric.Name == Metric.Name))
        {
            Term UnderChoice(Term term)
            {
                var free = FreeAmong(choice.Changes);
                var ofTerm = points.Where(point => point.Series == term.Series);
                return Changed(term, [.. ofTerm.SelectMany(point => point.EffectiveAmong(free)).Distinct()]);
            }

            var terms = Terms.Select(UnderChoice).ToList();
            if (!terms.SequenceEqual(Terms))
                yield return this with
                {
                    Terms = terms,
                    Choice = choice,
                };
        }
    }

    /// <summary>The question at some of its values, over exactly this many trials whatever its precision.</summary>
    public Question WithMoreTrials(IReadOnlyList<string> values, int trials)
    {
        Assignment[] noPrecision = [Setting.Named("precision").To("none")];
        var terms = Terms.Select(term => Changed(term, noPrecision));
        return this with { Terms = [.. terms], SweepValues = values, Trials = trials, Settle = null };
    }

    // A series' name may show a setting of its own, and must not hide that this has been replaced.
    private static Term Changed(Term term, IReadOnlyList<Assignment> changes)
    {
        bool Replaces(Assignment change, Assignment own) => change.Setting.Covers(own.Setting);
        var settings = term.Series.Settings;
        var kept = settings.Where(own => !changes.Any(change => Replaces(change, own)));
        var replacing = changes.Where(change => settings.Any(own => Replaces(change, own) && change != own));
        return term with
        {
            Series = term.Series with { Settings = kept.Concat(changes).ToValueList() },
            Name = term.Name + string.Concat(replacing.Select(change => $", but with {change}")),
        };
    }

    // A claim about "bl rays=3" is about three rays under every choice. That goes for the check's other series too, or
    // the choice would compare unlike things. The sweep keeps its values as well.
    private Assignment[] FreeAmong(IReadOnlyList<Assignment> changes)
    {
        var held = Terms.SelectMany(term => term.Stated).Append(Swept).ToList();
        return [.. changes.Where(change => !held.Any(setting => Overlap(setting, change.Setting)))];
    }

    private static bool Overlap(Setting first, Setting second) => first.KeysWritten.Intersect(second.KeysWritten).Any();
}
