using FsCheck;
using FsCheck.Fluent;

namespace ThzRepro.Tests;

/// <summary>A law is only as good as its cases, and a failure helps only if it is small.</summary>
public class GeneratorTests
{
    private static readonly Rnd Seed = new(2021, 9664001);

    [Fact]
    public void Links_have_every_kind_of_hardware_and_every_registered_source_and_beam()
    {
        const int Count = 400;
        var links = Generators.Links().Generator.Sample(Count, Seed, size: 1);
        var trials = Array.ConvertAll(links, link => link.Draw());
        void AssertCommon(Func<Observation, bool> has) =>
            Assert.InRange(trials.Count(trial => has(trial.Observation)), Count / 10, Count * 9 / 10);
        string[] ValuesOf(string key) => [.. links.Select(link => link.Scenario.Get(key)).Distinct().Order()];

        AssertCommon(pilots => pilots.TransmitGrid.Array.IsPlanar);
        AssertCommon(pilots => pilots.ReceiveGrid.Array.IsPlanar);
        AssertCommon(pilots => pilots.RelativeFrequencies.Count > 1);
        AssertCommon(pilots => pilots.Adcs.Count > 0);
        AssertCommon(pilots => pilots.BeamsPerSlot < pilots.Combiner.Columns);
        Assert.InRange(trials.Count(trial => trial.Channel.Rays.Any(ray => ray.IsCurved)), Count / 10, Count / 2);
        Assert.All(trials, trial => Assert.NotEqual(trial.Channel.Matrix.Rows, trial.Channel.Matrix.Columns));
        Assert.Equal(Registered.Sources.Select(source => source.Name).Order(), ValuesOf("source"));
        Assert.Equal(Registered.Beams.Select(beams => beams.Name).Order(), ValuesOf("pilot_design"));
    }

    [Fact]
    public void A_fault_behind_the_converters_of_a_plane_shrinks_to_three_antennas_and_no_other_feature()
    {
        static bool HasFault(Link link)
        {
            var pilots = link.With("angles=continuous").Draw().Observation;
            return pilots.Adcs.Count > 0 && pilots.ReceiveGrid.Array.IsPlanar;
        }

        var (first, shrunk) = Shrink(Generators.Links(), HasFault);

        Assert.True(first.Features.Count > 3, $"{first}");
        Assert.Equal(
            new EndSizes(RfChains: 1, Frames: 2, PilotsPerFrame: 1, ExtraCells: 0, IsPlane: true),
            shrunk.Receiver
        );
        Assert.Equal(1, shrunk.Transmitter.Antennas);
        Assert.StartsWith("adc_bits", Assert.Single(shrunk.Features)[0]);
    }

    [Fact]
    public void A_walk_shrinks_to_the_step_that_is_at_fault()
    {
        static bool SetsDistance(string[] step) => step[0].StartsWith("distance=", StringComparison.Ordinal);

        var (_, shrunk) = Shrink(Generators.Walks(), walk => walk.Steps.Any(SetsDistance));

        Assert.True(SetsDistance(Assert.Single(shrunk.Steps)));
    }

    [Fact]
    public void Dice_shrink_to_sizes_near_the_least_that_fail()
    {
        static int Rows(Dice dice) => dice.From(1, 1000, "rows");

        var (first, shrunk) = Shrink(Generators.Dice(), dice => Rows(dice) > 20);

        Assert.InRange(Rows(first), 100, 1000);
        Assert.InRange(Rows(shrunk), 21, 42);
    }

    // FsCheck reports the last case that failed.
    private static (T First, T Shrunk) Shrink<T>(Arbitrary<T> cases, Func<T, bool> hasFault)
    {
        var failures = new List<T>();
        bool Holds(T value)
        {
            var fails = hasFault(value);
            if (fails)
                failures.Add(value);
            return !fails;
        }

        var config = Config.QuickThrowOnFailure.WithReplay(Seed.Seed, Seed.Gamma);
        var report = Assert.ThrowsAny<Exception>(() => Prop.ForAll(cases, Holds).Check(config)).Message;

        Assert.Contains("Shrunk", report);
        return (failures[0], failures[^1]);
    }
}
