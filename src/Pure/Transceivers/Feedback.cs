using System.Numerics;
using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Limited feedback. The receiver sends the indices of a few dominant beamspace entries, the strongest entry's level against the noise,
/// and each entry's level and phase at each subcarrier. The transmitter knows nothing else.
/// </summary>
internal static class Feedback
{
    // The strongest entry's SNR goes in steps of 0.5 dB from −32 dB. The others' levels cover a range below it.
    private const int PeakBits = 8;
    private const double PeakStepDb = 0.5;
    private const double LowestPeakDb = -32;
    private const double RangeDb = 32;

    /// <summary>The bits sent for one block. An entry's level and its phase each take <paramref name="gainBits"/>.</summary>
    public static int Bits(int entries, int gainBits, long cells, int subcarriers) =>
        PeakBits + entries * (BitOperations.Log2(BitOperations.RoundUpToPowerOf2((ulong)cells)) + 2 * gainBits * subcarriers);

    /// <summary>What the transmitter knows after the feedback.</summary>
    public static DesignProblem Receive(DesignProblem known, int entries)
    {
        var beamspace = known.Beamspace();
        var sent = DesignProblem.Dominant(beamspace, entries);
        double LevelDb(Complex gain) => ToDecibels(gain.Power() / known.NoiseVariance);
        var strongest = beamspace.Max(subcarrier => sent.Max(entry => LevelDb(subcarrier[entry])));
        var peak = LowestPeakDb + PeakStepDb * Math.Clamp(Math.Round((strongest - LowestPeakDb) / PeakStepDb), 0, (1 << PeakBits) - 1);
        var bits = known.Options.FeedbackGainBits;
        var step = Math.ScaleB(RangeDb, -bits);

        var received = beamspace.Select(subcarrier =>
        {
            var quantised = MatrixView.Zeros(subcarrier.Size, 1, complex: true);
            foreach (var entry in sent)
            {
                var level = peak - step * Math.Clamp(Math.Round((peak - LevelDb(subcarrier[entry])) / step), 0, (1 << bits) - 1);
                quantised[entry, 0] = Math.Sqrt(known.NoiseVariance * FromDecibels(level)) * CisPi(PhaseShifters.Round(ArgPi(subcarrier[entry]), bits));
            }

            return new ComplexMatrix(subcarrier.Rows, subcarrier.Columns, quantised.Re, quantised.Im);
        }).ToValueList();
        var channels = received.Zip(known.RelativeFrequencies, (subcarrier, ratio) =>
            new GridTransform(known.Receiver.Grid, ratio).Synthesise(subcarrier, new(known.Transmitter.Grid, ratio)));
        return known with { Channels = channels.ToValueList(), GivenBeamspace = received };
    }
}
