using ThzRepro.Figures;
using static ThzRepro.AbsorptionData;

namespace ThzRepro.Tests;

public class AbsorptionTableTests
{
    private const double LowestHertz = 1e11;
    private const double HighestHertz = 1e13;
    private const double CentimetresPerMetre = 100;

    // The corners of the table's range are the hardest cases for its interpolation.
    private static readonly (int Kelvin, double Water)[] Atmospheres =
    [
        (273, 0),
        (313, 0.04),
        (273, 0.04),
        (313, 1e-5),
        (296, 0.01),
        (283, 0.03),
    ];

    [FactWith(Need.Hitran)]
    public void The_built_in_table_is_within_half_a_percent_of_the_direct_sum()
    {
        var lines = LineFiles.Read(Path.Combine(Checkout.Shared, "hitran", "par"));
        double[] frequencies = [3e11, 5e11, 6.2e12, 8e12, .. RandomFrequencies(500), .. StrongestCentres(lines, 500)];

        foreach (var (kelvin, water) in Atmospheres)
        {
            var air = Atmosphere.Paper.WithKelvin(kelvin).WithWater(water);
            var direct = LineByLine.Spectrum(lines, air);
            var table = Absorption.BuiltIn.Spectrum(air);

            var worstError = frequencies.Max(hertz => Math.Abs(table(hertz) / direct(hertz) - 1));

            Assert.InRange(worstError, 0, 0.005);
        }
    }

    private static IEnumerable<double> RandomFrequencies(int count)
    {
        var key = RandomKey.FromSeed(1);
        return Enumerable.Range(0, count).Select(i => LowestHertz + (HighestHertz - LowestHertz) * key.Uniform(i));
    }

    // The spectrum is hardest to tabulate at the centre of a line.
    private static IEnumerable<double> StrongestCentres(IEnumerable<SpectralLine> lines, int count)
    {
        var strongestFirst = lines.OrderByDescending(line => line.Intensity);
        var centres = strongestFirst.Select(line => line.Wavenumber * CentimetresPerMetre * PathLoss.SpeedOfLight);
        return centres.Where(hertz => hertz is > LowestHertz and < HighestHertz).Take(count);
    }
}
