namespace ThzRepro;

/// <summary>The pilots that papers on fully digital links use. Each beam has unit norm.</summary>
internal static class PlainTraining
{
    /// <summary>Random entries (±1 ± j)/√(2N). One-bit phase shifters can set only two of the four.</summary>
    public static ComplexMatrix Qpsk(TrainingEnd end, RandomKey key)
    {
        var phases = end.Hardware.PhaseBits == 1 ? 2 : 4;
        var amplitude = 1 / Math.Sqrt(end.Antennas);
        var streams = ValueList.Build(end.Pilots, key.Split("symbols").At);

        // The eighth of a turn is common to all entries, so the baseband applies it and not the shifters.
        return ComplexMatrix.Create(end.Antennas, end.Pilots, (element, beam) =>
            amplitude * PortableMath.CisPi(0.25 + 2.0 * streams[beam].Below(phases, element) / phases)
        );
    }

    /// <summary>Each beam is one antenna, in turn. With as many beams as antennas, this is the identity.</summary>
    public static ComplexMatrix Identity(TrainingEnd end) =>
        ComplexMatrix
            .Create(end.Antennas, end.Pilots, (element, beam) => element == beam % end.Antennas ? 1 : 0)
            .RealPart();

    /// <summary>QPSK pilots, which the receiver hears at each antenna.</summary>
    public static ComplexMatrix QpskToIdentity(TrainingEnd end, RandomKey key) =>
        end.IsReceiver ? Identity(end) : Qpsk(end, key);
}
