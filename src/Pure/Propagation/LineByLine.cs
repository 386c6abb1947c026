using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Molecular absorption as the Van Vleck-Huber sum over all lines, with no wing cut-off and no continuum:
/// k = Σ N S · (f/f_c) · tanh(hf/2kT)/tanh(hf_c/2kT) · (α/π) Σ± 1/((f ± f_c)² + α²).
/// </summary>
internal static class LineByLine
{
    private const double Boltzmann = 1.380649e-23;
    private const double Planck = 6.62607015e-34;
    private const double HertzPerWavenumber = 100 * PathLoss.SpeedOfLight;
    private const double SecondRadiationConstant = Planck * HertzPerWavenumber / Boltzmann;

    /// <summary>k in 1/m as a function of the frequency in Hz.</summary>
    public static Func<double, double> Spectrum(IEnumerable<SpectralLine> lines, Atmosphere air)
    {
        var shapes = lines.Where(line => air.MoleFraction(line.Molecule) > 0).Select(line => Shape(line, air)).ToArray();
        return frequency =>
        {
            var sum = 0.0;
            foreach (var (centre, widthSquared, weight) in shapes)
            {
                double below = (frequency - centre) * (frequency - centre) + widthSquared, above = (frequency + centre) * (frequency + centre) + widthSquared;
                sum += weight * (below + above) / (below * above);
            }

            return RadiationTerm(frequency, air.Kelvin) * sum;
        };
    }

    private static (double Centre, double WidthSquared, double Weight) Shape(SpectralLine line, Atmosphere air)
    {
        var fraction = air.MoleFraction(line.Molecule);
        var pressure = air.Pascals / Atmosphere.StandardPressure;
        var density = fraction * air.Pascals / (Boltzmann * air.Kelvin);
        var centre = HertzPerWavenumber * (line.Wavenumber + line.PressureShift * pressure);
        var selfWidth = line.SelfWidth > 0 ? line.SelfWidth : line.AirWidth;
        var width = HertzPerWavenumber * ((1 - fraction) * line.AirWidth + fraction * selfWidth) * pressure
            * Pow(Atmosphere.ReferenceTemperature / air.Kelvin, line.WidthExponent);
        var strength = line.Intensity * HertzPerWavenumber * 1e-4 * TemperatureFactor(line, air.Kelvin);

        // A line with no position or no width has no shape to add.
        return centre == 0 || width == 0 ? (0, 1, 0) : (centre, width * width, density * strength * width / Math.PI / RadiationTerm(centre, air.Kelvin));
    }

    private static double RadiationTerm(double frequency, double kelvin) => frequency * Tanh(Planck * frequency / (2 * Boltzmann * kelvin));

    // S(T)/S(296 K), with the rigid rotor's partition sum.
    private static double TemperatureFactor(SpectralLine line, double kelvin)
    {
        const double Reference = Atmosphere.ReferenceTemperature;
        if (kelvin == Reference)
            return 1;
        var energy = line.LowerStateEnergy ?? throw Require.Refusal(
            "temperature", Require.Text(kelvin, "K"), $"296 K: the line list gives no lower-state energy (elower) for {Gases.Formula(line.Molecule)}, so its intensities cannot be scaled");
        var stimulated = line.Wavenumber > 0
            ? ExpM1(-SecondRadiationConstant * line.Wavenumber / kelvin) / ExpM1(-SecondRadiationConstant * line.Wavenumber / Reference)
            : Reference / kelvin;
        return Pow(Reference / kelvin, Gases.IsLinear(line.Molecule) ? 1 : 1.5) * Exp(-SecondRadiationConstant * energy * (1 / kelvin - 1 / Reference)) * stimulated;
    }
}
