using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>What measured pilots say about the assumption that all receive beams share one noise vector.</summary>
/// <param name="NoiseGain">
/// The factor by which that assumption raises the noise if it is wrong, and each beam has noise of its own.
/// </param>
/// <param name="IsContradicted">Whether slots of some size fit the pilots clearly better.</param>
internal sealed record SlotEvidence(double NoiseGain, bool IsContradicted)
{
    /// <summary>The evidence of the first slices, or null if the beams are too nearly orthogonal to matter.</summary>
    public static SlotEvidence? Of(IReadOnlyList<Observation> trials)
    {
        var slices = trials.SelectMany(trial => Enumerable.Range(0, trial.Slices.Count).Select(trial.Slice));
        var tested = slices.Take(SlicesTested).ToList();
        var noiseGain = tested.Select(slice => slice.Combiner).Distinct().Average(NoiseGainOf);
        if (noiseGain < LeastNoiseGain)
            return null;

        var residuals = tested.ConvertAll(slice => (slice, Residual: ResidualOf(slice)));
        var beams = tested[0].Combiner.Columns;
        var sizes = Enumerable.Range(1, beams).Where(size => size <= MostUnevenSlot || beams % size == 0);
        double LikelihoodOf(int size) => residuals.Sum(each => LogLikelihood(each.slice, each.Residual, size));
        return new(noiseGain, sizes.Max(LikelihoodOf) > LikelihoodOf(beams) + RicherModelMargin);
    }

    private static double NoiseGainOf(ComplexMatrix combiner)
    {
        var gram = combiner.AdjointTimes(combiner);
        var powers = gram.RealDiagonal();
        var inverse = Cholesky.Of(gram, RoundingShare * powers.Average()).Inverse();
        return inverse.RealDiagonal().Zip(powers, (gain, power) => gain * power).Average();
    }

    // The rays are fitted with no mixing of the beams, which is safe whatever the slots are.
    private static ComplexMatrix ResidualOf(Observation slice)
    {
        var unmixed = slice.WithBeamsPerSlot(1);
        var search = new RaySearch(new RayProblem(unmixed));
        var empty = RayFit.Empty(search.Problem, unmixed.Slices, Math.Max(unmixed.MeanPower, NoiseLevel.Floor(0)));
        return search.Run(empty, learnNoise: true, RaysTakenOut).Residuals[0];
    }

    // The residual counts as Gaussian noise with the covariance σ² Wᴴ W in each slot, at the σ² that fits it best.
    private static double LogLikelihood(Observation slice, ComplexMatrix residual, int beamsPerSlot)
    {
        if (residual.Energy == 0)
            return 0;

        // The rounding of converters is new for each beam, even if the beams share the antennas' noise.
        var ofConverters = slice.Adcs.Sum(adc => adc.NoiseVariance) * residual.Size / residual.Energy;
        var ownShares = ConverterFactors.Select(factor => Math.Max(RoundingShare, factor * ofConverters)).Distinct();
        return ownShares.Max(share => LogLikelihood(slice.Combiner, residual, beamsPerSlot, share));
    }

    private static double LogLikelihood(
        ComplexMatrix combiner,
        ComplexMatrix residual,
        int beamsPerSlot,
        double ownShare
    )
    {
        var ownNoise = ownShare * combiner.Energy / combiner.Columns;
        var heardBySlot = Slots.Split(residual.Adjoint(), beamsPerSlot).Select(heard => heard.Adjoint());
        var whiteEnergy = 0.0;
        var logDeterminant = 0.0;
        foreach (var (beams, heard) in Slots.Split(combiner, beamsPerSlot).Zip(heardBySlot))
        {
            var covariance = Cholesky.Of(beams.AdjointTimes(beams), ownNoise);
            whiteEnergy += heard.AdjointTimes(covariance.Solve(heard)).RealDiagonal().Sum();
            logDeterminant += covariance.LogDeterminant;
        }

        return -residual.Size * Log(whiteEnergy) - residual.Columns * logDeterminant;
    }
}
