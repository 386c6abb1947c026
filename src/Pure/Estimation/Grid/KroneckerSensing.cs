namespace ThzRepro;

/// <summary>
/// The sensing matrix Φ = B* ⊗ C of one subcarrier, with C = Wᴴ A_R and B = Fᴴ A_T. The paper calls it the equivalent
/// sensing matrix, and writes it with a tilde. It is never formed, since Φ vec(X) is vec(C X Bᴴ).
/// </summary>
/// <remarks>
/// The rows and columns of C and B are turned in phase, which often makes them real: see <see cref="SensingFactor"/>.
/// This changes no estimate. <see cref="Align"/> turns the pilots to match, and <see cref="Estimate"/> turns the
/// coefficients back.
/// </remarks>
internal sealed class KroneckerSensing
{
    private readonly SensingFactor receive;
    private readonly SensingFactor transmit;

    public KroneckerSensing(Observation white, int subcarrier)
    {
        var relativeFrequency = white.RelativeFrequencies[subcarrier];
        receive = new(white.CombinerOf(subcarrier), white.ReceiveGrid, relativeFrequency);
        transmit = new(white.PrecoderOf(subcarrier), white.TransmitGrid, relativeFrequency);
    }

    /// <summary>C, M_R × G_R.</summary>
    public ComplexMatrix Receive => receive.Matrix;

    /// <summary>B, M_T × G_T.</summary>
    public ComplexMatrix Transmit => transmit.Matrix;

    public bool IsComplex => Receive.Im is not null || Transmit.Im is not null;

    /// <summary>M_R M_T, the number of Φ's rows.</summary>
    public int Measurements => Receive.Rows * Transmit.Rows;

    /// <summary>G_R G_T, the number of Φ's columns. Atom t·G_R + r is transmit cell t with receive cell r.</summary>
    public int Atoms => Receive.Columns * Transmit.Columns;

    /// <summary>The sensing matrix of an observation with one subcarrier.</summary>
    public static KroneckerSensing Of(Observation white) => new(white, subcarrier: 0);

    /// <summary>Y with its phases turned as those of the beams are.</summary>
    public ComplexMatrix Align(ComplexMatrix received)
    {
        Complex Turned(int row, int column) =>
            received[row, column] * receive.BeamPhases[row] * transmit.BeamPhases[column].Conjugate();

        return ComplexMatrix.Create(received.Rows, received.Columns, Turned);
    }

    /// <summary>Φ x as an M_R × M_T matrix. x has any shape with an entry for each atom.</summary>
    public ComplexMatrix Apply(ComplexMatrix x)
    {
        var beamspace = x.Reshape(Receive.Columns, Transmit.Columns);
        return (Receive * beamspace).TimesAdjoint(Transmit);
    }

    /// <summary>Φᴴ y as a G_R × G_T matrix. y has any shape with an entry for each measurement.</summary>
    public ComplexMatrix Correlate(ComplexMatrix y)
    {
        var received = y.Reshape(Receive.Rows, Transmit.Rows);
        return receive.Adjoint * (received * Transmit);
    }

    /// <summary>The entries of Φᴴ Φ = (Bᴴ B)ᵀ ⊗ Cᴴ C, as a function of two atoms.</summary>
    public Func<int, int, Complex> Gram()
    {
        var receiveGram = receive.Adjoint * Receive;
        var transmitGram = transmit.Adjoint * Transmit;

        // The function runs in inner loops, so each atom's cells are looked up, and not found by division.
        var cells = new (int Transmit, int Receive)[Atoms];
        for (var atom = 0; atom < cells.Length; atom++)
            cells[atom] = Math.DivRem(atom, receiveGram.Rows);

        return (first, second) =>
        {
            var atReceiver = receiveGram[cells[first].Receive + cells[second].Receive * receiveGram.Rows];
            var atTransmitter = transmitGram[cells[second].Transmit + cells[first].Transmit * transmitGram.Rows];
            return atReceiver * atTransmitter;
        };
    }

    /// <summary>The beamspace H_b and the channel Ĥ = A_R H_b A_Tᴴ, from a coefficient for each atom.</summary>
    public ChannelEstimate Estimate(ComplexMatrix x)
    {
        Complex TurnedBack(int r, int t) =>
            x[r + t * Receive.Columns] * receive.AtomPhases[r] * transmit.AtomPhases[t].Conjugate();

        var beamspace = ComplexMatrix.Create(Receive.Columns, Transmit.Columns, TurnedBack);
        var channel = receive.Transform.Synthesise(beamspace, transmit.Transform);
        return new([channel], [beamspace]);
    }
}
