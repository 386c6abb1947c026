using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Arrays whose elements count up in column-major order, so that any mix-up of axes shows.</summary>
internal static class SampleArrays
{
    /// <summary>Defines X as <c>Counting(2, 3, 4)</c> and Y as its complex twin.</summary>
    public const string InPython = "X = np.arange(24.).reshape((2, 3, 4), order='F'); Y = X + 1j * (X + 0.5)\n";

    public const string InOctave = "X = reshape(0:23, 2, 3, 4); Y = X + 1i * (X + 0.5);";

    public static NumericArray X { get; } = Counting(2, 3, 4);

    public static NumericArray Y { get; } = Complex(X);

    public static NumericArray Counting(params int[] shape) =>
        new(shape, [.. Enumerable.Range(0, shape.Aggregate(1, (count, length) => count * length)).Select(index => (double)index)], null);

    public static NumericArray Complex(NumericArray real) => real with { Imaginary = [.. real.Real.Select(value => value + 0.5)] };

    public static void AssertHolds(string path, string name, NumericArray expected)
    {
        var (readName, actual) = Assert.Single(ArrayFile.Read(path, [name, "absent"]));
        Assert.Equal(name, readName);
        AssertSame(expected, actual);
    }

    public static void AssertSame(NumericArray expected, NumericArray actual)
    {
        Assert.Equal(expected.Shape, actual.Shape);
        Assert.Equal(expected.Real, actual.Real);
        Assert.Equal(expected.Imaginary, actual.Imaginary);
    }

    public static void AssertRefused(string path, string name, params string[] phrases) => Refusal.Expect(() => ArrayFile.Read(path, [name]), path, phrases);

    /// <summary>In a file with checksums, damage may hide Y but never changes it.</summary>
    public static void AssertUnchangedOrAbsent(string path) => Assert.All(ArrayFile.Read(path, ["Y"]).Values, actual => AssertSame(Y, actual));

    public static void AssertConsistent(string path) => Assert.All(
        ArrayFile.Read(path, ["X", "Y"]).Values,
        array => Assert.Equal(array.Shape.Aggregate(1L, (count, length) => count * length), (array.Imaginary ?? array.Real).Length));
}
