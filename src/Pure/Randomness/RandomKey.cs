using System.Numerics;

namespace ThzRepro;

/// <summary>
/// A counter-based, splittable source of random numbers (Threefry-2x32-20). A key has no state: the same key and index always give the
/// same number, and keys split off under different names or indices are independent. Use one key for one kind of draw.
/// </summary>
public readonly record struct RandomKey
{
    /// <summary>The generator's name, as manifests record it.</summary>
    internal const string Algorithm = "threefry-2x32-20";

    private readonly uint high;
    private readonly uint low;

    private RandomKey((uint High, uint Low) words) => (high, low) = words;

    // The counter's second word keeps these uses of one key apart.
    private enum Purpose : uint
    {
        Draw,
        SecondDraw,
        SplitByIndex,
        SplitByName,
        EndOfName,
    }

    /// <summary>The root key of a seed.</summary>
    public static RandomKey FromSeed(long seed) => new(((uint)(seed >>> 32), (uint)seed));

    /// <summary>The independent key with this name, such as "noise".</summary>
    public RandomKey Split(string name) => new(name.Aggregate(this, (key, letter) => new(key.Words(letter, Purpose.SplitByName))).Words(0, Purpose.EndOfName));

    /// <summary>The independent key with this number, such as a trial's.</summary>
    public RandomKey At(int index) => new(Words(index, Purpose.SplitByIndex));

    /// <summary>The draw with this index from the uniform distribution on the open interval (0, 1).</summary>
    public double Uniform(int index) => Unit(Words(index, Purpose.Draw));

    /// <summary>The draw with this index from the circular complex normal distribution of variance 1.</summary>
    public Complex ComplexGaussian(int index) =>
        Math.Sqrt(-PortableMath.Log(Uniform(index))) * PortableMath.CisPi(2 * Unit(Words(index, Purpose.SecondDraw)));

    /// <summary>The draw with this index from the real normal distribution of variance 1.</summary>
    public double Gaussian(int index) => Math.Sqrt(2) * ComplexGaussian(index).Real;

    /// <summary>The Threefry block function, as Salmon et al. (2011) define it.</summary>
    internal static (uint, uint) Threefry(uint key0, uint key1, uint x0, uint x1)
    {
        ReadOnlySpan<int> rotations = [13, 15, 26, 6, 17, 29, 16, 24];
        ReadOnlySpan<uint> schedule = [key0, key1, key0 ^ key1 ^ 0x1BD11BDA];
        (x0, x1) = (x0 + key0, x1 + key1);
        for (var group = 1; group <= 5; group++)
        {
            foreach (var rotation in rotations.Slice((group - 1) % 2 * 4, 4))
            {
                x0 += x1;
                x1 = BitOperations.RotateLeft(x1, rotation) ^ x0;
            }

            (x0, x1) = (x0 + schedule[group % 3], x1 + schedule[(group + 1) % 3] + (uint)group);
        }

        return (x0, x1);
    }

    /// <summary>A whole number from 0 to count − 1.</summary>
    internal int Below(int count, int index) => (int)(Uniform(index) * count);

    /// <summary>0 to count − 1 in random order.</summary>
    internal int[] Permutation(int count) => [.. Enumerable.Range(0, count).OrderBy(Uniform)];

    internal ComplexMatrix GaussianMatrix(int rows, int columns)
    {
        var key = this;
        return ComplexMatrix.Create(rows, columns, (row, column) => key.ComplexGaussian(row + column * rows));
    }

    private static double Unit((uint High, uint Low) words) => (((ulong)words.High << 20 | words.Low >> 12) + 0.5) / (1L << 52);

    private (uint, uint) Words(int index, Purpose purpose) => Threefry(high, low, (uint)index, (uint)purpose);
}
