using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Asks whether the converters' rounding may be taken for noise. It may not if most pilots are far smaller than a cell,
/// or if many are clipped. The rounding then follows the signal, and would pass for a dense part.
/// </summary>
internal static class RoundingTest
{
    /// <summary>
    /// Whether the error of an estimate can be foreseen. If cells dwarf the noise and most pilots, a wide range of
    /// channels gives the very same cells, and no fit shows how wide.
    /// </summary>
    public static bool LetsErrorBeKnown(Observation observation, double noiseVariance)
    {
        bool IsDithered(Adc adc) => adc.Thresholds.Count > 1 && noiseVariance >= LeastDither * adc.Step * adc.Step;
        return observation.Adcs.All(IsDithered) || IsLikeNoise(observation);
    }

    public static bool IsLikeNoise(Observation quantised)
    {
        var cells = new List<(double Low, double High)>();
        foreach (var (slice, adc) in quantised.Slices.Zip(quantised.Adcs))
        {
            for (var entry = 0; entry < slice.Size; entry++)
                cells.AddRange(adc.Cell(slice[entry].Real), adc.Cell(slice[entry].Imaginary));
        }

        var nextToZero = cells.Count(cell => cell.Low <= 0 && cell.High >= 0);
        var clipped = cells.Count(cell => double.IsInfinity(cell.Low) || double.IsInfinity(cell.High));
        return nextToZero <= MostNextToZero * cells.Count && clipped <= MostClipped * cells.Count;
    }
}
