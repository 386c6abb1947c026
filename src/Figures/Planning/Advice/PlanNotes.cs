namespace ThzRepro.Figures;

/// <summary>Facts about a plan that need no action.</summary>
internal static class PlanNotes
{
    public static IEnumerable<string> Of(Plan plan) =>
        SourceRemarks.Notes(plan).Concat([BudgetTable.Of(plan), OnSlots(plan), OnCorrections(plan)]).OfType<string>();

    /// <summary>What has been corrected since the release whose defaults a plan has, or null if nothing.</summary>
    public static string? OnCorrections(Plan plan)
    {
        var corrected = plan.Experiment.EarlierDefaults.Where(changed => plan.Points.Any(changed.Corrects)).ToList();
        if (corrected.Count == 0)
            return null;

        var reasons = string.Join(", and ", corrected.Select(changed => changed.Reason));
        var values = string.Join(" and ", corrected.Select(changed => changed.Earlier));
        return $"These are the numbers of an earlier release, and they were corrected since: in them {reasons}. "
            + $"They come from {values}. The experiment file gives the corrected ones, and CHANGELOG.md says more.";
    }

    // Code that was written for the paper's beams often takes W Y for least squares.
    private static string? OnSlots(Plan plan) =>
        plan.Points.FirstOrDefault(point => point.Method.Traits.IsOwn && point.Procedure.HasOverlappingSlots)
            is { } found
            ? $"Each slot has new noise, so the W that {found.Method.Name} gets is not orthonormal. Least squares is "
                + "then (Wᴴ)⁺ Y F⁺, and not W Y F⁺."
            : null;
}
