using System.Text.Json;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Compares our reading of NIST's example scenes with one in NumPy.</summary>
public sealed class QdSceneTests
{
    private const string Script = """
        import json
        rows = []
        channel = 0
        for line in open("scene.json"):
            link = json.loads(line)
            for step in range(len(link["Delay"])):
                at = {key: np.atleast_1d(value[step]) for key, value in link.items() if isinstance(value, list)}
                columns = [np.full(at["Delay"].size, channel), at["Delay"] * 1e9]
                for end in "AOA", "AOD":
                    azimuth, zenith = np.radians(at[end + "AZ"]), np.radians(at[end + "EL"])
                    columns += [np.sin(zenith) * np.sin(azimuth), np.cos(zenith)]
                columns += [at["Gain"], np.cos(at["Phase"]), np.sin(at["Phase"])]
                rows += np.column_stack(columns).tolist()
                channel += 1
        print(json.dumps(rows))
        """;

    private static readonly string Folder = Path.Combine(Checkout.Shared, "channels", "nist-qd");

    [TheoryWith(Need.Channels, Need.Python)]
    [InlineData("CityBlock", 16)]
    [InlineData("ConferenceRoom", 6)]
    [InlineData("DataCenter", 2)]
    [InlineData("L-Room", 400)]
    [InlineData("LectureRoom", 2)]
    public void A_real_scene_has_the_rays_that_NumPy_finds_and_each_link_in_both_directions(string scene, int channels)
    {
        using var scratch = new Scratch();
        File.Copy(Path.Combine(Folder, scene + ".json"), scratch["scene.json"]);
        var expected = JsonSerializer.Deserialize<double[][]>(Interpreter.Python(scratch, Script));

        var file = QdFile.Read(scratch["scene.json"]);

        var actual = Enumerable
            .Range(0, file.Table.Count)
            .SelectMany(index => file.Table.ChannelAt(index).Rays.Select(ray => NumbersOf(index, ray)))
            .ToList();
        Assert.Equal(channels, file.Table.Count);
        Assert.Equal(expected.Length, actual.Count);
        var pairs = expected.SelectMany(row => row).Zip(actual.SelectMany(row => row));
        Assert.All(pairs, pair => Assert.Equal(pair.First, pair.Second, 1e-12));
        Assert.Contains(file.Warnings, warning => warning.Contains($"of {channels} had the rays of an earlier one"));
    }

    private static double[] NumbersOf(int channel, Ray ray)
    {
        var amplitude = ray.Gains[0].Magnitude;
        var phasor = ray.Gains[0] / amplitude;
        double[] cosines = [ray.Arrival.CosX, ray.Arrival.CosY, ray.Departure.CosX, ray.Departure.CosY];
        return [channel, ray.Delay * 1e9, .. cosines, 20 * Math.Log10(amplitude), phasor.Real, phasor.Imaginary];
    }
}
