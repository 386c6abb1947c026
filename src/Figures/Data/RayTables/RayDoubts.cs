namespace ThzRepro.Figures;

/// <summary>Compares all the values of each column with what its header says.</summary>
internal sealed class RayDoubts(RayColumns columns, RayRanges ranges, int rayCount, TextLine header)
{
    // Fewer rays than this can all have small angles by chance.
    private const int SeveralRays = 4;
    private const int ManyRays = 20;

    private const double FullTurnInRadians = 6.3;
    private const double EighthTurn = 0.25;

    // In these times, light travels 3 µm and 30 km.
    private const double LeastLikelyDelay = 1e-14;
    private const double MostLikelyDelay = 1e-4;

    private const double LeastLikelyLoss = 30;

    private static readonly string[] VerticalHints = ["el", "zen", "theta", "zo", "eo", "incl", "polar", "tilt"];
    private static readonly string[] PhaseHints = ["pha", "imag"];
    private static readonly string[] DelayHints = ["del", "tau", "toa"];

    /// <summary>Whole sentences on what may have been meant otherwise.</summary>
    /// <exception cref="BadInputException">The values leave next to no doubt that a header is wrong.</exception>
    public List<string> Warnings()
    {
        RefuseRadiansNamedDegrees();
        RefuseElevationsThatMayBeZeniths();
        foreach (var column in columns.Used)
        {
            if (Fault(column) is { } fault)
                throw header.Error($"{column.Label} {fault}.");
        }

        var doubts = columns.Used.Select(Doubt).Concat(columns.Ignored.Select(Overlooked));
        return [.. doubts.OfType<string>().Select(doubt => $"{header.Path}: {doubt}.")];
    }

    private void RefuseRadiansNamedDegrees()
    {
        var angles = columns.Used.Where(column => column.End != RayEnd.None && column.Unit == RayUnit.Degrees).ToList();
        var varying = angles.FindAll(column => ranges.Least(column) < ranges.Greatest(column));
        var areAllSmall = angles.TrueForAll(column => ranges.Extent(column) <= FullTurnInRadians);
        if (rayCount >= ManyRays && varying.Count > 1 && areAllSmall)
        {
            throw header.Error(
                $"the angles of all {rayCount} rays lie within 2π, though the header says degrees. "
                    + "If they are radians, write rad in place of deg. If they are so small, convert them to radians."
            );
        }
    }

    // A single ray from below the horizon would show that "elevation" has its usual meaning.
    private void RefuseElevationsThatMayBeZeniths()
    {
        var elevations = columns.Used.Where(column => column.Quantity == RayQuantity.Elevation).ToList();
        if (elevations.Exists(column => ranges.Least(column) < 0))
            return;

        var steep = elevations.FindAll(column => ranges.Greatest(column) / column.Unit.PerBase > EighthTurn);
        var advice = steep.ConvertAll(column => $"For {column.Label}, {RayHeaderAdvice.VerticalChoices(column)}.");
        if (advice.Count > 0)
            throw header.Error("no elevation is negative, so these may be zenith angles. " + string.Join(" ", advice));
    }

    private string? Fault(RayColumn column)
    {
        var greatest = ranges.Greatest(column);
        return column.Quantity switch
        {
            RayQuantity.Delay when greatest > 0 && greatest / column.Unit.PerBase < LeastLikelyDelay =>
                $"is at most {NumberText.Of(greatest)}, which is too short. If it is in seconds, write delay_s",
            RayQuantity.Loss when greatest <= 0 && ranges.Least(column) < 0 =>
                "is never positive, so it looks like a gain. If a greater number is a stronger ray, write power_db",
            _ => null,
        };
    }

    private string? Doubt(RayColumn column)
    {
        var least = ranges.Least(column);
        var extent = ranges.Extent(column);
        var isLevel = column.Unit.Kind == RayUnitKind.Decibels;
        var isSmallAngle = column.Unit == RayUnit.Degrees && extent is > 0 and <= FullTurnInRadians;
        var doubt = column.Quantity switch
        {
            RayQuantity.Azimuth
            or RayQuantity.Zenith
            or RayQuantity.Phase when isSmallAngle && rayCount >= SeveralRays =>
                "was read in degrees, but all its values lie within 2π. If they are radians, write rad in the header",
            RayQuantity.Zenith when extent / column.Unit.PerBase < EighthTurn =>
                "was read from the zenith, and so every ray is within 45° of straight up. If that is wrong, "
                    + RayHeaderAdvice.VerticalChoices(column),
            RayQuantity.Azimuth
            or RayQuantity.Phase when column.Unit == RayUnit.Radians && extent > FullTurnInRadians =>
                $"was read in radians, but reaches {NumberText.Of(extent)}. "
                    + "If it is in degrees, write deg in the header",
            RayQuantity.Delay when extent / column.Unit.PerBase > MostLikelyDelay =>
                $"was read in {column.Unit.Name}, which makes a path longer than 30 km. Check its unit",
            _ when isLevel && least >= 0 && extent is > 0 and <= 1 =>
                "was read in dB, but all its values lie from 0 to 1. If they are linear, write power_linear",
            not RayQuantity.Loss when isLevel && least > LeastLikelyLoss =>
                "was read as a gain, but all its values are above 30 dB. If they are losses, write path_loss_db",
            RayQuantity.Amplitude when column.Unit == RayUnit.None && least > 1 =>
                "was read as linear, but all its values are above 1. Write amplitude_db or amplitude_linear",
            _ => null,
        };
        return doubt is null ? null : $"{column.Label} {doubt}";
    }

    // A misspelt name must not quietly cost the rays their heights, phases or delays.
    private string? Overlooked(RayColumn column)
    {
        var isStrayDirection = column.End != RayEnd.None;
        if (column.Quantity != RayQuantity.Unknown && !isStrayDirection)
            return null;

        var words = RayColumn.WordsOf(column.Header);
        bool Suggests(string[] hints) =>
            hints.Any(hint => words.Any(word => word.StartsWith(hint, StringComparison.Ordinal)));

        var isAngle = column.Unit.Kind == RayUnitKind.Angle;
        var lacksVertical = columns.Arrival.Vertical is null || columns.Departure.Vertical is null;
        var ignored = $"{column.Label} was ignored. If it holds";
        if (!columns.HasPhases && Suggests(PhaseHints))
            return $"{ignored} the phases, name it phase_deg or phase_rad";
        if (columns.Delay is null && (Suggests(DelayHints) || column.Unit.Kind == RayUnitKind.Time))
            return $"{ignored} the delays, name it like delay_ns";
        if (lacksVertical && (Suggests(VerticalHints) || (isAngle && !isStrayDirection)))
            return $"{ignored} a vertical angle, name it like aoa_zenith_deg or aod_elevation_from_horizon_rad";
        return null;
    }
}
