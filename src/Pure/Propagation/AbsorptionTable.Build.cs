using System.Buffers.Binary;
using static ThzRepro.AbsorptionData;
using static ThzRepro.PortableMath;

namespace ThzRepro;

// This part computes the table from line lists.
internal sealed partial class AbsorptionTable
{
    private const int WidestStepMegahertz = 1000;

    // A step of at most this width is not halved again.
    private const int NarrowStepMegahertz = 8;

    // The error allowed in ln k, which is the relative error of k.
    private const double Tolerance = 0.003;

    // A trace of water stands for none, because k_water is found by dividing by the mole fraction.
    private const double TraceOfWater = 1e-12;

    /// <summary>The bytes of the table for these lines.</summary>
    /// <exception cref="BadInputException">The lines of water or of dry air are missing.</exception>
    public static byte[] Build(IReadOnlyList<SpectralLine> lines)
    {
        var spectra = LogSpectra(lines);
        var rows = new List<Row> { ComputeRow(spectra, LowestMegahertz) };
        while (rows[^1].Megahertz < HighestMegahertz)
        {
            var next = ComputeRow(spectra, rows[^1].Megahertz + WidestStepMegahertz);
            AddRowsUpTo(next, rows, spectra);
        }

        return Encode(rows);
    }

    // For each column, its logarithm as a function of the frequency in Hz.
    private static Func<double, double>[] LogSpectra(IReadOnlyList<SpectralLine> lines)
    {
        var waterLines = lines.Where(line => line.Molecule == Gases.Water).ToArray();
        var dryLines = lines.Where(line => line.Molecule is Gases.Oxygen or Gases.Nitrogen).ToArray();
        if (waterLines.Length == 0 || dryLines.Length == 0)
            throw new BadInputException("An absorption table needs lines of H2O, and of O2 or N2.");

        var spectra = new Func<double, double>[Columns];
        for (var temperature = 0; temperature < Levels; temperature++)
        {
            var air = Atmosphere.Paper.WithKelvin(ColdestKelvin + temperature * (WarmestKelvin - ColdestKelvin) / 2);
            for (var humidity = 0; humidity < Levels; humidity++)
            {
                var water = Math.Max(humidity * MostWater / 2, TraceOfWater);
                spectra[WaterColumn(temperature, humidity)] = LogSpectrum(waterLines, air.WithWater(water), water);
            }

            spectra[DryColumn(temperature)] = LogSpectrum(dryLines, air, 1 - air.Water);
        }

        return spectra;
    }

    private static Func<double, double> LogSpectrum(SpectralLine[] lines, Atmosphere air, double moleFraction)
    {
        var spectrum = LineByLine.Spectrum(lines, air);
        return hertz => Log(spectrum(hertz) / moleFraction);
    }

    private static Row ComputeRow(Func<double, double>[] spectra, int megahertz) =>
        new(megahertz, Array.ConvertAll(spectra, spectrum => spectrum(megahertz * 1e6)));

    // The step to the end row is halved for as long as interpolation over it is too coarse.
    private static void AddRowsUpTo(Row end, List<Row> rows, Func<double, double>[] spectra)
    {
        var start = rows[^1];
        if (!NeedsRowBetween(start, end, spectra))
        {
            rows.Add(end);
            return;
        }

        var step = end.Megahertz - start.Megahertz;
        var middle = ComputeRow(spectra, start.Megahertz + step / 2);
        AddRowsUpTo(middle, rows, spectra);
        AddRowsUpTo(end, rows, spectra);
    }

    // The interpolation is tested at a third of the way from each end.
    private static bool NeedsRowBetween(Row start, Row end, Func<double, double>[] spectra)
    {
        var step = end.Megahertz - start.Megahertz;
        if (step <= NarrowStepMegahertz)
            return false;

        return InterpolationMisses(start, end, ComputeRow(spectra, start.Megahertz + step / 3))
            || InterpolationMisses(start, end, ComputeRow(spectra, end.Megahertz - step / 3));
    }

    private static bool InterpolationMisses(Row start, Row end, Row exact)
    {
        var share = (double)(exact.Megahertz - start.Megahertz) / (end.Megahertz - start.Megahertz);
        for (var column = 0; column < Columns; column++)
        {
            var interpolated = Linear(start.Logs[column], end.Logs[column], share);
            if (Math.Abs(interpolated - exact.Logs[column]) > Tolerance)
                return true;
        }

        return false;
    }

    private static byte[] Encode(List<Row> rows)
    {
        var table = new byte[rows.Count * RowBytes];
        foreach (var (index, row) in rows.Index())
        {
            BinaryPrimitives.WriteInt32LittleEndian(table.AsSpan(index * RowBytes), row.Megahertz);
            for (var column = 0; column < Columns; column++)
            {
                var field = table.AsSpan(OffsetOf(index, column));
                BinaryPrimitives.WriteSingleLittleEndian(field, (float)row.Logs[column]);
            }
        }

        return table;
    }

    private sealed record Row(int Megahertz, double[] Logs);
}
