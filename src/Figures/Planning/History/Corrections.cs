namespace ThzRepro.Figures;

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
                point.Method == Method.Named("crb")
            ),
            new Correction(new(0, 3, 0), "a column that tells the file's channels apart was ignored", point =>
                point.Configuration.Table?.HasKeyThatWasIgnored == true
            ),
            new Correction(
                new(0, 3, 0),
                "adaptive could take clusters for ranges or for errors of the elements",
                point => point.Method == Method.Named("adaptive")
            )
        );

    private static bool SearchesSmallLink(Point point) =>
        point.Method == Method.Named("gridless")
        && point.Text("adc_bits") == "inf"
        && point.Procedure.IsSmallForRaySearch;

    private static bool NeedsBeamspaceFromEstimate(Point point) =>
        UsesBeamspace(point) && !point.Method.Traits.UsesGrid;

    private static bool UsesGridBelowHalfWavelength(Point point)
    {
        var usesGrid = point.Method.Traits.UsesGrid || UsesBeamspace(point) || HasDesign(point, "somp");
        return usesGrid && Math.Min(point.Number("rx_spacing"), point.Number("tx_spacing")) < 0.5;
    }

    private static bool UsesBeamspace(Point point) =>
        HasDesign(point, "beamspace") || (point.Procedure.HasDesign && point.Text("feedback_entries") != "all");

    private static bool HasDesign(Point point, string name) =>
        point.Procedure.HasDesign && point.Text("design") == name;
}
