using MathNet.Numerics;

namespace ThzRepro.Tests;

public class ModulationTests
{
    public static TheoryData<string> All => [.. Modulation.All.Select(modulation => modulation.Name)];

    [Theory]
    [MemberData(nameof(All))]
    public void On_a_plain_noisy_channel_the_error_rate_is_the_textbook_s(string name)
    {
        var one = ChannelSource.FromFunction("one", (_, _) => Channel.FromMatrix(ComplexMatrix.Identity(1)));
        var link = Scenario.SystemII.WithSource(one).WithAll(("antennas", "1"), ("streams", "1"), ("modulation", name));
        foreach (var decibels in new[] { -5, 5, 12, 20 })
        {
            var measured = link.With("ebn0_db", decibels).Measure(Method.Named("digital"), 1, 0);

            Close(
                ChoAndYoon(Named(name).Bits, Math.Pow(10, decibels / 10.0)),
                Metric.Named("ber").Evaluate(measured),
                1e-8
            );
        }
    }

    [Theory]
    [InlineData("bpsk", 3, 1.0)]
    [InlineData("16-qam", 2, 0.03)]
    [InlineData("64-qam", 3, 0.003)]
    [InlineData("256-qam", 2, 0.002)]
    public void With_streams_that_interfere_it_agrees_with_counted_bits(string name, int streams, double noiseVariance)
    {
        var key = RandomKey.FromSeed(3);
        var identity = ComplexMatrix.Identity(streams);
        var channel = identity + 0.05 * key.Split("channel").GaussianMatrix(streams, streams);
        var modulation = Named(name);

        var rate = modulation.BitErrorRate(
            new(identity, identity, identity, identity),
            channel,
            identity,
            noiseVariance
        );

        Close(CountedRate(modulation.Bits, channel, noiseVariance, key), rate, 0.05);
    }

    private static Modulation Named(string name) => Modulation.All.Single(modulation => modulation.Name == name);

    // This is the closed form of Cho and Yoon (2002) for Gray-coded square QAM.
    private static double ChoAndYoon(int bits, double ebOverN0)
    {
        if (bits == 1)
            return SpecialFunctions.Erfc(Math.Sqrt(ebOverN0)) / 2;

        var levels = 1 << (bits / 2);
        var unit = Math.Sqrt(3 * bits * ebOverN0 / (2 * (levels * levels - 1)));
        var sum = 0.0;
        for (var k = 1; k <= bits / 2; k++)
        {
            for (var i = 0; i < levels - (levels >> k); i++)
            {
                var place = (double)(i << (k - 1)) / levels;
                var weight = Math.Pow(-1, Math.Floor(place)) * ((1 << (k - 1)) - Math.Floor(place + 0.5));
                sum += weight * SpecialFunctions.Erfc((2 * i + 1) * unit) / levels;
            }
        }

        return sum / (bits / 2);
    }

    private static double CountedRate(int bits, ComplexMatrix channel, double noiseVariance, RandomKey key)
    {
        const int Uses = 40_000;
        var streams = channel.Rows;
        var (axes, levels) = bits == 1 ? (1, 2) : (2, 1 << (bits / 2));
        var step = Math.Sqrt(3.0 / (axes * (levels * levels - 1) * streams));
        int Sent(int stream, int use, int axis) => key.Below(levels, 2 * (use * streams + stream) + axis);
        double Level(int stream, int use, int axis) =>
            axis < axes ? step * (2 * Sent(stream, use, axis) + 1 - levels) : 0;

        var symbols = ComplexMatrix.Create(streams, Uses, (stream, use) =>
            new(Level(stream, use, 0), Level(stream, use, 1))
        );
        var received = channel * symbols + Math.Sqrt(noiseVariance) * key.Split("noise").GaussianMatrix(streams, Uses);

        var wrong = 0;
        for (var index = 0; index < streams * Uses * axes; index++)
        {
            var (stream, use, axis) = (index % streams, index / streams % Uses, index / streams / Uses);
            var value = axis == 0 ? received[stream, use].Real : received[stream, use].Imaginary;
            var decided = Math.Clamp((int)Math.Round((value / step + levels - 1) / 2), 0, levels - 1);
            var sent = Sent(stream, use, axis);
            wrong += int.PopCount(sent ^ (sent >> 1) ^ decided ^ (decided >> 1));
        }

        return (double)wrong / (Uses * streams * bits);
    }
}
