using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>The gain and phase error of each element of an array that is not calibrated.</summary>
/// <param name="Factors">The factor on each element's signal, or none for a perfect array.</param>
internal sealed record ElementErrors(IReadOnlyList<Complex> Factors)
{
    public static ElementErrors None { get; } = new([]);

    /// <summary>The errors of both arrays in one trial, given the trial's key for its channel.</summary>
    public static (ElementErrors AtReceiver, ElementErrors AtTransmitter) Draw(ChannelLayout layout, RandomKey key)
    {
        var atReceiver = Draw(layout.Receiver, layout.Model, key.Split("receiver errors"));
        var atTransmitter = Draw(layout.Transmitter, layout.Model, key.Split("transmitter errors"));
        return (atReceiver, atTransmitter);
    }

    /// <summary>H between these arrays, from H between perfect ones.</summary>
    public static ComplexMatrix ApplyTo(ComplexMatrix channel, ElementErrors atReceiver, ElementErrors atTransmitter)
    {
        var withTransmitErrors = atTransmitter.ApplyTo(channel.Adjoint()).Adjoint();
        return atReceiver.ApplyTo(withTransmitErrors);
    }

    /// <summary>Multiplies each row of a matrix by its element's factor.</summary>
    public ComplexMatrix ApplyTo(ComplexMatrix matrix)
    {
        if (Factors.Count == 0)
            return matrix;
        return ComplexMatrix.Create(matrix.Rows, matrix.Columns, (row, column) => Factors[row] * matrix[row, column]);
    }

    private static ElementErrors Draw(AntennaArray array, ChannelModel model, RandomKey key)
    {
        if (!model.HasElementErrors)
            return None;

        Complex FactorOf(int element)
        {
            var gainDb = model.ElementGainErrorDb * key.Gaussian(2 * element);
            var phaseInHalfTurns = model.ElementPhaseError / Math.PI * key.Gaussian(2 * element + 1);
            return FromDecibels(gainDb / 2) * CisPi(phaseInHalfTurns);
        }

        return new(ValueList.Build(array.Count, FactorOf));
    }
}
