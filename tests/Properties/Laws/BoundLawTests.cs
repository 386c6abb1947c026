namespace ThzRepro.Tests;

/// <summary>
/// What every registered bound must do. The laws use the paper's source, whose rays are few enough for any bound, and
/// no converters, whose rounding a bound only approximates as noise.
/// </summary>
public class BoundLawTests
{
    private static readonly string[] FewRays = ["source=paper", "rays=1", "adc_bits=inf"];

    [Law]
    public void Ten_times_less_noise_lowers_a_bound_but_at_most_ten_times(Link link)
    {
        var noisy = link.With([.. FewRays, "snr_db=10"]).Scenario;
        var quiet = noisy.With("snr_db", 20);

        Assert.All(ExistingBounds(noisy, link.Seed), bound =>
        {
            var share = Nmse(quiet, bound, link.Seed) / Nmse(noisy, bound, link.Seed);
            Assert.InRange(share, 0.1 * (1 - 1e-6), 1 - 1e-9);
        });
    }

    [Law]
    public void The_phase_of_each_training_beam_changes_no_bound(Link link)
    {
        // Rounded phases can raise the power of the built-in beams above what a user's beams may have.
        var exact = link.With([.. FewRays, "phase_bits=inf"]);
        var drawn = exact.Draw().Observation;
        var scenario = exact.Scenario.With("beams_per_slot", drawn.BeamsPerSlot);
        ComplexMatrix Turned(TrainingEnd end, RandomKey key)
        {
            var beams = end.IsReceiver ? drawn.Combiner : drawn.Precoder;
            return beams.ScaleColumns(beam => Complex.FromPolarCoordinates(1, 2 * Math.PI * key.Uniform(beam)));
        }

        var turned = scenario.WithTraining(TrainingBeams.FromFunction("turned", Turned));

        Assert.All(ExistingBounds(scenario, link.Seed), bound =>
            Close(Nmse(scenario, bound, link.Seed), Nmse(turned, bound, link.Seed), 1e-4)
        );
    }

    // A bound holds for estimators that know no more than it does, and that have no bias if it has no prior. So the
    // rays are off the grid and far above the noise. There is one subcarrier, since delays would tie several together.
    [Law(6)]
    public void On_average_no_estimator_beats_a_bound(Link link)
    {
        const int Trials = 8;
        var exact = link.With("element_gain_error_db=0", "element_phase_error=0 deg");
        var scenario = exact.With([.. FewRays, "angles=continuous", "snr_db=40", "subcarriers=1"]).Scenario;
        double[] Errors(Method method) =>
            [.. ValueList.Build(Trials, trial => Nmse(scenario, method, link.Seed, trial))];

        var bounds = Registered.Bounds.Select(Errors).Where(values => values.All(double.IsFinite)).ToArray();

        // Five rays make the error a sum of ten squares or more, so the mean of eight trials varies by about 16 %.
        Assert.NotEmpty(bounds);
        Assert.All(Registered.Estimators, method =>
        {
            var errors = Errors(method);
            var ratios = bounds.Select(bound => errors.Zip(bound, (error, least) => error / least).Average());
            Assert.All(ratios, ratio => Assert.InRange(ratio, 0.6, double.MaxValue));
        });
    }

    private static IEnumerable<Method> ExistingBounds(Scenario scenario, int seed) =>
        Registered.Bounds.Where(bound => !double.IsNaN(Nmse(scenario, bound, seed)));

    private static double Nmse(Scenario scenario, Method method, int seed, int trial = 0) =>
        Metric.Named("nmse").Evaluate(scenario.Measure(method, seed, trial));
}
