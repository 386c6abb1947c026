using FsCheck;
using FsCheck.Fluent;

namespace ThzRepro.Tests;

/// <summary>A source of test values.</summary>
public sealed record Dice(int Seed)
{
    internal RandomKey Key => RandomKey.FromSeed(Seed);

    internal double Between(double low, double high, string name) => low + (high - low) * Key.Split(name).Uniform(0);

    internal int From(int least, int most, string name) => least + Key.Split(name).Below(most - least + 1, 0);

    internal ComplexMatrix Matrix(int rows, int columns, string name, bool real = false) =>
        real ? Key.Split(name).GaussianMatrix(rows, columns).RealPart() : Key.Split(name).GaussianMatrix(rows, columns);
}

/// <summary>A small scenario whose two ends differ in every size, and a seed.</summary>
public sealed record Link(Scenario Scenario, int Seed)
{
    internal Dice Dice => new(Seed);

    internal Trial Draw() => Scenario.Draw(Seed, 0);

    internal Link With(params string[] settings) => this with { Scenario = Scenario.WithAll(Generators.Pairs(settings)) };
}

public static class Generators
{
    public static Arbitrary<Dice> Dice() => Gen.Choose(0, int.MaxValue - 1).Select(seed => new Dice(seed)).ToArbitrary();

    public static Arbitrary<Link> Links() => (
        from transmitter in End("tx_")
        from receiver in End("rx_")
        where transmitter.Zip(receiver).All(pair => pair.First[3..] != pair.Second[3..])
        from snr in Gen.Choose(-10, 30)
        from angles in Gen.Elements("on-grid", "continuous")
        from rays in Gen.Elements(1, 3)
        from pilots in Gen.Elements("real", "complex")
        from seed in Gen.Choose(0, int.MaxValue - 1)
        select new Link(Scenario.SystemII, seed).With([.. transmitter, .. receiver, $"snr_db={snr}", $"angles={angles}", $"rays={rays}", $"pilot_design={pilots}"])).ToArbitrary();

    internal static (string, string)[] Pairs(params string[] settings) => [.. settings.Select(setting => setting.Split('=')).Select(parts => (parts[0], parts[1]))];

    private static Gen<string[]> End(string end) =>
        from chains in Gen.Choose(2, 5)
        from frames in Gen.Choose(2, 3)
        from perFrame in Gen.Choose(2, chains)
        from extra in Gen.Choose(0, 4)
        select new[] { $"{end}antennas={chains * frames}", $"{end}rf_chains={chains}", $"{end}pilots={perFrame * frames}", $"{end}grid={chains * frames + extra}" };
}
