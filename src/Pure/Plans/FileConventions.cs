namespace ThzRepro;

/// <summary>Says what a run takes for granted about a file's angles, phases and carrier.</summary>
internal static class FileConventions
{
    /// <summary>Facts that need no action.</summary>
    public static IEnumerable<string> Notes(ChannelModel model)
    {
        if (model.Source.Listed?.Table is not { } table)
            yield break;

        var name = model.Source.Name;
        var carrier = Units.Frequency.Format(model.Carrier);
        if (table.HasArrivalAngles && model.ArrivalAngles == ArrivalAngles.TowardsSource)
            yield return $"The arrival angles of {name} are taken to point towards the source (arrival_angles).";
        if (Warning(model) is null && PhaseNote(table, model) is { } phases)
            yield return $"The phases of {name} {phases}.";

        var ownCarrier = table.Carrier ?? table.TracedCarrier(model.Carrier);
        if (ownCarrier is null && (!table.HasMatrices || model.Subcarriers > 1))
        {
            yield return $"The carrier of {name} is unknown, and the run takes {carrier}. "
                + "If the file was made for another, set frequency.";
        }
        else if (ownCarrier is { } own && own != model.Carrier && !table.HasMatrices)
        {
            yield return $"{name} was made for {Units.Frequency.Format(own)}, and its powers are used as they are at "
                + $"{carrier}. The setting frequency is the run's carrier.";
        }

        if (!table.HasMatrices && model.Subcarriers > 1 && model.Bandwidth > 0)
        {
            yield return $"The rays of {name} get beam squint: the arrays' responses change across the band. "
                + "The channels that Sionna and DeepMIMO build have none.";
        }
    }

    /// <summary>A doubt about the file's phases, or null.</summary>
    public static string? Warning(ChannelModel model)
    {
        if (model.Source.Listed?.Table is not { } table)
            return null;

        var name = model.Source.Name;
        if (table.IsFromQd)
            return QdWarning(table, model, name);
        if (!table.MayBeFromSionna || !IsLeftOpen(table, model))
            return null;

        return $"The phases of {name} are taken to include the delays. Sionna RT's paths.a does not, nor do DeepMIMO's "
            + "scenarios from Sionna: for those, set ray_phase = \"without-delay\". For paths.cir() or Wireless "
            + "InSite, set ray_phase = \"at-carrier\".";
    }

    private static bool IsLeftOpen(ChannelTable table, ChannelModel model) =>
        model.RayPhase == StatedPhase.Auto && table.DependsOnRayPhase;

    // It completes "The phases of the file ...".
    private static string? PhaseNote(ChannelTable table, ChannelModel model) =>
        table.PhasesFor(model) switch
        {
            ChannelTable.PhaseKind.Reversed =>
                "are nπ + 2πfτ, as Q-D writes them with enablePhaseOutput. The rays get nπ − 2πfτ",
            ChannelTable.PhaseKind.WithoutDelay when table.HasDelays =>
                "leave out the delays, so each ray gets e^(−j2πfτ)",
            ChannelTable.PhaseKind.AtCarrier when IsLeftOpen(table, model) && !table.HasMatrices =>
                "are taken to be those at the carrier. If they lack e^(−j2πfτ), set ray_phase = \"without-delay\"",
            _ => null,
        };

    private static string? QdWarning(ChannelTable table, ChannelModel model, string name)
    {
        var includeDelays = table.TracedCarrier(model.Carrier) is not null;
        if (model.RayPhase == StatedPhase.AtCarrier)
            return $"Q-D never writes the phase at the carrier, so ray_phase = \"at-carrier\" is wrong for {name}.";
        if (model.RayPhase == StatedPhase.Legacy && includeDelays)
            return $"The phases of {name} have the delays' turn with the opposite sign, so the two cancel.";
        if (includeDelays || table.HasHalfTurns)
            return null;

        return $"The strongest rays of {name} have neither of Q-D's phases, nπ or nπ + 2πfτ. They are taken to leave "
            + "out the delays. If the file was traced with enablePhaseOutput, set frequency to its carrier.";
    }
}
