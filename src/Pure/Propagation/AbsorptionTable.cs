using System.Buffers.Binary;
using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The absorption coefficient k at 1 atm, tabulated from <see cref="LineByLine"/> so that no line list is needed.
/// </summary>
/// <remarks>
/// <para>
/// With q the mole fraction of water, k = q k_water + (1 − q) k_dry. The table keeps the two parts apart, because the
/// logarithm of each is smooth in temperature and humidity, down to no water at all.
/// </para>
/// <para>
/// A row has 13 little-endian 32-bit values. The first is the frequency in MHz, as an integer. Nine floats follow for
/// ln k_water, at three temperatures by three humidities. The last three floats are ln k_dry at the three temperatures.
/// The rows lie closer together near the centres of lines.
/// </para>
/// </remarks>
internal sealed partial class AbsorptionTable(byte[] bytes)
{
    private const int LowestMegahertz = 100_000;
    private const int HighestMegahertz = 10_000_000;

    private const double ColdestKelvin = 273;
    private const double WarmestKelvin = 313.15;
    private const double MostWater = 0.04;

    // Temperature and humidity are each tabulated at the start, the middle and the end of their range.
    private const int Levels = 3;
    private const int WaterColumns = Levels * Levels;
    private const int Columns = WaterColumns + Levels;
    private const int RowBytes = sizeof(int) + Columns * sizeof(float);

    /// <summary>k in 1/m as a function of the frequency in Hz.</summary>
    /// <exception cref="BadInputException">The table does not cover this air.</exception>
    public Func<double, double> Spectrum(Atmosphere air)
    {
        if (air.Pascals != Atmosphere.StandardPressure)
            throw NotCovered("pressure", NumberText.Of(air.Pascals, "Pa"), "1 atm");
        if (air.Kelvin is < ColdestKelvin or > WarmestKelvin)
            throw NotCovered("temperature", NumberText.Of(air.Kelvin, "K"), "from 273 to 313 K");
        if (air.Water > MostWater)
            throw NotCovered("water", DescribeWater(air), "a mole fraction from 0 to 0.04 (4 %)");
        if (air.OtherGases.Count > 0)
            throw NotCovered("gases", "given", "left out");

        return hertz => PerMeter(hertz, air);
    }

    private static string DescribeWater(Atmosphere air)
    {
        if (air.Humidity.Unit == HumidityUnit.MoleFraction)
            return $"{air.Humidity} (a relative humidity is typed as \"50 %RH\")";
        return FormattableString.Invariant($"{air.Humidity}, which is {air.Water:G3} at {air.Kelvin} K");
    }

    private static BadInputException NotCovered(string name, string value, string range)
    {
        const string Advice =
            "Beyond it, give HITRAN line lists with --lines (-p:Lines in a build), or up to 1 THz set "
            + "absorption_model = \"itu-p676\"";
        return Require.Refusal(name, value, $"{range} for the built-in absorption table. {Advice}");
    }

    private static int WaterColumn(int temperature, int humidity) => Levels * temperature + humidity;

    private static int DryColumn(int temperature) => WaterColumns + temperature;

    private static int OffsetOf(int row, int column) => row * RowBytes + sizeof(int) + column * sizeof(float);

    private static double Linear(double start, double end, double share) => start + share * (end - start);

    // The value at x of the parabola that has the three levels' values at 0, ½ and 1.
    private static double Parabola(double x, Func<int, double> valueAtLevel)
    {
        var start = (2 * x - 1) * (x - 1) * valueAtLevel(0);
        var middle = 4 * x * (1 - x) * valueAtLevel(1);
        var end = x * (2 * x - 1) * valueAtLevel(2);
        return start + middle + end;
    }

    // The logarithms are interpolated along a line in frequency, and along parabolas in temperature and humidity.
    private double PerMeter(double hertz, Atmosphere air)
    {
        var megahertz = hertz / 1e6;
        if (megahertz is < LowestMegahertz or > HighestMegahertz)
            throw NotCovered("frequency", Units.Frequency.Format(hertz), "from 0.1 to 10 THz, over the whole band,");

        var row = RowBelow(megahertz);
        var frequencyShare = (megahertz - Megahertz(row)) / (Megahertz(row + 1) - Megahertz(row));
        var temperatureShare = (air.Kelvin - ColdestKelvin) / (WarmestKelvin - ColdestKelvin);
        var humidityShare = air.Water / MostWater;

        var logWater = Parabola(temperatureShare, LogWaterAt);
        var logDry = Parabola(temperatureShare, temperature => LogIn(DryColumn(temperature)));
        return air.Water * Exp(logWater) + (1 - air.Water) * Exp(logDry);

        double LogWaterAt(int temperature) =>
            Parabola(humidityShare, humidity => LogIn(WaterColumn(temperature, humidity)));

        double LogIn(int column) => Linear(Stored(row, column), Stored(row + 1, column), frequencyShare);
    }

    private int Megahertz(int row) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(row * RowBytes));

    private double Stored(int row, int column) =>
        BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(OffsetOf(row, column)));

    // The search never returns the last row, so there is always a next row to interpolate to.
    private int RowBelow(double megahertz)
    {
        var low = 0;
        var high = bytes.Length / RowBytes - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (Megahertz(middle) <= megahertz)
                low = middle;
            else
                high = middle;
        }

        return low;
    }
}
