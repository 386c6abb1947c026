using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>A fading link between single antennas, whose file sets the arrays.</summary>
public sealed class SourceFitTests : IDisposable
{
    private const string Rayleigh = """
        metric = "ber"
        source = "rayleigh.npz"
        streams = 1
        trials = 200
        sweep = { ebn0_db = [10] }
        series = [{ method = "digital" }]

        """;

    private readonly Scratch scratch = new();
    private readonly StringWriter messages = new();

    public SourceFitTests() => File.Copy(Checkout.At("tests/Figures/Specs/Data/rayleigh.npz"), scratch["rayleigh.npz"]);

    public void Dispose()
    {
        scratch.Dispose();
        messages.Dispose();
    }

    [Fact]
    public void A_line_says_that_scaling_removes_the_fading_and_no_warning_blames_what_the_file_has_set()
    {
        var (spec, plan) = Load(scratch.Write("mine.toml", Rayleigh));
        Load(scratch.Write("mine.json", Recipe.Write(spec, plan, Identity.Version).ToJsonString()));

        Assert.Contains("removes the fading", messages.ToString());
        Assert.DoesNotContain("warning", messages.ToString());
    }

    [Fact]
    public void Without_scaling_the_error_rate_is_that_of_the_fading_channel()
    {
        var (spec, plan) = Load(scratch.Write("mine.toml", Rayleigh + "source_scale = 'none'"));

        var result = new Result(spec, plan, ValueList.Build(200, plan.Run), Identity.Version);

        Assert.Equal(0.0195532, result.Points[0].Value, 1e-7);
        Assert.DoesNotContain("fading", messages.ToString());
    }

    [Fact]
    public void An_idle_key_that_the_user_has_set_still_gets_its_warning()
    {
        Load(scratch.Write("mine.toml", Rayleigh + "rf_chains = 2"));

        Assert.Contains("rf_chains has no effect", messages.ToString());
    }

    private PlannedFigure Load(string file) => Assert.Single(new RunRequest([file]).Load(new(messages)));
}
