using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>The band whose equal parts have a file's frequencies at their centres.</summary>
/// <param name="Middle">The middle of the band in Hz.</param>
/// <param name="Bandwidth">The number of subcarriers times their spacing, in Hz.</param>
/// <param name="Subcarriers">The number of frequencies.</param>
internal sealed record StatedBand(double Middle, double Bandwidth, int Subcarriers)
{
    public const int MostSubcarriers = 1024;
    public const string Allowed = "in Hz, from 1e9 to 1e15";

    private const int DigitsOfDouble = 17;
    private const double RoundingOfDouble = 1e-15;
    private const double RoundingOfSingle = 1.2e-7;

    // A list that was printed and typed again is not exactly even. This share of a step is allowed for that.
    private const double UnevenShareOfStep = 1e-3;

    /// <summary>The band of these frequencies. Its middle is the carrier, if they differ only by rounding.</summary>
    /// <exception cref="BadInputException">The frequencies are too many, not in Hz, uneven or not rising.</exception>
    public static StatedBand Of(NamedArray list, double? carrier)
    {
        var frequencies = list.Reals();
        CheckValues(list, frequencies);

        var isSingle = frequencies.All(frequency => (float)frequency == frequency);
        var rounding = frequencies[^1] * (isSingle ? RoundingOfSingle : RoundingOfDouble);
        var count = frequencies.Length;
        var step = count == 1 ? 0 : (frequencies[^1] - frequencies[0]) / (count - 1);
        CheckEven(list, frequencies, step, rounding + UnevenShareOfStep * Math.Abs(step));

        var middle = (frequencies[0] + frequencies[^1]) / 2;
        var isCentred = carrier is not null && Math.Abs(carrier.Value - middle) <= rounding;
        var measured = new StatedBand(isCentred ? carrier!.Value : Units.RoundAsTyped(middle), step * count, count);

        // A difference of frequencies has lost digits. The shortest number that gives them back is what was typed.
        var candidates = Enumerable
            .Range(1, DigitsOfDouble)
            .Select(digits => measured with { Bandwidth = Round(measured.Bandwidth, digits) })
            .ToList();
        var exact = candidates.Find(band => band.Gives(frequencies, tolerance: 0));

        // In a list that other code made, both the middle and each frequency have been rounded.
        return exact ?? candidates.Find(band => band.Gives(frequencies, 2 * rounding)) ?? measured;
    }

    public static bool IsFrequency(double hertz) => hertz is >= 1e9 and <= 1e15;

    private static void CheckValues(NamedArray list, double[] frequencies)
    {
        var size = list.Values.Size;
        var fits = size.LongAxes.Length <= 1 && size.Count <= MostSubcarriers;
        Require.That(fits, list.Name, size.ToString(), $"a vector of at most {MostSubcarriers} values");

        var wrong = Array.FindIndex(frequencies, frequency => !IsFrequency(frequency));
        if (wrong >= 0)
            throw list.Refusal(wrong, Allowed + ". If it is an offset from the carrier, add the carrier");
    }

    // Frequencies that are all equal pass, because we export them for subcarriers with no bandwidth.
    private static void CheckEven(NamedArray list, double[] frequencies, double step, double tolerance)
    {
        for (var index = 1; index < frequencies.Length; index++)
        {
            var falls = frequencies[index] < frequencies[index - 1];
            var deviation = frequencies[index] - (frequencies[0] + index * step);
            if (falls || Math.Abs(deviation) > tolerance)
            {
                throw new BadInputException(
                    $"{list.Name} must be evenly spaced and rising, but {list.PlaceOf(index)} is "
                        + $"{NumberText.Of(frequencies[index], "Hz")}. Sort the subcarriers, here and in the channels, "
                        + "and keep an evenly spaced set of them."
                );
            }
        }
    }

    private static double Round(double value, int digits)
    {
        var text = value.ToString("G" + NumberText.Of(digits), CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    // The arithmetic is that of the channel model, step for step, so that our own export matches to the last bit.
    private bool Gives(double[] frequencies, double tolerance)
    {
        for (var subcarrier = 0; subcarrier < Subcarriers; subcarrier++)
        {
            var stepsFromMiddle = subcarrier - (Subcarriers - 1) / 2.0;
            var frequency = Middle + stepsFromMiddle * Bandwidth / Subcarriers;
            if (Math.Abs(frequency - frequencies[subcarrier]) > tolerance)
                return false;
        }

        return true;
    }
}
