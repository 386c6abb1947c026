using static ThzRepro.PortableMath;

namespace ThzRepro;

internal enum PilotDesign
{
    /// <summary>Conjugate-symmetric beams, which make the sensing factors real.</summary>
    Real,

    /// <summary>Haar-random complex unitaries.</summary>
    Complex,
}

/// <summary>
/// One end's training beams, by Lemma 1: the analog stage holds the DFT's columns, N_RF in each frame, and the baseband stage is block
/// diagonal with orthonormal columns. Their product is F = F_RF X_p, or W = W_RF W_BB.
/// </summary>
/// <param name="Frames">Each frame's analog stage, N × N_RF, and baseband stage, N_RF × M/N_F.</param>
internal sealed record TrainingBeams(IReadOnlyList<(ComplexMatrix Analog, ComplexMatrix Baseband)> Frames)
{
    /// <summary>The beams, N × M.</summary>
    public ComplexMatrix Matrix => ComplexMatrix.Beside([.. Frames.Select(frame => frame.Analog * frame.Baseband)]);

    public static TrainingBeams Draw(int antennas, int rfChains, int pilots, PilotDesign design, int? phaseBits, RandomKey key)
    {
        var frames = antennas / rfChains;
        var dft = ValueList.Build(antennas, turn => CisPi(PhaseShifters.Round(-2.0 * turn / antennas, phaseBits)) / Math.Sqrt(antennas));
        return new(ValueList.Build(frames, frame =>
        {
            // Interleaved columns spread each frame's beams over all directions.
            int Column(int chain) => frame + chain * frames;
            var analog = ComplexMatrix.Create(antennas, rfChains, (n, chain) => dft[n * Column(chain) % antennas]);
            if (design == PilotDesign.Complex)
                return (analog, HaarColumns(rfChains, pilots / frames, key.At(frame)));

            // The phase moves each DFT column's reference to the middle of the array.
            var real = EqualRowColumns(rfChains, pilots / frames, key.At(frame));
            return (analog, ComplexMatrix.Create(real.Rows, real.Columns, (chain, m) => real[chain, m] * CisPi((double)Column(chain) * (antennas - 1) / antennas)));
        }));
    }

    // Orthonormal real columns whose rows all have the same norm, so that every direction is sounded equally: a Hartley matrix, shuffled.
    private static ComplexMatrix EqualRowColumns(int rows, int columns, RandomKey key)
    {
        var order = key.Split("order").Permutation(rows);
        var signs = key.Split("sign");
        return ComplexMatrix.Create(rows, columns, (row, m) =>
        {
            var turn = CisPi(2 * order[row] * (m - (columns - 1) / 2.0) / rows);
            return (signs.Uniform(row) < 0.5 ? -1 : 1) * (turn.Real + turn.Imaginary) / Math.Sqrt(rows);
        });
    }

    // The polar factor of a Gaussian matrix is Haar-distributed.
    private static ComplexMatrix HaarColumns(int rows, int columns, RandomKey key)
    {
        var svd = Svd.Of(key.Split("haar").GaussianMatrix(rows, columns));
        return svd.U.TimesAdjoint(svd.V);
    }
}
