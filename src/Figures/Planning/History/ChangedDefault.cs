namespace ThzRepro.Figures;

/// <summary>
/// A setting that an earlier release lacked, and whose default corrects what that release did. Its manifests do not
/// have the key, and are read with the earlier value, so that they still give the numbers that were cited.
/// </summary>
/// <param name="Earlier">The value that gives the earlier numbers.</param>
/// <param name="Reason">What was wrong, for a message.</param>
/// <param name="ValueIn">
/// The value that a point computes with under some settings, or null if any would give the earlier numbers.
/// </param>
internal sealed record ChangedDefault(
    Assignment Earlier,
    string Reason,
    Func<Procedure, Configuration, string?> ValueIn
)
{
    public static IReadOnlyList<ChangedDefault> All { get; } =
        ValueList.Of<ChangedDefault>(
            new(Assignment.Parse("beams_per_slot=all"), "all receive beams shared one noise vector", SlotsIn),
            new(Assignment.Parse("arrival_angles=along-travel"), "the receive array was mirrored", ArrivalsIn),
            new(Assignment.Parse("ray_phase=legacy"), "the phases of a Q-D file counted the delays twice", PhasesIn)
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
        return unchanged.Concat(
            All.Select(changed => changed.Departure(point, point.Configuration)).OfType<Assignment>()
        );
    }

    /// <summary>Whether a point has the earlier value, and today's default would give it other numbers.</summary>
    public bool Corrects(Point point)
    {
        var today = Setting.In(Configuration.Default).ApplyTo(point.Configuration);
        var hasEarlierValue = Setting.Read(point.Configuration) == Earlier.Value;
        return hasEarlierValue && Departure(point, today) is not null;
    }

    private static string? SlotsIn(Procedure point, Configuration settings) =>
        point.HasPilots ? ValueKind.BeamsPerSlot.Format(settings.BeamsPerSlot) : null;

    private static string? ArrivalsIn(Procedure point, Configuration settings)
    {
        var arrivals = Setting.Named("arrival_angles");
        return point.IsAffectedBy(arrivals, settings) ? arrivals.Read(settings) : null;
    }

    private static string? PhasesIn(Procedure point, Configuration settings)
    {
        var phase = Setting.Named("ray_phase");
        if (!point.IsAffectedBy(phase, settings))
            return null;
        return settings.PhasesOfFile == phase.To("legacy").ApplyTo(settings).PhasesOfFile ? null : phase.Read(settings);
    }

    private Assignment? Departure(Point point, Configuration settings) =>
        ValueIn(point.Procedure, settings) is { } value && value != Earlier.Value ? Setting.To(value) : null;
}
