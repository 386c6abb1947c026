using FsCheck;
using FsCheck.Fluent;

namespace ThzRepro.Tests;

/// <summary>FsCheck takes the arguments of every law from here, and shrinks those of a failing case.</summary>
public static class Generators
{
    private static Gen<int> Seeds => Gen.Choose(0, int.MaxValue - 1);

    private static Gen<string[]>[] PaperFeatures =>
        [
            Gen.Choose(-10, 30).Select(snr => Feature($"snr_db={snr}")),
            OneIn(2, "angles=continuous"),
            OneIn(2, "rays=3"),
        ];

    private static Gen<string[]>[] OtherFeatures =>
        [
            OneIn(3, Gen.Elements(Registered.Sources.Select(source => Feature($"source={source}")))),
            Gen.Elements(Registered.Beams.Select(beams => Feature($"pilot_design={beams}"))),
            OneIn(3, Bands),
            OneIn(3, Ranges),
            OneIn(3, Converters),
            OneIn(3, Gen.Choose(1, 3).Select(beams => Feature($"beams_per_slot={beams}"))),
            OneIn(5, Gen.Choose(1, 4).Select(bits => Feature($"phase_bits={bits}"))),
            OneIn(5, Gen.Elements(Feature("tx_spacing=0.3"), Feature("rx_spacing=0.7"))),
            OneIn(5, "rx_subarrays=2", "rx_subarray_gap=3"),
            OneIn(5, "blocks=2"),
            OneIn(5, "element_gain_error_db=1", "element_phase_error=10 deg"),
        ];

    private static Gen<string[]> Bands =>
        from subcarriers in Gen.Choose(2, 3)
        from gigahertz in Gen.Choose(1, 60)
        select Feature($"subcarriers={subcarriers}", $"bandwidth={gigahertz} GHz");

    // These arrays have their near field within a few centimetres. A lower gain keeps the channel's entries near 1.
    private static Gen<string[]> Ranges =>
        from centimetres in Gen.Choose(2, 10)
        select Feature("wavefront=spherical", $"distance={centimetres} cm", "antenna_gain_db=13");

    private static Gen<string[]> Converters =>
        from bits in Gen.Choose(1, 6)
        from range in Gen.Elements("peak", "gaussian")
        select Feature($"adc_bits={bits}", $"adc_range={range}");

    public static Arbitrary<Dice> Dice() => Arb.From(Seeds.Select(seed => new Dice(seed)), dice => dice.Smaller());

    public static Arbitrary<Link> Links()
    {
        var links =
            from ends in UnequalEnds(least: 1, isPlane: Gen.Elements(false, true))
            from features in Features([.. PaperFeatures, .. OtherFeatures])
            from seed in Seeds
            select new Link(ends.Transmitter, ends.Receiver, features, seed);
        return Arb.From(links.Where(link => link.IsLegal), link => link.Smaller());
    }

    public static Arbitrary<PaperLink> PaperLinks()
    {
        var links =
            from ends in UnequalEnds(least: 2, isPlane: Gen.Constant(false))
            from features in Features([.. PaperFeatures, OneIn(2, "pilot_design=complex")])
            from seed in Seeds
            select new PaperLink(ends.Transmitter, ends.Receiver, features, seed);
        return Arb.From(links.Where(link => link.IsLegal), link => link.Smaller().Cast<PaperLink>());
    }

    public static Arbitrary<SettingWalk> Walks()
    {
        var walks =
            from link in Links().Generator
            from metric in Gen.Elements<Metric>(Registered.AllMetrics)
            from method in Gen.Elements(Registered.AllMethods.Where(method => Registered.CanMeasure(metric, method)))
            from steps in SettingValues.Changes.ListOf(SettingWalk.Length)
            select new SettingWalk(link.With("bandwidth=10 GHz"), metric, method, [.. steps]);
        return Arb.From(walks, walk => walk.Smaller());
    }

    /// <summary>Splits each "key=value" into its key and its value.</summary>
    internal static (string, string)[] Pairs(params string[] settings) => Array.ConvertAll(settings, Pair);

    /// <summary>The list without its first item, then without its second, and so on.</summary>
    internal static IEnumerable<T[]> WithoutOne<T>(IReadOnlyList<T> items)
    {
        for (var index = 0; index < items.Count; index++)
            yield return [.. items.Take(index), .. items.Skip(index + 1)];
    }

    private static (string, string) Pair(string setting)
    {
        var parts = setting.Split('=');
        return (parts[0], parts[1]);
    }

    private static string[] Feature(params string[] settings) => settings;

    private static Gen<string[]> OneIn(int links, params string[] settings) => OneIn(links, Gen.Constant(settings));

    private static Gen<string[]> OneIn(int links, Gen<string[]> feature) =>
        Gen.Frequency((1, feature), (links - 1, Gen.Constant(Feature())));

    private static Gen<string[][]> Features(Gen<string[]>[] features) =>
        Gen.CollectToArray(features).Select(drawn => drawn.Where(feature => feature.Length > 0).ToArray());

    // The ends differ in every size, so that code which mixes them up fails.
    private static Gen<(EndSizes Transmitter, EndSizes Receiver)> UnequalEnds(int least, Gen<bool> isPlane)
    {
        var ends =
            from chains in Gen.Choose(least, 5)
            from frames in Gen.Choose(least, 3)
            from pilotsPerFrame in Gen.Choose(least, chains)
            from extraCells in Gen.Choose(0, 4)
            from plane in isPlane
            select new EndSizes(chains, frames, pilotsPerFrame, extraCells, plane);
        return ends.Two().Where(pair => pair.Item1.DiffersInEverySize(pair.Item2));
    }
}
