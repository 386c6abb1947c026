using System.Numerics;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class QdFileTests : IDisposable
{
    private const string OneRay = """
        {"TX":0,"RX":1,"Delay":1E-8,"Gain":-20,"Phase":1.5,"AODEL":90,"AODAZ":30,"AOAEL":60,"AOAAZ":270}
        """;

    private readonly Scratch scratch = new();

    private string FilePath => scratch["qd.json"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_ray_has_its_level_in_dB_and_its_vertical_angles_from_the_zenith()
    {
        var file = Read(OneRay);

        var ray = Assert.Single(file.Table.ChannelAt(0).Rays);
        Assert.Equal(0.5, ray.Departure.CosX, 1e-15);
        Assert.Equal(0, ray.Departure.CosY, 1e-15);
        Assert.Equal(-Math.Sqrt(0.75), ray.Arrival.CosX, 1e-15);
        Assert.Equal(0.5, ray.Arrival.CosY, 1e-15);
        Assert.Equal(0, Complex.Abs(ray.Gains[0] - Complex.FromPolarCoordinates(0.1, 1.5)), 1e-15);
        Assert.Equal(1e-8, ray.Delay);
        Assert.Equal(ChannelTable.PhaseKind.WithoutDelay, file.Table.Phases);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("[[#,#],#,[#,#,#]]", "[[#],[#,#],#]", "2 1 3 1 2 1")]
    [InlineData("[[#,#],[],null]", "[]", "2")]
    [InlineData("[#,#]", "[[#,#,#],[#]]", "1 1 3 1")]
    [InlineData("[#,#]", "[[#,#,#]]", "2 3")]
    [InlineData("[#,#]", "[#,#,#]", "2 3")]
    [InlineData("[#,#]", "#", "2 1")]
    public void The_channels_are_the_time_steps_of_each_link_in_turn(string first, string second, string rayCounts)
    {
        var lines = Link(first) + "\n" + Link(second);
        var prettyArray = $"[{Link(first)},{Link(second)}]".Replace(",", ",\n  ");

        Assert.Equal(rayCounts, RayCounts(Read(lines)));
        Assert.Equal(rayCounts, RayCounts(Read(prettyArray)));
    }

    [Theory]
    [InlineData("[[#],[#]]", "several time steps of one ray")]
    [InlineData("[[#]]", "one time step of several rays")]
    public void The_reading_says_what_a_flat_list_was_taken_for(string other, string phrase) =>
        Assert.Contains(phrase, Read(Link("[#,#]") + Link(other)).Reading);

    [Theory]
    [InlineData("[#,#]")]
    [InlineData("[[#],[#],[#]]")]
    public void A_flat_list_that_the_other_links_do_not_explain_is_refused(string other) =>
        Refusal.Expect(() => Read(Link("[#,#]") + "\n" + Link(other)), FilePath + ":1", "[[1, 2]] for one step");

    [Fact]
    public void Blocked_links_are_counted() =>
        Assert.Contains("3 channels of 4", Assert.Single(Read(Link("[#,[]]") + Link("[]")).Warnings));

    [Theory]
    [InlineData("""1,"RX":0,"AOAEL":90,"AOAAZ":30,"AODEL":60,"AODAZ":270""", "two ends swapped")]
    [InlineData("""1,"RX":0,"AOAEL":91,"AOAAZ":30,"AODEL":60,"AODAZ":270""", "both directions")]
    [InlineData("""0,"RX":1,"PAA_TX":1,"AODEL":91,"AODAZ":30,"AOAEL":60,"AOAAZ":270""", "several arrays")]
    public void Links_between_the_same_nodes_are_kept_with_a_warning(string rest, string phrase)
    {
        var file = Read(OneRay + $$"""{"Delay":1E-8,"Gain":-20,"Phase":1.5,"TX":{{rest}}}""");

        Assert.Equal(2, file.Table.Count);
        Assert.Contains(phrase, Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("\"Phase\":1.5,", "", "no Phase")]
    [InlineData("1.5", "[1,2]", "Phase and Delay differ")]
    [InlineData("1.5", "\"1.5\"", "other than finite numbers")]
    [InlineData("1.5", "[[[1.5]]]", "other than finite numbers")]
    [InlineData("1.5", "null", "Phase is null")]
    [InlineData("1.5", "1,\"Phase\":2", "Phase twice")]
    [InlineData("60", "-30", "from the zenith")]
    [InlineData("1E-8", "10", "Delay in seconds")]
    [InlineData("-20", "1e300", "stronger than")]
    [InlineData("270}", "27", "truncated")]
    public void A_damaged_link_is_refused_with_its_line(string from, string to, string phrase) =>
        Refusal.Expect(() => Read(OneRay + "\n" + OneRay.Replace(from, to)), FilePath + ":2", phrase);

    [Theory]
    [InlineData("", "", "no link")]
    [InlineData("[1, 2]", ":1", "not a link")]
    [InlineData("{\"name\": 1}", ":1", "holds no rays")]
    public void Other_JSON_is_refused(string text, string line, string phrase) =>
        Refusal.Expect(() => Read(text), FilePath + line, phrase, "qdOutput.json");

    [Fact]
    public void A_manifest_is_named_as_one()
    {
        var manifest = Checkout.At("tests/Figures/Format1/everything.json");

        Refusal.Expect(() => QdFile.Read(manifest), manifest + ":1", "manifest");
    }

    [Fact]
    public void A_time_step_with_too_many_rays_is_refused()
    {
        var shape = $"[[{string.Join(',', Enumerable.Repeat('#', 10_001))}]]";

        Refusal.Expect(() => Read(Link(shape)), FilePath + ":1", "limit of 10000 rays");
    }

    // Each list has this shape, with a number in the place of each #.
    private static string Link(string shape)
    {
        string[] names = ["Delay", "Gain", "Phase", "AODEL", "AODAZ", "AOAEL", "AOAAZ"];
        var entries = names.Select(name => $"\"{name}\":{shape.Replace("#", name == "Delay" ? "1e-8" : "2")}");
        return "{" + string.Join(',', entries) + "}";
    }

    private static string RayCounts(ChannelFile file) =>
        string.Join(' ', Enumerable.Range(0, file.Table.Count).Select(index => file.Table.ChannelAt(index).Rays.Count));

    private ChannelFile Read(string text) => QdFile.Read(scratch.Write("qd.json", text));
}
