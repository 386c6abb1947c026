using System.Numerics;

namespace ThzRepro;

/// <summary>
/// The bit error rate of a <see cref="Modulation"/>, averaged over the patterns of all streams' symbols. Each axis of a
/// symbol has one of the levels −(L − 1), …, −1, 1, …, L − 1. By symmetry, it is enough to look at the real axis.
/// </summary>
/// <param name="bits">The bits in a symbol.</param>
/// <param name="equivalentChannel">Wᴴ H F, N_S × N_S.</param>
internal sealed class SymbolErrors(int bits, ComplexMatrix equivalentChannel)
{
    private const int MostBitsOfExactSum = 16;
    private const int SampledPatterns = 1 << 14;

    // Beyond this many standard deviations, a tail is below the least number that can be stored.
    private const double EndOfTail = 39;

    private readonly int streams = equivalentChannel.Columns;
    private readonly int bitsOfAxis = (bits + 1) / 2;

    private int Levels => 1 << bitsOfAxis;

    /// <summary>The rate of one stream.</summary>
    /// <param name="stream">The stream, counted from 0.</param>
    /// <param name="believedGain">The receiver's belief of that stream's own gain. Only its size is used.</param>
    /// <param name="outputNoise">The variance of the complex noise at that stream's output.</param>
    public double Rate(int stream, Complex believedGain, double outputNoise)
    {
        // A symbol should have the energy 1/N_S. The levels have more, so the noise is scaled alike.
        var energyOfLevels = (bits == 1 ? 1 : 2) * (Levels * Levels - 1) / 3.0;
        var deviation = Math.Sqrt(outputNoise / 2 * energyOfLevels * streams);
        if (deviation == 0)
            return 0.5;

        var gain = believedGain.Modulus();
        var isExact = bits * streams <= MostBitsOfExactSum;
        var patterns = isExact ? 1 << (bits * streams) : SampledPatterns;
        var key = RandomKey.FromSeed(0).Split("symbols");

        var wrongBits = 0.0;
        for (var pattern = 0; pattern < patterns; pattern++)
        {
            int SymbolOf(int other) =>
                isExact ? (pattern >> (bits * other)) % (1 << bits) : key.Below(1 << bits, pattern * streams + other);

            var output = 0.0;
            for (var other = 0; other < streams; other++)
                output += (equivalentChannel[stream, other] * ValueOf(SymbolOf(other))).Real;
            wrongBits += ExpectedWrongBits(SymbolOf(stream) % Levels, output, gain, deviation);
        }

        return wrongBits / patterns / bitsOfAxis;
    }

    private static int WrongBits(int sent, int decided) =>
        BitOperations.PopCount((uint)(sent ^ (sent >> 1) ^ decided ^ (decided >> 1)));

    // The lower bits of a symbol's number choose its real level.
    private Complex ValueOf(int symbol)
    {
        var (imaginary, real) = Math.DivRem(symbol, Levels);
        return new(2 * real + 1 - Levels, bits == 1 ? 0 : 2 * imaginary + 1 - Levels);
    }

    // Each threshold that the output crosses, away from the sent level, changes the number of wrong bits by one.
    private double ExpectedWrongBits(int sent, double output, double gain, double deviation)
    {
        var expected = 0.0;
        for (var upper = 1; upper < Levels; upper++)
        {
            var threshold = gain * (2 * upper - Levels);
            var outwards = upper > sent ? 1 : -1;
            var distance = outwards * (threshold - output) / deviation;
            if (distance < EndOfTail)
            {
                var change = outwards * (WrongBits(sent, upper) - WrongBits(sent, upper - 1));
                expected += change * PortableMath.NormalTail(distance);
            }
        }

        return expected;
    }
}
