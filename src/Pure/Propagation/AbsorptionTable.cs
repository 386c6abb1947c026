using System.Buffers.Binary;
using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Absorption at 1 atm, tabulated from <see cref="LineByLine"/> so that no line list is needed. Water's part, per unit of water, and dry
/// air's part are kept apart: the logarithm of each is smooth in temperature and humidity, down to no water at all.
/// </summary>
/// <remarks>
/// A row is 13 little-endian 32-bit values: the frequency in MHz as an integer, then as floats ln(k/q) of water at three temperatures
/// by three humidities, and ln k of dry air at the three temperatures. Rows crowd together at line centres.
/// </remarks>
internal sealed class AbsorptionTable(byte[] bytes)
{
    private const int LowestMegahertz = 100_000;
    private const int HighestMegahertz = 10_000_000;
    private const int WidestStep = 1000;
    private const double Tolerance = 0.003;
    private const int Values = 12;
    private const int RowBytes = 4 * (1 + Values);

    private const double Coldest = 273;
    private const double Warmest = 313.15;
    private const double Wettest = 0.04;

    /// <summary>The bytes of the table for these lines.</summary>
    public static byte[] Build(IReadOnlyList<SpectralLine> lines)
    {
        var water = lines.Where(line => line.Molecule == Gases.Water).ToArray();
        var dry = lines.Where(line => line.Molecule is Gases.Oxygen or Gases.Nitrogen).ToArray();
        if (water.Length == 0 || dry.Length == 0)
            throw new BadInputException("An absorption table needs lines of H2O, and of O2 or N2.");
        var columns = ValueList.Build<Func<double, double>>(Values, column =>
        {
            // A trace of water stands for none, since k/q must be defined.
            var humidity = Math.Max(column % 3 * Wettest / 2, 1e-12);
            var air = Atmosphere.Paper.WithKelvin(Coldest + (column < 9 ? column / 3 : column - 9) * (Warmest - Coldest) / 2);
            var spectrum = column < 9 ? LineByLine.Spectrum(water, air.WithWater(humidity)) : LineByLine.Spectrum(dry, air);
            return hertz => Log(spectrum(hertz) / (column < 9 ? humidity : 1 - air.Water));
        });

        var rows = new List<Row> { Compute(LowestMegahertz) };
        for (var megahertz = LowestMegahertz + WidestStep; megahertz <= HighestMegahertz; megahertz += WidestStep)
            Reach(Compute(megahertz));

        var table = new byte[rows.Count * RowBytes];
        foreach (var (index, row) in rows.Index())
        {
            BinaryPrimitives.WriteInt32LittleEndian(table.AsSpan(index * RowBytes), row.Megahertz);
            for (var column = 0; column < Values; column++)
                BinaryPrimitives.WriteSingleLittleEndian(table.AsSpan(index * RowBytes + 4 + 4 * column), (float)row.Logs[column]);
        }

        return table;

        Row Compute(int megahertz) => new(megahertz, [.. columns.Select(column => column(megahertz * 1e6))]);

        // Adds rows up to the given one, halving the step wherever a straight line misses at a third of the way from either end.
        void Reach(Row end)
        {
            var start = rows[^1];
            var step = end.Megahertz - start.Megahertz;
            if (step > 8 && (Misses(start.Megahertz + step / 3) || Misses(end.Megahertz - step / 3)))
            {
                Reach(Compute(start.Megahertz + step / 2));
                Reach(end);
            }
            else
            {
                rows.Add(end);
            }

            bool Misses(int megahertz) => Compute(megahertz).Logs
                .Where((log, column) => Math.Abs(Between(start.Logs[column], end.Logs[column], (double)(megahertz - start.Megahertz) / step) - log) > Tolerance).Any();
        }
    }

    /// <summary>k in 1/m as a function of the frequency in Hz.</summary>
    public Func<double, double> Spectrum(Atmosphere air)
    {
        Covers(air.Pascals == Atmosphere.StandardPressure, "pressure", Require.Text(air.Pascals, "Pa"), "1 atm");
        Covers(air.Kelvin is >= Coldest and <= Warmest, "temperature", Require.Text(air.Kelvin, "K"), "from 273 to 313 K");
        Covers(air.Water <= Wettest, "water", Require.Text(air.Water), "a mole fraction from 0 to 0.04 (4 %)");
        Covers(air.OtherGases.Count == 0, "gases", "given", "left out");
        double warmth = (air.Kelvin - Coldest) / (Warmest - Coldest), wetness = air.Water / Wettest;
        return hertz =>
        {
            var megahertz = hertz / 1e6;
            if (megahertz is < LowestMegahertz or > HighestMegahertz)
                Covers(false, "frequency", Units.Frequency.Format(hertz), "from 0.1 to 10 THz, over the whole band,");
            var row = RowBelow(megahertz);
            var share = (megahertz - Megahertz(row)) / (Megahertz(row + 1) - Megahertz(row));
            var water = Parabola(warmth, t => Parabola(wetness, q => Value(3 * t + q)));
            return air.Water * Exp(water) + (1 - air.Water) * Exp(Parabola(warmth, t => Value(9 + t)));

            double Value(int column) => Between(Stored(row, column), Stored(row + 1, column), share);
        };
    }

    private static void Covers(bool holds, string name, string value, string range) =>
        Require.That(holds, name, value, $"{range} for the built-in absorption table. Beyond it, give HITRAN line lists with --lines (-p:Lines in a build)");

    private static double Between(double start, double end, double share) => start + share * (end - start);

    // Through three values at 0, ½ and 1.
    private static double Parabola(double x, Func<int, double> value) => (2 * x - 1) * (x - 1) * value(0) + 4 * x * (1 - x) * value(1) + x * (2 * x - 1) * value(2);

    private int Megahertz(int row) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(row * RowBytes));

    private double Stored(int row, int column) => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(row * RowBytes + 4 + 4 * column));

    private int RowBelow(double megahertz)
    {
        int low = 0, high = bytes.Length / RowBytes - 1;
        while (high - low > 1)
            (low, high) = Megahertz((low + high) / 2) <= megahertz ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return low;
    }

    private sealed record Row(int Megahertz, double[] Logs);
}
