using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Asks cheaply whether a dense part is worth learning. It looks for more energy in the residual than noise has, over
/// all directions and in patches of them.
/// </summary>
internal static class DenseTest
{
    public static bool FindsMoreThanNoise(RayFit fit, RayScan scan, NoiseLevel noise) =>
        LogOdds(fit, scan, noise.IsKnown ? noise.Least : fit.NoiseVariance) > LogOddsWorthTrying;

    /// <summary>Whether a residual is the same at all directions, as that of independent entries of H is.</summary>
    public static bool IsEven(RayFit fit, RaySearch search)
    {
        var highest = search.Scan.Map(fit.Residuals).Max() / fit.ResidualLevel;
        return highest < search.Evidence.Threshold + LogOddsWorthTrying / 2
            && LogOdds(fit, search.Scan, fit.ResidualLevel) < LogOddsOfUnevenness;
    }

    // This is ln of the odds for more energy somewhere, against noise of the given variance alone.
    private static double LogOdds(RayFit fit, RayScan scan, double noiseVariance)
    {
        var problem = fit.Problem;
        var best = FitEvidence.OfHigherVariance(fit.ResidualLevel / noiseVariance, fit.Freedom);

        var map = scan.Map(fit.Residuals);
        foreach (var reach in TestedReaches.Select(beamwidths => beamwidths * scan.Oversampling))
        {
            var cells = scan.Shape.CellsInBox(reach);
            var share = (double)cells / map.Length;
            var level = scan.Shape.BoxSums(map, reach).Max() / (cells * problem.Slices * noiseVariance);

            // The patch has its share of the independent looks. It could have been any of 1/share patches.
            best = Math.Max(best, FitEvidence.OfHigherVariance(level, share * LooksOf(problem)) + Log(share));
        }

        return best;
    }

    // Slots can give an end more beams than it has antennas. Those lower the noise, but see no further directions.
    private static double LooksOf(RayProblem problem)
    {
        if (!problem.HasSeveralSlots)
            return problem.Samples;

        static double Distinct(ComplexMatrix beams) => Math.Min(beams.Rows, beams.Columns);
        return Distinct(problem.CombinerOf(0)) * Distinct(problem.PrecoderOf(0)) * problem.Slices;
    }
}
