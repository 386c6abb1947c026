using MathNet.Numerics.LinearAlgebra;
using static ThzRepro.Tests.Measurements;
using Complex = System.Numerics.Complex;

namespace ThzRepro.Tests;

/// <summary>Files as users really save them, each with its true channel in true_channels.npz.</summary>
[Slow]
public sealed class MisreadFileTests : ToolTest
{
    [Fact]
    public void A_spacing_in_upper_case_is_read()
    {
        var outcome = Estimate("upper_case.npz").Succeeds("rx_spacing from RX_SPACING");
        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.Equal(0.80, Entries(Scratch["out.npz"], "ray_cos_rx")[0].Real, 0.01);
        Assert.InRange(NmseDb("upper_case"), -60, -20);
    }

    [Theory]
    [InlineData("thresholds_row")]
    [InlineData("thresholds_column")]
    public void Seven_thresholds_with_seven_blocks_are_one_list_whichever_way_they_lie(string name)
    {
        var outcome = Estimate(name + ".mat").Succeeds("7 thresholds for all slices");
        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.Equal(-30.3, NmseDb(name), 0.05);
    }

    [Fact]
    public void A_last_axis_of_real_and_imaginary_parts_gets_a_warning_and_can_be_named()
    {
        Estimate("real_imag_axis.npz").Succeeds("blocks (6 × 6 × 2)", "warning: ", "--axes rx,tx,re_im");
        Assert.Equal([8, 8, 2], ShapeOfH());
        var outcome = Estimate("real_imag_axis.npz", "--axes", "rx,tx,re_im").Succeeds();
        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.Equal([8, 8], ShapeOfH());
        Assert.InRange(NmseDb("real_imag_axis"), -60, -20);
    }

    [Fact]
    public void Unrelated_channels_behind_the_same_beams_get_a_warning_and_can_be_named()
    {
        Estimate("independent_trials.npz").Succeeds("warning: ", "40 blocks", "--axes rx,tx,trials");
        Assert.Equal(-4.7, NmseDb("independent_trials"), 0.05);
        var named = Estimate("independent_trials.npz", "--axes", "rx,tx,trials").Succeeds("trials (6 × 6 × 40)");
        Assert.DoesNotContain("warning", named.Errors);
        Assert.InRange(NmseDb("independent_trials"), -60, -20);
    }

    [Fact]
    public void Trials_in_the_first_axis_get_a_warning_and_come_back_first()
    {
        Estimate("batch_first.npz").Succeeds("Y as rx × tx × blocks", "warning: ", "--axes trials,rx,tx");
        Assert.Equal(2.4, NmseDb("batch_first"), 0.05);
        var outcome = Estimate("batch_first.npz", "--axes", "trials,rx,tx").Succeeds();
        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.Equal([6, 8, 8], ShapeOfH());

        // The true channel is stored with its trials last.
        const int Trials = 6;
        const int EntriesPerTrial = 8 * 8;
        var estimate = Entries(Scratch["out.npz"], "H");
        var trialsLast = estimate.MapIndexed((index, _) => EntryOf(index / EntriesPerTrial, index % EntriesPerTrial));
        Assert.InRange(RelativeError(trialsLast, Truth("batch_first")), 0, 0.1);

        Complex EntryOf(int trial, int entry) => estimate[trial + Trials * entry];
    }

    [Fact]
    public void Pilots_in_a_struct_are_read()
    {
        var outcome = Estimate("in_a_struct.mat").Succeeds("Y from data.Y");
        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.InRange(NmseDb("in_a_struct"), -60, -20);
    }

    private static string Data(string file) => Checkout.At("tests/EndToEnd/Links/Data/" + file);

    private static Vector<Complex> Truth(string name) => Entries(Data("true_channels.npz"), name);

    private Command Estimate(string file, params string[] options) =>
        Tool("estimate --method gridless --out out.npz", [Data(file), .. options]);

    private int[] ShapeOfH() => ArrayFile.Read(Scratch["out.npz"], ["H"])["H"].Shape;

    private double NmseDb(string name)
    {
        var estimate = Entries(Scratch["out.npz"], "H");
        return 20 * Math.Log10(RelativeError(estimate, Truth(name)));
    }
}
