using static ThzRepro.AbsorptionData;
using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Molecular absorption as the Van Vleck-Huber sum over all lines, with no wing cut-off and no continuum:
/// k = Σ N S · (f/f_c) · tanh(hf/2kT)/tanh(hf_c/2kT) · (α/π) Σ± 1/((f ± f_c)² + α²).
/// </summary>
/// <remarks>
/// N is the number of a gas's molecules in a cubic metre. S is a line's intensity, f_c its centre and α its half width.
/// </remarks>
internal static class LineByLine
{
    private const double Boltzmann = 1.380649e-23;
    private const double Planck = 6.62607015e-34;
    private const double SquareMetersPerSquareCentimeter = 1e-4;
    private const double HertzPerWavenumber = 100 * PathLoss.SpeedOfLight;

    // c₂ = h c/k, in cm K.
    private const double SecondRadiationConstant = Planck * HertzPerWavenumber / Boltzmann;

    /// <summary>k in 1/m as a function of the frequency in Hz.</summary>
    /// <exception cref="BadInputException">The air is not at 296 K, and a line has no lower-state energy.</exception>
    public static Func<double, double> Spectrum(IEnumerable<SpectralLine> lines, Atmosphere air)
    {
        var linesInAir = lines.Where(line => air.MoleFraction(line.Molecule) > 0);
        var shapes = linesInAir.Select(line => ShapeOf(line, air)).ToArray();
        return frequency => RadiationTerm(frequency, air.Kelvin) * SumOfShapes(shapes, frequency);
    }

    private static double SumOfShapes(LineShape[] shapes, double frequency)
    {
        var sum = 0.0;
        foreach (var (centre, widthSquared, weight) in shapes)
        {
            var resonant = (frequency - centre) * (frequency - centre) + widthSquared;
            var mirrored = (frequency + centre) * (frequency + centre) + widthSquared;

            // This is 1/resonant + 1/mirrored, with one division in place of two.
            sum += weight * (resonant + mirrored) / (resonant * mirrored);
        }

        return sum;
    }

    private static LineShape ShapeOf(SpectralLine line, Atmosphere air)
    {
        var fraction = air.MoleFraction(line.Molecule);
        var atmospheres = air.Pascals / Atmosphere.StandardPressure;
        var centre = HertzPerWavenumber * (line.Wavenumber + line.PressureShift * atmospheres);

        var selfWidth = line.SelfWidth > 0 ? line.SelfWidth : line.AirWidth;
        var mixedWidth = (1 - fraction) * line.AirWidth + fraction * selfWidth;
        var widthFactor = Pow(Atmosphere.ReferenceTemperature / air.Kelvin, line.WidthExponent);
        var width = HertzPerWavenumber * mixedWidth * atmospheres * widthFactor;

        var referenceIntensity = line.Intensity * HertzPerWavenumber * SquareMetersPerSquareCentimeter;
        var intensity = referenceIntensity * IntensityFactor(line, air.Kelvin);

        // A line with no position or no width has no shape to add.
        if (centre == 0 || width == 0)
            return new LineShape(Centre: 0, WidthSquared: 1, Weight: 0);

        var density = fraction * air.Pascals / (Boltzmann * air.Kelvin);
        var weight = density * intensity * width / Math.PI / RadiationTerm(centre, air.Kelvin);
        return new LineShape(centre, width * width, weight);
    }

    // f tanh(hf/2kT).
    private static double RadiationTerm(double frequency, double kelvin) =>
        frequency * Tanh(Planck * frequency / (2 * Boltzmann * kelvin));

    // S(T)/S(296 K), with the partition sum of a rigid rotor.
    private static double IntensityFactor(SpectralLine line, double kelvin)
    {
        const double Reference = Atmosphere.ReferenceTemperature;
        if (kelvin == Reference)
            return 1;

        var energy = line.LowerStateEnergy ?? throw MissingEnergy(line, kelvin);
        var partitionExponent = Gases.IsLinear(line.Molecule) ? 1 : 1.5;
        var partitionRatio = Pow(Reference / kelvin, partitionExponent);
        var populationRatio = Exp(-SecondRadiationConstant * energy * (1 / kelvin - 1 / Reference));
        return partitionRatio * populationRatio * StimulatedEmissionRatio(line.Wavenumber, kelvin);
    }

    // 1 − e^(−c₂ν/T), divided by its value at 296 K. At ν = 0 this takes the ratio's limit.
    private static double StimulatedEmissionRatio(double wavenumber, double kelvin)
    {
        const double Reference = Atmosphere.ReferenceTemperature;
        var exponent = -SecondRadiationConstant * wavenumber;
        return wavenumber > 0 ? ExpM1(exponent / kelvin) / ExpM1(exponent / Reference) : Reference / kelvin;
    }

    private static BadInputException MissingEnergy(SpectralLine line, double kelvin)
    {
        var allowed =
            $"296 K: the line list gives no lower-state energy (elower) for {Gases.Formula(line.Molecule)}, "
            + "so its intensities cannot be scaled";
        return Require.Refusal("temperature", NumberText.Of(kelvin, "K"), allowed);
    }

    /// <summary>A line in a given air: f_c, α², and the product of all factors that do not depend on f.</summary>
    private readonly record struct LineShape(double Centre, double WidthSquared, double Weight);
}
