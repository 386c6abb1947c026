namespace ThzRepro;

/// <summary>Phase shifters of limited resolution. No number of bits means exact ones.</summary>
internal static class PhaseShifters
{
    /// <summary>The nearest phase that the shifters can set, in half turns.</summary>
    public static double Round(double halfTurns, int? bits) => bits is { } b ? Math.ScaleB(Math.Round(Math.ScaleB(halfTurns, b - 1)), 1 - b) : halfTurns;

    /// <summary>Rounds the phase of every entry of an analog stage.</summary>
    public static ComplexMatrix Round(ComplexMatrix analog, int? bits) =>
        bits is null ? analog : analog.Map(entry => entry.Modulus() * PortableMath.CisPi(Round(PortableMath.ArgPi(entry), bits)));
}
