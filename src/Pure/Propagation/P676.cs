using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The absorption of Recommendation ITU-R P.676-13, Annex 1. It has the lines of oxygen and of water vapour, and both
/// their continua. As in the Recommendation, frequencies are in GHz and pressures in hPa.
/// </summary>
internal sealed class P676
{
    public const string Name = "itu-p676";

    private const double LowestHertz = 1e9;
    private const double HighestHertz = 1e12;

    // These are p of the dry air alone, e of the water vapour, and θ = 300 K/T.
    private readonly double dry;
    private readonly double vapour;
    private readonly double theta;
    private readonly Resonance[] resonances;

    public P676(Atmosphere air)
    {
        vapour = air.Water * air.Pascals / 100;
        dry = air.Pascals / 100 - vapour;
        theta = 300 / air.Kelvin;
        resonances = [.. P676Lines.Oxygen.Select(OfOxygen), .. P676Lines.WaterVapour.Select(OfWaterVapour)];
    }

    public static bool Covers(double hertz) => hertz is >= LowestHertz and <= HighestHertz;

    /// <summary>k in 1/m, at a frequency in Hz.</summary>
    /// <exception cref="BadInputException">The frequency is not from 1 GHz to 1 THz.</exception>
    public double PerMeter(double hertz)
    {
        if (!Covers(hertz))
            throw Require.Refusal("frequency", Units.Frequency.Format(hertz), $"from 1 GHz to 1 THz for {Name}");

        var frequency = hertz / 1e9;
        var refractivity = resonances.Sum(resonance => resonance.At(frequency)) + DryContinuum(frequency);
        var decibelsPerKilometre = 0.1820 * frequency * refractivity;
        return decibelsPerKilometre * Ln10 / 10 / 1000;
    }

    private Resonance OfOxygen(P676Line line)
    {
        var strength = line.C1 * 1e-7 * dry * Pow(theta, 3) * Exp(line.C2 * (1 - theta));
        var byPressure = line.C3 * 1e-4 * (dry * Pow(theta, 0.8 - line.C4) + 1.1 * vapour * theta);
        var withZeemanSplitting = Math.Sqrt(byPressure * byPressure + 2.25e-6);
        var interference = (line.C5 + line.C6 * theta) * 1e-4 * (dry + vapour) * Pow(theta, 0.8);
        return new(line.Centre, strength, withZeemanSplitting, interference);
    }

    private Resonance OfWaterVapour(P676Line line)
    {
        var strength = line.C1 * 0.1 * vapour * Pow(theta, 3.5) * Exp(line.C2 * (1 - theta));
        var byPressure = line.C3 * 1e-4 * (dry * Pow(theta, line.C4) + line.C5 * vapour * Pow(theta, line.C6));
        var squaredDoppler = 2.1316e-12 * line.Centre * line.Centre / theta;
        var width = 0.535 * byPressure + Math.Sqrt(0.217 * byPressure * byPressure + squaredDoppler);
        return new(line.Centre, strength, width, Interference: 0);
    }

    // This is the Debye spectrum of oxygen, and the absorption that pressure induces in nitrogen.
    private double DryContinuum(double frequency)
    {
        var width = 5.6e-4 * (dry + vapour) * Pow(theta, 0.8);
        var ofOxygen = 6.14e-5 * width / (width * width + frequency * frequency);
        var ofNitrogen = 1.4e-12 * dry * Pow(theta, 1.5) / (1 + 1.9e-5 * Pow(frequency, 1.5));
        return frequency * dry * theta * theta * (ofOxygen + ofNitrogen);
    }

    /// <summary>A line in this air.</summary>
    private readonly record struct Resonance(double Centre, double Strength, double Width, double Interference)
    {
        public double At(double frequency) =>
            Strength * frequency / Centre * (Wing(Centre - frequency) + Wing(Centre + frequency));

        private double Wing(double offset) => (Width - Interference * offset) / (offset * offset + Width * Width);
    }
}
