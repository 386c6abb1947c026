namespace ThzRepro;

/// <summary>
/// The Cramér-Rao bound with a very weak prior on each unknown, in units of σ². It shows whether the bound without that
/// prior exists. It does not if some change of the gains and directions changes H, but leaves the pilots as they are.
/// </summary>
/// <remarks>
/// Such a change is held by the prior alone, and makes this bound huge, while a pseudo-inverse would leave it out. Two
/// rays that nearly coincide do no harm, since what the pilots miss of them hardly changes H either.
/// </remarks>
/// <param name="cosines">The number of unknown cosines and curvatures.</param>
/// <param name="sounding">The share of a ray's energy that the beams catch on average.</param>
internal sealed class WeakPriorBound(int cosines, double sounding)
{
    // The prior's information, as a share of what pilots usually give. Rounding errors stay well below it.
    private const double WeakPrior = 1e-11;

    // The prior plays no part if the two bounds are this close, and both lie far below the error that it allows.
    private const double MostRatio = 1.25;
    private const double MostShareOfPrior = 0.01;

    private readonly double[] energies = new double[cosines];
    private ComplexMatrix information = ComplexMatrix.Zeros(cosines, cosines);
    private ComplexMatrix spread = ComplexMatrix.Zeros(cosines, cosines);
    private double errorFromGains;

    private double Prior => WeakPrior * sounding;

    /// <summary>Counts one more subcarrier, given its atoms behind the beams and at the antennas.</summary>
    /// <param name="sensed">The atoms behind the beams.</param>
    /// <param name="radiated">The atoms at the antennas.</param>
    /// <param name="gains">The gains, rays × blocks.</param>
    public void Add(RayAtoms sensed, RayAtoms radiated, ComplexMatrix gains)
    {
        var system = Cholesky.Of(sensed.Gram, Prior);
        errorFromGains += gains.Columns * system.Solve(radiated.Gram).RealDiagonal().Sum();

        var x = system.Solve(sensed.CrossGram);
        information += RayAtoms.WeightedByGains(sensed.DerivativeGram - sensed.CrossGram.AdjointTimes(x), gains);
        spread += RayAtoms.WeightedByGains(radiated.GramOfLeftOver(x), gains);

        var ofDerivatives = RayAtoms.WeightedByGains(radiated.DerivativeGram, gains).RealDiagonal();
        foreach (var (cosine, energy) in ofDerivatives.Index())
            energies[cosine] += energy;
    }

    /// <summary>Whether a bound that was computed without the prior, in units of σ², can be believed.</summary>
    public bool Confirms(double bound)
    {
        var own = errorFromGains + ErrorFromDirections();
        return bound < MostRatio * own && own < MostRatio * bound && own * Prior < MostShareOfPrior;
    }

    private double ErrorFromDirections()
    {
        if (cosines == 0)
            return 0;

        // Each cosine gets the unit in which it changes H by 1, so that one prior suits them all.
        var units = Array.ConvertAll(energies, energy => energy > 0 ? 1 / Math.Sqrt(energy) : 0);
        ComplexMatrix InUnits(ComplexMatrix matrix) =>
            ComplexMatrix.Create(cosines, cosines, (i, j) => units[i] * units[j] * matrix[i, j]);

        return Cholesky.Of(InUnits(information), Prior).Solve(InUnits(spread)).RealDiagonal().Sum() / 2;
    }
}
