namespace ThzRepro.Figures;

/// <summary>Says what a run takes for granted about a file's angles, phases and carrier.</summary>
internal static class FileConventions
{
    /// <summary>Facts that need no action.</summary>
    public static IEnumerable<string> Notes(Point link)
    {
        if (link.Configuration.Table is not { } table)
            yield break;

        var name = link.Text("source");
        var carrier = link.Text("frequency");
        if (table.HasArrivalAngles && link.Text("arrival_angles") == "towards-source")
            yield return $"The arrival angles of {name} are taken to point towards the source (arrival_angles).";
        if (Warning(link) is null && PhaseNote(table, link) is { } phases)
            yield return $"The phases of {name} {phases}.";

        var ownCarrier = table.Carrier ?? table.TracedCarrier(link.Number("frequency"));
        if (ownCarrier is null && (!table.HasMatrices || link.Number("subcarriers") > 1))
        {
            yield return $"The carrier of {name} is unknown, and the run takes {carrier}. "
                + "If the file was made for another, set frequency.";
        }
        else if (ownCarrier is { } own && own != link.Number("frequency") && !table.HasMatrices)
        {
            yield return $"{name} was made for {Units.Frequency.Format(own)}, and its powers are used as they are at "
                + $"{carrier}. The setting frequency is the run's carrier.";
        }

        if (!table.HasMatrices && link.Number("subcarriers") > 1 && link.Number("bandwidth") > 0)
        {
            yield return $"The rays of {name} get beam squint: the arrays' responses change across the band. "
                + "The channels that Sionna and DeepMIMO build have none.";
        }
    }

    /// <summary>A doubt about the file's phases, or null.</summary>
    public static string? Warning(Point link)
    {
        if (link.Configuration.Table is not { } table)
            return null;

        var name = link.Text("source");
        if (table.IsFromQd)
            return QdWarning(table, link, name);
        if (!table.MayBeFromSionna || !IsLeftOpen(table, link))
            return null;

        return $"The phases of {name} are taken to include the delays. Sionna RT's paths.a does not, nor do DeepMIMO's "
            + "scenarios from Sionna: for those, set ray_phase = \"without-delay\". For paths.cir() or Wireless "
            + "InSite, set ray_phase = \"at-carrier\".";
    }

    private static bool IsLeftOpen(ChannelTable table, Point link) =>
        link.Text("ray_phase") == "auto" && table.DependsOnRayPhase;

    // It completes "The phases of the file ...".
    private static string? PhaseNote(ChannelTable table, Point link) =>
        link.Configuration.PhasesOfFile switch
        {
            ChannelTable.PhaseKind.Reversed =>
                "are nπ + 2πfτ, as Q-D writes them with enablePhaseOutput. The rays get nπ − 2πfτ",
            ChannelTable.PhaseKind.WithoutDelay when table.HasDelays =>
                "leave out the delays, so each ray gets e^(−j2πfτ)",
            ChannelTable.PhaseKind.AtCarrier when IsLeftOpen(table, link) && !table.HasMatrices =>
                "are taken to be those at the carrier. If they lack e^(−j2πfτ), set ray_phase = \"without-delay\"",
            _ => null,
        };

    private static string? QdWarning(ChannelTable table, Point link, string name)
    {
        var includeDelays = table.TracedCarrier(link.Number("frequency")) is not null;
        if (link.Text("ray_phase") == "at-carrier")
            return $"Q-D never writes the phase at the carrier, so ray_phase = \"at-carrier\" is wrong for {name}.";
        if (link.Text("ray_phase") == "legacy" && includeDelays)
            return $"The phases of {name} have the delays' turn with the opposite sign, so the two cancel.";
        if (includeDelays || table.HasHalfTurns)
            return null;

        return $"The strongest rays of {name} have neither of Q-D's phases, nπ or nπ + 2πfτ. They are taken to leave "
            + "out the delays. If the file was traced with enablePhaseOutput, set frequency to its carrier.";
    }
}
