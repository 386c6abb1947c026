using static ThzRepro.Tests.Measurements;

namespace ThzRepro.Tests;

/// <summary>The file has 32 random beams that were heard 4 at a time, but does not say so.</summary>
[Slow]
public sealed class SlotFileTests : ToolTest
{
    private const string Estimate = "estimate --method adaptive --out out.npz";

    private static readonly string InSlots = Checkout.At("tests/EndToEnd/Links/Data/noise_in_slots.npz");

    [Fact]
    public void Told_the_slots_the_estimate_is_good_and_has_an_expected_error()
    {
        var outcome = Tool($"{Estimate} --beams-per-slot 4", InSlots).Succeeds("Each slot has 4 receive beams");

        Assert.DoesNotContain("warning", outcome.Errors);
        var nmseDb = 20 * Math.Log10(RelativeError(Entries(Scratch["out.npz"], "H"), Entries(InSlots, "H_true")));

        // With other noise, this channel's error is −25.4 dB on average, and under −20 dB in 19 draws of 20.
        Assert.InRange(nmseDb, -40, -20);
        Assert.InRange(10 * Math.Log10(Entries(Scratch["out.npz"], "expected_nmse")[0].Real), -28, -20);
    }

    [Fact]
    public void Not_told_them_it_names_the_option_and_expects_nothing()
    {
        var outcome = Tool(Estimate, InSlots).Succeeds("the pilots contradict that", "--beams-per-slot");

        Assert.DoesNotContain("expects", outcome.Text);
        Assert.Equal(double.NaN, Entries(Scratch["out.npz"], "expected_nmse")[0].Real);
    }

    [Fact]
    public void An_export_says_its_slots_and_so_gives_the_estimate_of_the_run()
    {
        Tool("channels tiny.toml --set pilot_design=random-signs --trial 0 --at 10 --out one.npz").Succeeds();

        var outcome = Tool("estimate one.npz --method mmse --out out.npz").Succeeds("Each slot has 4 receive beams");

        Assert.DoesNotContain("warning", outcome.Errors);
        var scenario = Scenario.SystemII.WithAll(("antennas", "8"), ("pilot_design", "random-signs"));
        var ofRun = scenario.Measure(Method.Named("mmse"), 2021, 0).Estimate.Matrix.ToMathNet();
        var expected = MathNet.Numerics.LinearAlgebra.CreateVector.Dense(ofRun.ToColumnMajorArray());
        Assert.InRange(RelativeError(Entries(Scratch["out.npz"], "H"), expected), 0, 1e-12);
    }

    [FactWith(Need.Python)]
    public void Added_code_is_given_the_slots()
    {
        const string Code = """
            import numpy as np
            def estimate_jointly(Y, F, W, beams_per_slot):
                assert beams_per_slot == 4
                return np.linalg.pinv(W.conj().T) @ Y @ np.linalg.pinv(F)
            """;
        Scratch.Write("mine.py", Code);

        Tool("run tiny.toml --set pilot_design=random-signs --add mine.py --trials 1")
            .With("THZREPRO_PYTHON", Needs.Python)
            .Succeeds("the W that mine gets is not orthonormal");
    }
}
