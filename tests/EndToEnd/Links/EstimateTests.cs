using MathNet.Numerics.LinearAlgebra;
using static ThzRepro.Tests.Measurements;
using Complex = System.Numerics.Complex;

namespace ThzRepro.Tests;

public sealed class EstimateTests : ToolTest
{
    private static readonly Measurements Usual = Draw(colouredNoise: false);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BL_between_unequal_ends_is_the_printed_algorithm(bool colouredNoise)
    {
        var problem = Draw(colouredNoise);
        var expected = problem.PrintedBayesianLearning();

        var outcome = Estimate(problem, "bl --beams-per-slot all").Succeeds("4 × 6");

        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.InRange(RelativeError(Written("H"), expected), 0, 1e-8);
    }

    [Theory]
    [InlineData("bl")]
    [InlineData("omp")]
    [InlineData("focuss")]
    [InlineData("amp-sbl")]
    [InlineData("mmse")]
    [InlineData("gridless")]
    public void A_Y_of_zeros_gives_an_H_of_zeros(string method)
    {
        Estimate(Usual with { Y = 0 * Usual.Y }, method).Succeeds();
        Assert.Equal(0, Written("H").L2Norm());
    }

    [Fact]
    public void A_scale_that_would_spoil_BL_gets_a_warning_and_normalize_cures_it()
    {
        var faint = Usual with { Y = 1e-6 * Usual.Y, NoiseVariance = 1e-12 * Usual.NoiseVariance };
        Estimate(faint, "bl").Succeeds("warning: ", "--normalize");

        var normalized = Estimate(faint, "bl --normalize").Succeeds();
        Assert.DoesNotContain("warning", normalized.Errors);

        var cured = Written("H");
        Estimate(Usual, "bl --normalize").Succeeds();
        Assert.InRange(RelativeError(1e6 * cured, Written("H")), 0, 1e-8);
    }

    [Fact]
    public void Gridless_writes_the_rays_that_it_finds()
    {
        Estimate(Usual, "gridless").Succeeds(" rays");

        var strongest = Written("ray_gain").AbsoluteMaximumIndex();
        var receiveCosine = Written("ray_cos_rx")[strongest].Real;
        var transmitCosine = Written("ray_cos_tx")[strongest].Real;
        Assert.Equal(2.0 * 2 / ReceiveCells - 1, receiveCosine, tolerance: 0.05);
        Assert.Equal(2.0 * 6 / TransmitCells - 1, transmitCosine, tolerance: 0.05);
    }

    [Fact]
    public void Measurements_that_cannot_be_right_are_refused_with_the_cause()
    {
        AssertRefused(Usual with { Y = Usual.Y.Transpose() }, "Y is 5 × 3", "3 × 5");
        AssertRefused(Usual with { F = double.NaN * Usual.F }, "F", "NaN");
        AssertRefused(Usual with { NoiseVariance = -1 }, "noise_variance", "-1");
        Assert.False(File.Exists(Scratch["out.npz"]));
    }

    [Theory]
    [InlineData("in.npz")]
    [InlineData("in.mat")]
    public void A_file_that_is_incomplete_or_of_another_kind_is_refused_with_the_cause(string file)
    {
        var estimate = Tool($"estimate {file} --method bl --out out.npz");
        Usual.Save(Scratch[file], without: "W");
        estimate.Fails(2, file, "W is missing", "Y, F, noise_variance");

        var bytes = File.ReadAllBytes(Scratch[file]);
        File.WriteAllBytes(Scratch[file], bytes[..300]);
        estimate.Fails(2, file, "truncated");

        Scratch.Write(file, Tiny);
        estimate.Fails(2, file, ".npz", ".mat");
        Assert.False(File.Exists(Scratch["out.npz"]));
    }

    private Vector<Complex> Written(string name) => Entries(Scratch["out.npz"], name);

    private void AssertRefused(Measurements problem, params string[] cause) =>
        Estimate(problem, "bl").Fails(2, ["in.npz", .. cause]);

    private Command Estimate(Measurements problem, string method)
    {
        problem.Save(Scratch["in.npz"]);
        return Tool($"estimate in.npz --method {method} --grid {ReceiveCells},{TransmitCells} --out out.npz");
    }
}
