namespace ThzRepro.Tests;

/// <summary>A source of test values. The same seed and the same name always give the same value.</summary>
/// <param name="Seed">The seed of all values.</param>
/// <param name="Reach">The share of each range, from its lower end, in which numbers fall. Shrinking lowers it.</param>
public sealed record Dice(int Seed, double Reach = 1)
{
    private const double LeastReach = 1.0 / 64;

    internal RandomKey Key => RandomKey.FromSeed(Seed);

    /// <summary>A real number, drawn uniformly.</summary>
    internal double Between(double low, double high, string name) =>
        low + Reach * (high - low) * Key.Split(name).Uniform(0);

    /// <summary>A whole number, which may be either limit.</summary>
    internal int From(int least, int most, string name) =>
        least + (int)(Reach * Key.Split(name).Below(most - least + 1, 0));

    /// <summary>A matrix of CN(0, 1) entries, or its real part.</summary>
    internal ComplexMatrix Matrix(int rows, int columns, string name, bool real = false)
    {
        var matrix = Key.Split(name).GaussianMatrix(rows, columns);
        return real ? matrix.RealPart() : matrix;
    }

    /// <summary>Dice whose numbers, and so the sizes that a test draws, are nearer to their lower limits.</summary>
    internal IEnumerable<Dice> Smaller()
    {
        for (var reach = LeastReach; reach < Reach; reach *= 2)
            yield return this with
            {
                Reach = reach,
            };
    }
}
