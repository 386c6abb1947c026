namespace ThzRepro.Figures;

/// <summary>Says what a header leaves open, and what to write in its place.</summary>
internal static class RayHeaderAdvice
{
    /// <summary>A sentence for a header that leaves a choice, or null for one that is clear.</summary>
    public static string? For(RayColumn column)
    {
        var advice = Advice(column);
        return advice is null ? null : $"{column.Label} {advice}.";
    }

    /// <summary>The two headers that say from where a vertical angle is counted.</summary>
    public static string VerticalChoices(RayColumn column)
    {
        var unit = column.Unit == RayUnit.Radians ? "rad" : "deg";
        var otherUnit = column.Unit.Kind == RayUnitKind.Angle ? "" : ", with _rad in place of _deg for radians";
        return $"write {EndOf(column)}_zenith_{unit} if 0 is straight up, as in DeepMIMO and Q-D, "
            + $"or {EndOf(column)}_elevation_from_horizon_{unit} if 0 is level{otherUnit}";
    }

    private static string? Advice(RayColumn column)
    {
        var kind = column.Unit.Kind;
        var isPlain = kind is RayUnitKind.None or RayUnitKind.Linear;
        return column.Quantity switch
        {
            RayQuantity.OpenVertical => $"may be counted from the zenith or the horizon: {VerticalChoices(column)}",
            RayQuantity.Elevation when kind != RayUnitKind.Angle => $"has no clear unit: {VerticalChoices(column)}",
            RayQuantity.Azimuth => AngleAdvice(column, $"{EndOf(column)}_azimuth"),
            RayQuantity.Zenith => AngleAdvice(column, $"{EndOf(column)}_zenith"),
            RayQuantity.FromHorizon => AngleAdvice(column, $"{EndOf(column)}_elevation_from_horizon"),
            RayQuantity.Phase => AngleAdvice(column, "phase"),
            RayQuantity.Delay when kind != RayUnitKind.Time =>
                "has no clear unit: write delay_s (as in Sionna RT and DeepMIMO), delay_ms, delay_us, delay_ns "
                    + "or delay_ps",
            RayQuantity.Power when kind is not (RayUnitKind.Decibels or RayUnitKind.Linear or RayUnitKind.Watts) =>
                "may be in dB or linear: write power_db, power_dbm or power_linear",
            RayQuantity.Gain when kind is not (RayUnitKind.Decibels or RayUnitKind.Complex or RayUnitKind.Watts) =>
                "may be a power or an amplitude: write power_db, power_linear or amplitude_linear",
            RayQuantity.Amplitude when !isPlain && kind is not (RayUnitKind.Decibels or RayUnitKind.Complex) =>
                "has no clear unit: write amplitude_linear or amplitude_db",
            RayQuantity.Loss when column.Unit != RayUnit.Decibels =>
                "has no clear unit: write path_loss_db, and give the loss in dB",
            RayQuantity.Real when !isPlain => "must be linear: write gain_real",
            RayQuantity.Imaginary when !isPlain => "must be linear: write gain_imag",
            RayQuantity.CosX or RayQuantity.CosY when !isPlain => "is a cosine, which has no unit: remove the unit",
            _ => null,
        };
    }

    private static string? AngleAdvice(RayColumn column, string name)
    {
        if (column.Unit.Kind == RayUnitKind.Angle)
            return null;
        return $"may be in degrees or radians: write {name}_deg (as in DeepMIMO) or {name}_rad (as in Sionna RT)";
    }

    private static string EndOf(RayColumn column) => column.End == RayEnd.Arrival ? "aoa" : "aod";
}
