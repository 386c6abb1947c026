namespace ThzRepro;

/// <summary>
/// How one slice's pilots change with each element's gain. A receive element scales a row of H, and a transmit element
/// scales a column. There is a term for each element, with the receiver's first.
/// </summary>
internal static class GainTerms
{
    /// <summary>The terms of the fit's rays, as the beams of a problem see them.</summary>
    public static OuterProducts Of(RayFit fit, RayProblem seenBy, int slice)
    {
        var geometry = seenBy.Geometry;
        var frequency = seenBy.RelativeFrequencyOf(slice);
        var channel = RayAtoms.AtAntennas(geometry, fit.Paths, frequency).Combine(ray => fit.Gain(ray, slice));
        var combinerAdjoint = seenBy.CombinerOf(slice).Adjoint();
        var precoderAdjoint = seenBy.PrecoderOf(slice).Adjoint();
        return new(
            ComplexMatrix.SideBySide([combinerAdjoint, combinerAdjoint * channel]),
            ComplexMatrix.SideBySide([precoderAdjoint.TimesAdjoint(channel), precoderAdjoint])
        );
    }
}
