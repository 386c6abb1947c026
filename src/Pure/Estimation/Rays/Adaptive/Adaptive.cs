namespace ThzRepro;

/// <summary>
/// An estimator that chooses its model from the evidence: rays alone as in <see cref="Gridless"/>, rays with delays, or
/// rays beside a dense part with a learned angular power. Each may lie between arrays whose elements have unknown
/// gains, and in their near field. It has nothing to tune, and does not depend on the data's scale.
/// </summary>
public static class Adaptive
{
    internal static Estimator Entry { get; } =
        new(
            "adaptive",
            new("Adaptive", "Chooses among rays, ranges, delays, a dense part and element errors by itself.")
            {
                WorksWithoutNoiseLevel = true,
                FindsRays = true,
            },
            _ => Run
        )
        {
            Cost = size => TrialCost.OfRaySearch(size, secondsWithManyRays: 3e-4),
        };

    /// <summary>Fits all slices jointly. The noise level is learned if it is not given.</summary>
    public static AdaptiveFit Fit(Observation observation) => Describe(ModelChoice.Of(observation), observation);

    private static Estimated Run(Observation observation)
    {
        var choice = ModelChoice.Of(observation);

        object[] FurtherOutputs()
        {
            var fit = Describe(choice, observation);
            return [fit, fit.Specular, .. RayArrays.Of(fit.Rays, observation)];
        }

        return new(WithGains(choice.Explanation.Mean(), choice.Calibration), FurtherOutputs);
    }

    private static AdaptiveFit Describe(ModelChoice choice, Observation observation)
    {
        var (explanation, calibration) = choice;
        var findings = explanation.Describe();
        var estimate = WithGains(findings.Specular.Estimate, calibration);

        // The gains and the directions are fitted together, so the calibration knows the error of both.
        // On a wide band they may come from a few of the slices, and their error is then the same in all.
        var ofGains = calibration?.ExpectedError() * observation.Slices.Count / calibration?.Rays.Problem.Slices;
        var error = findings.ErrorAtDirections + (ofGains ?? findings.ErrorOfDirections);
        var knowsTheCells = explanation is ConverterExplanation;
        if (!knowsTheCells && !RoundingTest.LetsErrorBeKnown(observation, findings.Specular.NoiseVariance.Value))
            error = double.NaN;

        var gains = calibration?.Gains ?? ElementGains.Ideal(RayGeometry.Of(observation));
        var rays = findings.Specular.Rays;
        var specular = findings.Specular with { Estimate = estimate, Rays = RangeReport.Of(rays) };
        return new(findings with { Specular = specular }, gains, isCalibrated: calibration is not null, error)
        {
            LooksConjugated =
                RangeReport.BendsWrongWay(rays, LinkEnd.Receiver)
                || RangeReport.BendsWrongWay(rays, LinkEnd.Transmitter),
        };
    }

    private static ChannelEstimate WithGains(ChannelEstimate ideal, CalibratedFit? calibration) =>
        calibration is null ? ideal : ChannelEstimate.FromSlices(ideal.Slices.Select(calibration.Gains.ApplyTo));
}
