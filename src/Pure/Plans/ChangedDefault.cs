namespace ThzRepro;

/// <summary>
/// A setting that an earlier release lacked, and whose default corrects what that release did. Its manifests do not
/// have the key, and are read with the earlier value, so that they still give the numbers that were cited.
/// </summary>
/// <param name="Earlier">The value that gives the earlier numbers.</param>
/// <param name="Reason">What was wrong, for a message.</param>
/// <param name="ValueIn">The value that a point computes with, or null if any would give the earlier numbers.</param>
internal sealed record ChangedDefault(Assignment Earlier, string Reason, Func<Usage, string?> ValueIn)
{
    public static IReadOnlyList<ChangedDefault> All { get; } =
        ValueList.Of(
            new ChangedDefault(
                Assignment.Parse("beams_per_slot=all"),
                "all receive beams shared one noise vector",
                SlotsIn
            ),
            Of("arrival_angles=along-travel", "the receive array was mirrored"),
            Of("ray_phase=legacy", "the phases of a Q-D file counted the delays twice") with
            {
                ValueIn = PhasesIn,
            }
        );

    public Setting Setting => Earlier.Setting;

    /// <summary>
    /// The values in which a point differs from what earlier releases took for granted. So a point has the same ones as
    /// in a release without some setting exactly if it has the same numbers.
    /// </summary>
    public static IEnumerable<Assignment> DeparturesOf(Point point)
    {
        var unchanged = Setting
            .ChangedIn(point.Configuration)
            .Where(change => All.All(other => other.Setting != change.Setting));
        return unchanged.Concat(All.Select(changed => changed.Departure(point.Usage)).OfType<Assignment>());
    }

    /// <summary>Whether a point has the earlier value, and today's default would give it other numbers.</summary>
    public bool Corrects(Point point)
    {
        var today = Setting.Write(point.Configuration, Setting.Read(Configuration.Default));
        var hasEarlierValue = Setting.Read(point.Configuration) == Earlier.Value;
        return hasEarlierValue && Departure(point.Usage with { Configuration = today }) is not null;
    }

    private static ChangedDefault Of(string earlier, string reason)
    {
        var assignment = Assignment.Parse(earlier);
        var setting = assignment.Setting;
        return new(assignment, reason, usage => setting.HasEffect(usage) ? setting.Read(usage.Configuration) : null);
    }

    private static string? SlotsIn(Usage usage) =>
        usage.Has(Parts.Training) ? ValueKind.BeamsPerSlot.Format(usage.Configuration.BeamsPerSlot) : null;

    private static string? PhasesIn(Usage usage)
    {
        if (!SourceSettings.Phase.HasEffect(usage))
            return null;

        var table = usage.Channel.Source.Listed!.Table;
        var earlier = table.PhasesFor(usage.Channel with { RayPhase = StatedPhase.Legacy });
        return table.PhasesFor(usage.Channel) == earlier ? null : SourceSettings.Phase.Read(usage.Configuration);
    }

    private Assignment? Departure(Usage usage) =>
        ValueIn(usage) is { } value && value != Earlier.Value ? new(Setting, value) : null;
}
