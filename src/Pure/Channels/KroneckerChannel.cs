using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The channel of Fesl et al. (arXiv:2403.03545). H is Gaussian, and its covariance is the Kronecker product of one for
/// each end. Both are new for each channel, and come from three clusters that are Laplacian in azimuth. The mean power
/// of an entry of H is 1.
/// </summary>
internal static class KroneckerChannel
{
    private const int Clusters = 3;
    private const double ReceiveSpreadDegrees = 2;
    private const double TransmitSpreadDegrees = 35;

    // Neighbouring azimuths then differ by less than half a beamwidth, so that they act as a continuum.
    private const int AzimuthsPerWavelength = 8;

    // The Gaussian gains of one block. This many take a second to draw.
    private const long MostGains = 1 << 23;

    public static Channel Draw(ChannelLayout layout, RandomKey key)
    {
        var (atReceiver, atTransmitter) = Spectra(layout, key);
        var slices = new List<ComplexMatrix>();
        for (var block = 0; block < layout.Blocks; block++)
        {
            var stream = key.Split("gains").At(layout.Model.BlockFading == BlockFading.Static ? 0 : block);
            var gains = stream.GaussianMatrix(atReceiver.Count, atTransmitter.Count);
            foreach (var frequency in layout.RelativeFrequencies)
                slices.Add(atReceiver.Root(frequency) * gains.TimesAdjoint(atTransmitter.Root(frequency)));
        }

        return new(slices, []);
    }

    /// <summary>How the power of one channel is spread over the azimuth at each end.</summary>
    /// <exception cref="BadInputException">The arrays are too wide.</exception>
    public static (Spectrum AtReceiver, Spectrum AtTransmitter) Spectra(ChannelLayout layout, RandomKey key)
    {
        var drawn = ValueList.Build(Clusters, key.Split("powers").Uniform);
        var powers = drawn.Select(power => power / drawn.Sum()).ToValueList();
        var atReceiver = SpectrumOf(layout.Receiver, powers, ReceiveSpreadDegrees, key.Split("arrival"));
        var atTransmitter = SpectrumOf(layout.Transmitter, powers, TransmitSpreadDegrees, key.Split("departure"));

        var fits = (long)atReceiver.Count * atTransmitter.Count <= MostGains;
        Require.That(fits, "source", "fesl-et-al", "another for arrays that are so many wavelengths wide at both ends");
        return (atReceiver, atTransmitter);
    }

    private static Spectrum SpectrumOf(AntennaArray array, IReadOnlyList<double> powers, double spread, RandomKey key)
    {
        // The azimuths resolve both a cluster and the array's beams.
        var count = (int)Math.Ceiling(Math.Max(180 / spread, AzimuthsPerWavelength * (array.Aperture + 1)));
        var azimuths = ValueList.Build(count, index => 180 * (index + 0.5) / count - 90);
        var shares = new double[count];
        foreach (var (cluster, power) in powers.Index())
        {
            // An array cannot tell a wave from behind it from its mirror image in front.
            var centre = 180 * key.Uniform(cluster) - 90;
            double DensityAt(double azimuth) =>
                Laplace(azimuth - centre, spread) + Laplace(180 - azimuth - centre, spread);

            var densities = azimuths.Select(DensityAt).ToArray();
            var total = densities.Sum();
            for (var index = 0; index < count; index++)
                shares[index] += power * densities[index] / total;
        }

        var directions = azimuths.Select(azimuth => new Direction(CisPi(azimuth / 180).Imaginary, 0));
        return new(array, directions.ToValueList(), shares.ToValueList());
    }

    // The density on a circle of 360°, up to a factor.
    private static double Laplace(double offset, double deviation)
    {
        var distance = Math.Abs(offset - 360 * Math.Round(offset / 360));
        return Exp(-Math.Sqrt(2) * distance / deviation);
    }

    /// <summary>The share of the power in each direction at one end.</summary>
    public sealed record Spectrum(AntennaArray Array, IReadOnlyList<Direction> Directions, IReadOnlyList<double> Shares)
    {
        public int Count => Directions.Count;

        /// <summary>A matrix B, N × <see cref="Count"/>, such that B Bᴴ is the covariance of this end.</summary>
        public ComplexMatrix Root(double relativeFrequency) =>
            Array.Responses(Directions, relativeFrequency).ScaleColumns(k => Math.Sqrt(Array.Count * Shares[k]));
    }
}
