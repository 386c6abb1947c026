namespace ThzRepro;

/// <summary>
/// Fits the covariance of uncorrelated plane waves, C = Σ p a aᴴ over a fine grid, by maximum likelihood. It has a few
/// unknowns for each entry of H, and not one for each pair, so it needs far fewer channels than a sample covariance.
/// </summary>
internal static class StationaryFit
{
    // The CDL models take about 8.
    private const int MostSteps = 30;

    // In nats for each entry of H. Going on to a tenth of this moved no error on CDL-A or CDL-D by 0.05 dB.
    private const double LeastGain = 0.01;

    /// <summary>The covariance. It starts white, and steps on for as long as the held-out channels agree.</summary>
    public static ComplexMatrix Of(SampleCovariances samples, Lattice lattice)
    {
        var real = samples with
        {
            Fitted = Lattice.RealForm(samples.Fitted),
            HeldOut = Lattice.RealForm(samples.HeldOut),
        };
        var floor = SampleCovariances.Floor * ComplexMatrix.Identity(samples.Fitted.Rows);
        ComplexMatrix CovarianceOf(double[] powers) => lattice.RealCovariance(powers) + floor;

        var powers = Enumerable.Repeat(1.0 / lattice.Cells, lattice.Cells).ToArray();
        var (inverse, loss) = real.Judge(CovarianceOf(powers));
        for (var step = 0; step < MostSteps; step++)
        {
            // The likelihood has its peak where aᴴ C⁻¹ S C⁻¹ a = aᴴ C⁻¹ a for each wave that has power.
            var found = lattice.Spectrum(inverse * real.Fitted * inverse);
            var expected = lattice.Spectrum(inverse);
            var next = new double[powers.Length];
            for (var cell = 0; cell < next.Length; cell++)
                next[cell] = powers[cell] * Math.Max(0, found[cell] / expected[cell]);

            var (nextInverse, nextLoss) = real.Judge(CovarianceOf(next));
            if (!(nextLoss < loss - LeastGain))
                break;
            (powers, inverse, loss) = (next, nextInverse, nextLoss);
        }

        return lattice.Covariance(powers) + floor;
    }
}
