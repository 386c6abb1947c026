namespace ThzRepro.Tests;

public class BeamsBySubcarrierTests
{
    private static readonly double[] Band = [0.97, 1, 1.03];

    public static TheoryData<string> Estimators { get; } = [.. Registered.Untrained.Select(method => method.Name)];

    // Mixing W changes no information, and nor does turning the phases of F. Each subcarrier gets its own change.
    [Theory]
    [MemberData(nameof(Estimators))]
    public void Beams_that_are_mixed_differently_at_each_subcarrier_give_the_same_estimate(string name)
    {
        var shared = Shared();
        var expected = Method.Named(name).Estimate(shared);
        var actual = Method.Named(name).Estimate(Mixed(shared));

        // Message passing approximates entry by entry, so it depends a little on how the beams are mixed.
        var tolerance = name == "amp-sbl" ? 0.01 : 1e-5;
        Assert.All(expected.Slices.Zip(actual.Slices), pair => Close(pair.First, pair.Second, tolerance));
    }

    [Fact]
    public void The_full_MMSE_estimate_uses_each_subcarriers_beams()
    {
        var shared = Shared();
        var covariance = ComplexMatrix.Identity(64);
        var expected = LinearEstimators.Mmse(shared, covariance);
        var actual = LinearEstimators.Mmse(Mixed(shared), covariance);
        Assert.All(expected.Slices.Zip(actual.Slices), pair => Close(pair.First, pair.Second, 1e-9));
    }

    [Theory]
    [InlineData("mbl", false)]
    [InlineData("wideband-bl", false)]
    [InlineData("gridless", false)]
    [InlineData("gridless", true)]
    public void Joint_methods_find_a_ray_behind_unrelated_beams_even_if_one_W_loses_rank(string name, bool quantised)
    {
        var dice = new Dice(4);
        var precoders = ValueList.Build(3, k => dice.Matrix(8, 5, $"F{k}"));
        var combiners = ValueList.Build(3, k => dice.Matrix(8, 5, $"W{k}")).ToArray();
        combiners[0] = ComplexMatrix.SideBySide([combiners[0].ColumnRange(0, 4), combiners[0].Column(0)]);
        var channels = ValueList.Build(3, OneRayAt);
        var noises = ValueList.Build(3, k => 0.01 * dice.Matrix(8, 5, $"noise{k}"));
        var received = ValueList.Build(3, k => combiners[k].AdjointTimes(channels[k] * precoders[k] + noises[k]));
        var adcs = received.Select(slice => Adc.Uniform(6, slice.Peak / 32)).ToArray();
        if (quantised)
            received = ValueList.Build(3, k => adcs[k].Quantise(received[k]));

        var observation = Observation.FromSubcarriers(received, precoders, combiners, Band).WithNoiseVariance(1e-4);
        var estimate = Method.Named(name).Estimate(quantised ? observation.WithAdcs(adcs) : observation);

        // MBL ignores the squint, which costs it some accuracy.
        Assert.All([0, 1, 2], k => Close(channels[k], estimate.Slices[k], name == "mbl" ? 0.15 : 0.04));
    }

    [Fact]
    public void Beams_of_the_wrong_number_or_shape_are_refused()
    {
        var shared = Shared();
        ComplexMatrix[] precoder = [shared.Precoder];
        var w = shared.Combiner;
        Refused(() => Observation.FromSubcarriers(shared.Slices, precoder, [w, w], Band), "W is 2", "3 subcarriers");
        Refused(() => Observation.FromSubcarriers(shared.Slices, precoder, [w, w, w.Column(0)], Band), "W is 8 × 1");
        Refused(() => Mixed(shared).WithSubcarriers([1.0]), "F is 3");
        Refused(() => shared.CombinerOf(6), "slice");
    }

    // The ray's gain grows with the subcarrier.
    private static ComplexMatrix OneRayAt(int subcarrier)
    {
        var array = AntennaArray.Line(8);
        var arrival = array.Steering(new(0.5, 0), Band[subcarrier]);
        var departure = array.Steering(new(-1 / 3.0, 0), Band[subcarrier]);
        return (subcarrier + 1.0) * arrival.TimesAdjoint(departure);
    }

    private static Observation Shared()
    {
        var settings = Generators.Pairs("antennas=8", "rf_chains=4", "pilots=6", "grid=12", "blocks=6");
        return Scenario.SystemII.WithAll(settings).Draw(1, 0).Observation.WithSubcarriers(Band);
    }

    private static Observation Mixed(Observation shared)
    {
        var dice = new Dice(2);
        var identity = ComplexMatrix.Identity(6);
        var mixings = ValueList.Build(3, k => identity + 0.2 * dice.Matrix(6, 6, $"mixing{k}"));
        var turns = ValueList.Build(3, k => identity.ScaleColumns(beam => Complex.FromPolarCoordinates(1, k * beam)));
        var received = shared.Slices.Select((y, slice) => mixings[slice % 3].AdjointTimes(y) * turns[slice % 3]);
        var precoders = turns.Select(turn => shared.Precoder * turn);
        var combiners = mixings.Select(mixing => shared.Combiner * mixing);
        var mixed = Observation.FromSubcarriers(received, precoders, combiners, Band);
        return mixed.WithGrids(shared.ReceiveGrid, shared.TransmitGrid).WithNoiseVariance(shared.NoiseVariance);
    }
}
