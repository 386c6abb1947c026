using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class AbsorptionTableTests
{
    [FactWith(Need.Hitran)]
    public void The_built_in_table_is_within_half_a_percent_of_the_direct_sum()
    {
        var lines = LineFiles.Read(Path.Combine(Checkout.Shared, "hitran", "par"));
        var key = RandomKey.FromSeed(1);

        // Line centres are the hardest places, and the corners of the range the hardest airs.
        double[] frequencies =
        [
            3e11, 5e11, 6.2e12, 8e12, .. Enumerable.Range(0, 500).Select(i => 1e11 + 9.9e12 * key.Uniform(i)),
            .. lines.OrderByDescending(line => line.Intensity).Select(line => line.Wavenumber * 100 * PathLoss.SpeedOfLight).Where(hertz => hertz is > 1e11 and < 1e13).Take(500),
        ];
        foreach (var (kelvin, water) in new[] { (273, 0), (313, 0.04), (273, 0.04), (313, 1e-5), (296, 0.01), (283, 0.03) })
        {
            var air = Atmosphere.Paper.WithKelvin(kelvin).WithWater(water);
            var (direct, table) = (LineByLine.Spectrum(lines, air), Absorption.BuiltIn.Spectrum(air));
            Assert.InRange(frequencies.Max(hertz => Math.Abs(table(hertz) / direct(hertz) - 1)), 0, 0.005);
        }
    }
}
