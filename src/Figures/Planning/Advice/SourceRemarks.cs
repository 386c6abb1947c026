namespace ThzRepro.Figures;

/// <summary>What a user should know about channels that are not the paper's.</summary>
internal static class SourceRemarks
{
    /// <summary>Facts that need no action.</summary>
    public static IEnumerable<string> Notes(Plan plan)
    {
        var links = LinksOf(plan).ToList();
        if (links.FirstOrDefault(link => link.Procedure.IsCdlBeyondItsCarriers) is { } cdl)
        {
            yield return "3GPP TR 38.901 covers 0.5 to 100 GHz. Its angles, powers and delays are used as they are at "
                + $"{cdl.Text("frequency")}.";
        }

        var trials = plan.Experiment.Trials;
        foreach (
            var link in links.Where(link => link.ChannelCount > trials).DistinctBy(link => link.Configuration.Source)
        )
        {
            var name = link.Text("source");
            yield return $"The trials take the first {trials} of the {link.ChannelCount} channels of {name}.";
        }

        foreach (var note in links.SelectMany(FileConventions.Notes).Distinct())
            yield return note;
    }

    /// <summary>What may not be as the user expects.</summary>
    public static IEnumerable<string> Warnings(Plan plan)
    {
        foreach (var link in LinksOf(plan))
        {
            if (link.Configuration.Table is not { } table)
                continue;

            var name = link.Text("source");
            if (plan.Experiment.Trials > table.Count)
                yield return Repeats(name, table.Count, plan.Experiment.Trials);

            if (FileConventions.Warning(link) is { } doubt)
                yield return doubt;

            var hasOwnSlices = table.HasMatrices || table.Subcarriers * table.Blocks > 1;
            if (hasOwnSlices && link.Number("blocks") > table.Blocks)
            {
                yield return $"{name} has fewer blocks than a series asks for, so its blocks repeat with new noise, "
                    + "and not with new phases.";
            }

            var fillsBand = !hasOwnSlices && link.Number("subcarriers") > 1;
            if (fillsBand && table.ChannelAt(0).Rays.Any(ray => double.IsNaN(ray.Delay)))
                yield return $"{name} has no delays, so its rays have the same gain on every subcarrier.";
        }
    }

    // One point stands for all that have the same channels.
    private static IEnumerable<Point> LinksOf(Plan plan) => plan.Points.DistinctBy(point => point.Scenario.Layout);

    private static string Repeats(string name, int channels, int trials)
    {
        if (channels == 1)
        {
            return $"{name} has only one channel, which all {trials} trials repeat. The intervals cover the noise and "
                + "the training beams on that channel, and say nothing about other channels.";
        }

        return $"{name} has only {channels} channels, so the {trials} trials repeat them with new noise and beams. "
            + $"The intervals count {channels} independent channels, and more trials will not narrow them much.";
    }
}
