namespace ThzRepro.Figures;

/// <summary>Refuses a single value that cannot be what its header says.</summary>
internal static class RayValueChecks
{
    // A value that was rounded to three digits, such as 3.142 for π, may pass its bound by this share.
    private const double Rounding = 1e-3;

    // An azimuth may have had a rotation added, so it gets two whole turns.
    private const double MostAzimuthHalfTurns = 4;

    // A phase need not be wrapped, but beyond this many half turns a double no longer holds it well.
    private const double MostPhaseHalfTurns = 1e12;

    public static void Check(RayColumn column, double value, TextLine source)
    {
        if (double.IsNaN(value))
        {
            throw source.Error(
                $"this ray has no value in {column.Label}. Fill it in or remove the row. "
                    + "If no ray has one, remove the column."
            );
        }

        if (Fault(column, value) is { } fault)
            throw source.Error($"{column.Label} is {NumberText.Of(value)}, but {fault}.");
    }

    private static string? Fault(RayColumn column, double value)
    {
        if (double.IsInfinity(value))
            return "it must be finite. Correct or remove this row";

        var inBaseUnits = value / column.Unit.PerBase;
        var size = Math.Abs(inBaseUnits);
        var isLinear = column.Unit.Kind is not (RayUnitKind.Decibels or RayUnitKind.Complex);
        return column.Quantity switch
        {
            RayQuantity.Azimuth when size > MostAzimuthHalfTurns => $"that is more than two turns. {UnitFix(column)}",
            RayQuantity.Zenith when inBaseUnits < -Rounding =>
                $"a zenith angle is never negative: {RayHeaderAdvice.VerticalChoices(column)}",
            RayQuantity.Zenith when inBaseUnits > 1 + Rounding =>
                $"a zenith angle is at most 180°, or π. {UnitFix(column)}",
            RayQuantity.Elevation or RayQuantity.FromHorizon when size > 1 + Rounding =>
                $"an elevation from the horizon is within ±90°, or ±π/2. {UnitFix(column)}",
            RayQuantity.Elevation or RayQuantity.FromHorizon when size > 0.5 + Rounding =>
                $"an elevation from the horizon is within ±90°, or ±π/2: {RayHeaderAdvice.VerticalChoices(column)}",
            RayQuantity.CosX or RayQuantity.CosY when size > 1 + Rounding =>
                "a cosine is from -1 to 1. If it is an angle, name the column like aoa_azimuth_deg",
            RayQuantity.Phase when size > MostPhaseHalfTurns => "that is too large for a phase. Wrap it to one turn",
            RayQuantity.Power or RayQuantity.Gain when isLinear && value < 0 =>
                "a linear power is never negative. If it is in dB, write power_db",
            RayQuantity.Amplitude when isLinear && value < 0 =>
                "an amplitude is never negative. If it is in dB, write amplitude_db. "
                    + "If it is signed, write gain_complex",
            RayQuantity.Delay when value < 0 =>
                "a delay is never negative. Remove the row if it is padding, or count delays from the first ray",
            RayQuantity.Delay when inBaseUnits >= RayLimits.MostDelay =>
                "no ray takes a second or more. Name the true unit, as in delay_ns",
            _ => null,
        };
    }

    private static string UnitFix(RayColumn column) =>
        column.Unit == RayUnit.Radians ? "If it is in degrees, write deg in the header" : "Correct or remove this row";
}
