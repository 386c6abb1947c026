using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Says where rays are expected, as learned from the pilots themselves. A density here is the expected number of rays
/// for each factor of e in strength. It has an even part, which is the same at all directions. Near other rays it is
/// higher, as far as the found rays show that rays come in clusters. No ray counts as evidence for itself.
/// </summary>
internal sealed class RayPrior
{
    private readonly RayScan scan;
    private readonly RayEvidence evidence;

    // For each found ray, these are its cell of the scan, and how certain it is, from 0 to 1.
    private readonly int[] cellsOfRays;
    private readonly double[] certainties;

    // The found rays span this many factors of e in strength, and at least one.
    private readonly double strengthRange;

    // For each cell, these are the significance that a ray there has in the residual, and its likelihood ratio.
    private readonly double[] significances;
    private readonly double[] likelihoodRatios;

    // A cell's ring holds the cells that are more than a beamwidth away, but within a cluster's reach. A cell's company
    // is the chance of a ray in its ring, divided by the share of all cells that a ring covers.
    private readonly double[] company;

    // The density at a cell is the even density, plus this weight times the cell's company.
    private readonly double clustering;

    public RayPrior(RaySearch search, RayFit fit, IReadOnlyList<double> raySignificances)
    {
        scan = search.Scan;
        evidence = search.Evidence;
        cellsOfRays = [.. fit.Paths.Select(scan.CellOf)];
        certainties = [.. raySignificances.Select(CertaintyOf)];
        var strongest = raySignificances.DefaultIfEmpty(1).Max();
        strengthRange = Math.Max(1, Log(strongest / evidence.Threshold));

        significances = scan.Map(fit.Residuals);
        likelihoodRatios = new double[significances.Length];
        for (var cell = 0; cell < significances.Length; cell++)
        {
            significances[cell] /= fit.NoiseVariance;
            likelihoodRatios[cell] = evidence.Ratio(significances[cell]);
        }

        var ringCells = scan.Shape.CellsInBox(ClusterCells) - scan.Shape.CellsInBox(BeamCells);
        var ringShare = Math.Max(1.0, ringCells) / significances.Length;
        company = CompanyOfCells(ringShare);

        // We add one imagined ray with company, so that a few lone rays do not rule clusters out.
        var raysWithCompany = cellsOfRays.Sum(cell => company[cell] * ringShare);
        clustering = NearbyDensityPerRay * (1 + raysWithCompany) / (1 + cellsOfRays.Length);
    }

    // Cells up to this far apart lie within one beamwidth.
    private int BeamCells => scan.Oversampling - 1;

    // Cells up to this far apart can belong to one cluster.
    private int ClusterCells => ClusterReach * scan.Oversampling;

    /// <summary>The density at a found ray, as if it held at all directions.</summary>
    public double AtRay(int ray) => EvenDensity(leftOut: certainties[ray]) + clustering * company[cellsOfRays[ray]];

    /// <summary>
    /// The rays that are too weak to be found. A cell's weight is the chance of such a ray there, times the shrinkage
    /// of its gain. The count is the expected number of them.
    /// </summary>
    public (double[] Weights, double Count) HiddenRays()
    {
        var evenDensity = EvenDensity(leftOut: 0);
        var weights = new double[company.Length];
        for (var cell = 0; cell < weights.Length; cell++)
            weights[cell] = Odds(cell, evenDensity + clustering * company[cell]);
        TurnOddsIntoChances(weights);

        var count = weights.Sum();
        for (var cell = 0; cell < weights.Length; cell++)
            weights[cell] *= evidence.ShrunkRatio(significances[cell]) / likelihoodRatios[cell];
        return (weights, count);
    }

    private double CertaintyOf(double significance)
    {
        var share = (significance - evidence.Threshold) / (evidence.Certain - evidence.Threshold);
        return Math.Clamp(share, 0, 1);
    }

    private double EvenDensity(double leftOut)
    {
        var certainRays = certainties.Sum() - leftOut;
        return (DensityWithoutRays + EvenDensityPerRay * certainRays) / strengthRange;
    }

    private double[] CompanyOfCells(double ringShare)
    {
        // The clustering is not known yet, so the hidden rays are counted with the even density alone.
        var evenDensity = EvenDensity(leftOut: 0);
        var expectedRays = new double[likelihoodRatios.Length];
        for (var cell = 0; cell < expectedRays.Length; cell++)
            expectedRays[cell] = Odds(cell, evenDensity);
        TurnOddsIntoChances(expectedRays);
        foreach (var cell in cellsOfRays)
            expectedRays[cell] += 1;

        var inCluster = scan.Shape.BoxSums(expectedRays, ClusterCells);
        var inBeam = scan.Shape.BoxSums(expectedRays, BeamCells);
        var result = new double[expectedRays.Length];
        for (var cell = 0; cell < result.Length; cell++)
        {
            var chanceInRing = Math.Clamp(inCluster[cell] - inBeam[cell], 0, 1);
            result[cell] = chanceInRing / ringShare;
        }

        return result;
    }

    // These are the odds of a ray in one cell, which has an equal share of the density.
    private double Odds(int cell, double density) => density * likelihoodRatios[cell] / likelihoodRatios.Length;

    // Cells within a beamwidth compete to explain one bump of the residual, so their odds are set against their sum.
    private void TurnOddsIntoChances(double[] odds)
    {
        // With grating lobes, one bump shows in cells that are far apart.
        var nearbyOdds = scan.Lobes.Exist ? null : scan.Shape.BoxSums(odds, BeamCells);
        var allOdds = odds.Sum();
        for (var cell = 0; cell < odds.Length; cell++)
            odds[cell] /= 1 + (nearbyOdds?[cell] ?? allOdds);
    }
}
