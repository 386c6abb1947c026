using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Our CDL-C beside 51 channels of MATLAB's nrCDLChannel.</summary>
public class MatlabCdlTests
{
    private const int Count = 51;
    private const int SetsOfOurs = 8;

    [TheoryWith(Need.Channels)]
    [InlineData(true)]
    [InlineData(false)]
    [Slow]
    public void MATLABs_covariance_is_as_near_to_ours_as_that_of_51_of_our_own_channels(bool atReceiver)
    {
        var file = new SourceRun(Path.Combine(Checkout.Shared, "channels", "matlab-cdl"));
        var scenario = Catalog.Load("trained-cdl").Plan().Points[0].Scenario;
        var expected = OfRays(scenario, atReceiver);

        var theirs = OfSamples(trial => RowsUpwards(file.Draw(trial).Matrix), atReceiver);
        var ours = ValueList.Build(SetsOfOurs, seed =>
            Distance(OfSamples(trial => scenario.DrawChannel(seed, trial).Matrix, atReceiver), expected)
        );

        var isotropic = OfRays(scenario.With("tx_element_pattern", "isotropic"), atReceiver);
        var samplingError = 1.25 * ours.Average();
        Assert.InRange(Distance(theirs, expected), 0, samplingError);
        Assert.InRange(Distance(theirs, isotropic), samplingError, 1);
    }

    // MATLAB counts the elements of a vertical line downwards.
    private static ComplexMatrix RowsUpwards(ComplexMatrix h) =>
        ComplexMatrix.Create(h.Rows, h.Columns, (row, column) => h[h.Rows - 1 - row, h.Columns - 1 - column]);

    private static ComplexMatrix OfSamples(Func<int, ComplexMatrix> draw, bool atReceiver) =>
        CovarianceOf(ValueList.Build(Count, trial => atReceiver ? draw(trial) : draw(trial).Adjoint()));

    private static ComplexMatrix OfRays(Scenario scenario, bool atReceiver)
    {
        var array = atReceiver ? scenario.Layout.Receiver : scenario.Layout.Transmitter;
        var rays = Enumerable.Range(0, 10).SelectMany(trial => scenario.DrawChannel(1, trial).Rays);
        return CovarianceOf([
            .. rays.Select(ray => ray.Gains[0].Magnitude * array.Steering(atReceiver ? ray.Arrival : ray.Departure)),
        ]);
    }

    // It has a trace of 1.
    private static ComplexMatrix CovarianceOf(IReadOnlyList<ComplexMatrix> parts)
    {
        var samples = ComplexMatrix.SideBySide(parts);
        return 1 / samples.Energy * samples.TimesAdjoint(samples);
    }

    private static double Distance(ComplexMatrix found, ComplexMatrix expected) =>
        Math.Sqrt((found - expected).Energy / expected.Energy);
}
