using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Arrays whose elements count up in column-major order, so that any mix-up of axes shows.</summary>
internal static class SampleArrays
{
    // These scripts define the same X and Y as the properties below.
    private const string InPython = "X = np.arange(24.).reshape((2, 3, 4), order='F'); Y = X + 1j * (X + 0.5)\n";
    private const string InOctave = "X = reshape(0:23, 2, 3, 4); Y = X + 1i * (X + 0.5);";

    public static NumericArray X { get; } = Counting(2, 3, 4);

    public static NumericArray Y { get; } = Complex(X);

    public static NumericArray Counting(params int[] shape)
    {
        var values = Enumerable.Range(0, (int)ElementsIn(shape)).Select(index => (double)index);
        return new NumericArray(shape, [.. values], Imaginary: null);
    }

    public static NumericArray Complex(NumericArray real)
    {
        var imaginary = Array.ConvertAll(real.Real, value => value + 0.5);
        return real with { Imaginary = imaginary };
    }

    /// <summary>Runs a script in which X and Y are defined, and returns what it prints.</summary>
    public static string RunPython(Scratch scratch, string script) => Interpreter.Python(scratch, InPython + script);

    /// <inheritdoc cref="RunPython"/>
    public static string RunOctave(Scratch scratch, string script) => Interpreter.Octave(scratch, InOctave + script);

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

    public static void AssertRefused(string path, string name, params string[] phrases) =>
        Refusal.Expect(() => ArrayFile.Read(path, [name]), path, phrases);

    /// <summary>Asserts that a variable is refused before much memory is set aside for it.</summary>
    public static void AssertRefusedInLittleMemory(string path, string name, string cause)
    {
        var allocated = DamagedFiles.Allocation(() => AssertRefused(path, name, cause));
        Assert.InRange(allocated, 0, DamagedFiles.SmallAllocation);
    }

    /// <summary>In a file with checksums, damage may hide a copy of Y but never changes it.</summary>
    public static void AssertUnchangedOrAbsent(string path, string name = "Y")
    {
        var arrays = ArrayFile.Read(path, [name]).Values;
        Assert.All(arrays, actual => AssertSame(Y, actual));
    }

    /// <summary>Asserts that X and Y, if they are read, have as many elements as their shapes say.</summary>
    public static void AssertConsistent(string path)
    {
        foreach (var array in ArrayFile.Read(path, ["X", "Y"]).Values)
        {
            var lastPart = array.Imaginary ?? array.Real;
            Assert.Equal(ElementsIn(array.Shape), lastPart.Length);
        }
    }

    private static long ElementsIn(int[] shape) => shape.Aggregate(1L, (count, length) => count * length);
}
