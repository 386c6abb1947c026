namespace ThzRepro;

/// <summary>A wrong result that was corrected after a release.</summary>
/// <param name="Release">The first release that has the correction.</param>
/// <param name="Reason">What was wrong, for a message.</param>
/// <param name="Changes">Whether the correction can change the numbers of a point.</param>
internal sealed record Correction(Version Release, string Reason, Func<Point, bool> Changes);

/// <summary>
/// The corrections since 0.1.0, oldest first. Stored trials say how many of them their code had, and are not used for
/// a point that a later one changes. Checking a sample would not do, since a correction may change only a few trials.
/// A correction that a setting can undo is a <see cref="ChangedDefault"/> instead.
/// </summary>
internal static class Corrections
{
    /// <summary>A new correction goes last, and none is ever removed.</summary>
    public static IReadOnlyList<Correction> All { get; } =
        ValueList.Of(
            new Correction(
                new(0, 2, 0),
                "the beamspace of an estimate was smeared over neighbouring cells",
                NeedsBeamspaceFromEstimate
            ),
            new Correction(new(0, 2, 0), "the grid had no cell at the cosine +1", UsesGridBelowHalfWavelength),
            new Correction(new(0, 2, 0), "the search for rays could fail on small links", SearchesSmallLink),
            new Correction(new(0, 3, 0), "the CRB could have a value where the unknowns cannot be told apart", point =>
                point.Method is { IsBuiltIn: true, Name: "crb" }
            ),
            new Correction(new(0, 3, 0), "a column that tells the file's channels apart was ignored", point =>
                point.Configuration.Channel.Source.Listed?.Table.HasKeyThatWasIgnored == true
            )
        );

    private static bool SearchesSmallLink(Point point)
    {
        if (
            point.Method is not { IsBuiltIn: true, Name: "gridless" }
            || point.Configuration.Sounding.AdcBits is not null
        )
            return false;

        var layout = point.Scenario.Layout;
        var pilots = ProblemSize.Of(point.Scenario).Measurements;
        return SearchRepair.MayChange(layout.Receiver, layout.Transmitter, pilots);
    }

    private static bool NeedsBeamspaceFromEstimate(Point point) =>
        UsesBeamspace(point.Usage) && !point.Method.Has(Traits.UsesGrid);

    private static bool UsesGridBelowHalfWavelength(Point point)
    {
        var usage = point.Usage;
        var usesGrid =
            point.Method.Has(Traits.UsesGrid) || UsesBeamspace(usage) || usage.HasDesign(TransceiverDesign.Somp);
        var leastSpacing = Math.Min(usage.Configuration.Receiver.Spacing, usage.Configuration.Transmitter.Spacing);
        return usesGrid && leastSpacing < 0.5;
    }

    private static bool UsesBeamspace(Usage usage) =>
        usage.HasDesign(TransceiverDesign.Beamspace)
        || (usage.Has(Parts.Design) && usage.Design.FeedbackEntries is not null);
}
