namespace ThzRepro;

/// <summary>What a user should know about channels that are not the paper's.</summary>
internal static class SourceRemarks
{
    /// <summary>Facts that need no action.</summary>
    public static IEnumerable<string> Notes(Plan plan)
    {
        var models = ModelsOf(plan).ToList();
        var outOfRange = models.Where(model => model.Carrier is < CdlModel.LowestCarrier or > CdlModel.HighestCarrier);
        if (outOfRange.FirstOrDefault(model => model.Source.IsCdl) is { } cdl)
        {
            yield return "3GPP TR 38.901 covers 0.5 to 100 GHz. Its angles, powers and delays are used as they are at "
                + $"{Units.Frequency.Format(cdl.Carrier)}.";
        }

        var trials = plan.Experiment.Trials;
        foreach (var source in models.Select(model => model.Source).Distinct())
        {
            if (source.Listed?.Table.Count is { } count && count > trials)
                yield return $"The trials take the first {trials} of the {count} channels of {source.Name}.";
        }

        foreach (var note in models.SelectMany(FileConventions.Notes).Distinct())
            yield return note;
    }

    /// <summary>What may not be as the user expects.</summary>
    public static IEnumerable<string> Warnings(Plan plan)
    {
        foreach (var model in ModelsOf(plan))
        {
            if (model.Source.Listed?.Table is not { } table)
                continue;

            var name = model.Source.Name;
            if (plan.Experiment.Trials > table.Count)
                yield return Repeats(name, table.Count, plan.Experiment.Trials);

            if (FileConventions.Warning(model) is { } doubt)
                yield return doubt;

            var hasOwnSlices = table.HasMatrices || table.Subcarriers * table.Blocks > 1;
            if (hasOwnSlices && model.Blocks > table.Blocks)
            {
                yield return $"{name} has fewer blocks than a series asks for, so its blocks repeat with new noise, "
                    + "and not with new phases.";
            }

            if (!hasOwnSlices && model.Subcarriers > 1 && table.ChannelAt(0).Rays.Any(ray => double.IsNaN(ray.Delay)))
                yield return $"{name} has no delays, so its rays have the same gain on every subcarrier.";
        }
    }

    private static IEnumerable<ChannelModel> ModelsOf(Plan plan) =>
        plan.Points.Select(point => point.Configuration.Channel).Distinct();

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
