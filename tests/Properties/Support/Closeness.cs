namespace ThzRepro.Tests;

internal static class Closeness
{
    /// <summary>Asserts that the distance is at most this share of the expected matrix's norm.</summary>
    public static void Close(ComplexMatrix expected, ComplexMatrix actual, double tolerance = 1e-12)
    {
        var distance = Math.Sqrt((expected - actual).Energy);
        Assert.InRange(distance, 0, tolerance * Math.Sqrt(expected.Energy));
    }

    /// <summary>The same for all slices together.</summary>
    public static void Close(
        IEnumerable<ComplexMatrix> expected,
        IEnumerable<ComplexMatrix> actual,
        double tolerance
    ) => Close(ComplexMatrix.SideBySide([.. expected]), ComplexMatrix.SideBySide([.. actual]), tolerance);

    /// <summary>Asserts that the difference is at most this share of the expected number.</summary>
    public static void Close(double expected, double actual, double tolerance = 1e-12) =>
        Assert.InRange(Math.Abs(expected - actual), 0, tolerance * Math.Abs(expected));

    /// <summary>Asserts that the distance is at most this share of the expected vector's norm.</summary>
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Close(Column(expected), Column(actual), tolerance);

    /// <summary>Asserts that the action is refused as bad input, with a message that holds all these phrases.</summary>
    public static void Refused(Action action, params string[] phrases)
    {
        var message = Assert.Throws<BadInputException>(action).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }

    private static ComplexMatrix Column(IEnumerable<double> values)
    {
        var entries = values.ToArray();
        return new(entries.Length, 1, entries);
    }
}
