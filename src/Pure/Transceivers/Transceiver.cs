namespace ThzRepro;

/// <summary>
/// The precoder and combiner of one subcarrier: ȳ = W_BBᴴ W_RFᴴ (H F_RF F_BB x + noise), for symbols x of covariance I/N_S.
/// A fully digital design has the identity for its analog stages.
/// </summary>
public sealed record Transceiver
{
    /// <summary>The error rate sums over every pattern of the other streams' symbols, 4^(N_S − 1) in all.</summary>
    internal const int MostStreamsForErrorRate = 8;

    /// <summary>Directions that are weaker than this share of the strongest are rounding error, as when Algorithm 3 repeats a beam.</summary>
    internal const double RankTolerance = 1e-10;

    internal Transceiver(ComplexMatrix analogPrecoder, ComplexMatrix basebandPrecoder, ComplexMatrix analogCombiner, ComplexMatrix basebandCombiner) =>
        (AnalogPrecoder, BasebandPrecoder, AnalogCombiner, BasebandCombiner) = (analogPrecoder, basebandPrecoder, analogCombiner, basebandCombiner);

    /// <summary>F_RF, N_T × N_RF.</summary>
    public ComplexMatrix AnalogPrecoder { get; }

    /// <summary>F_BB, N_RF × N_S.</summary>
    public ComplexMatrix BasebandPrecoder { get; }

    /// <summary>W_RF, N_R × N_RF.</summary>
    public ComplexMatrix AnalogCombiner { get; }

    /// <summary>W_BB, N_RF × N_S.</summary>
    public ComplexMatrix BasebandCombiner { get; }

    /// <summary>
    /// The achievable spectral efficiency on a channel, in bit/s/Hz: log₂ det(I + R_n⁻¹ H_eq H_eqᴴ/N_S). It is taken on the combiner's
    /// column space, since an idle stream makes R_n singular.
    /// </summary>
    public double SpectralEfficiency(ComplexMatrix channel, double noiseVariance)
    {
        var space = Svd.Of(AnalogCombiner * BasebandCombiner).Above(RankTolerance).U;
        var gains = Svd.Of(space.AdjointTimes(channel * (AnalogPrecoder * BasebandPrecoder))).Values;
        var floor = BasebandPrecoder.Columns * Require.Positive(noiseVariance, "noise_variance");
        return gains.Sum(gain => PortableMath.Log(1 + gain * gain / floor)) / PortableMath.Ln2;
    }

    /// <summary>The exact bit error rate of Gray-coded QPSK on a channel, when each output is decided by its signs.</summary>
    public double BitErrorRate(ComplexMatrix channel, double noiseVariance)
    {
        var streams = Require.Between(BasebandPrecoder.Columns, 1, MostStreamsForErrorRate, "streams");
        var combiner = AnalogCombiner * BasebandCombiner;
        var mixing = combiner.AdjointTimes(channel * (AnalogPrecoder * BasebandPrecoder));
        var patterns = 1 << (2 * streams);
        return Enumerable.Range(0, streams).Average(stream =>
        {
            // By symmetry it is enough to take the real part's bit, when that bit is +1.
            var deviation = Math.Sqrt(Require.Positive(noiseVariance, "noise_variance") * combiner.Column(stream).Energy * streams);
            return deviation == 0 ? 0.5 : Enumerable.Range(0, patterns).Where(pattern => Sign(pattern, 2 * stream) > 0).Average(pattern => PortableMath.NormalTail(
                Enumerable.Range(0, streams).Sum(other => (mixing[stream, other] * new Complex(Sign(pattern, 2 * other), Sign(pattern, 2 * other + 1))).Real) / deviation));
        });

        static int Sign(int pattern, int bit) => 1 - 2 * (pattern >> bit & 1);
    }
}
