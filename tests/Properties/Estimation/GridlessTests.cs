namespace ThzRepro.Tests;

public class GridlessTests
{
    private static readonly Scenario Continuous = Scenario.SystemI.WithAll(
        ("angles", "continuous"),
        ("rx_antennas", "16"),
        ("rx_rf_chains", "4")
    );

    [Theory]
    [InlineData("noise_known=true")]
    [InlineData("noise_known=false")]
    [InlineData("blocks=4")]
    [InlineData("tx_antennas=4x8")]
    [InlineData("adc_bits=2")]
    public void Noise_alone_gives_no_ray_in_at_least_9_of_10_draws(string setting)
    {
        const int Trials = 200;
        var silent = Continuous.WithAll(Generators.Pairs("antenna_gain_db=-50", setting));

        var fits = Enumerable.Range(0, Trials).Select(trial => Gridless.Fit(silent.Draw(11, trial).Observation));

        var falseAlarms = fits.Count(fit => fit.Rays.Count > 0);
        Assert.InRange(falseAlarms, 0, Trials / 10);
    }

    [Law]
    public void Well_separated_noiseless_rays_are_recovered(Dice dice, bool toldOfNoNoise)
    {
        var drawn = Continuous.Draw(dice.Seed, 0).Observation;
        var rays = ValueList.Build(3, index => SeparatedRay(dice, index));
        var channel = rays.Select(ChannelOf).Aggregate((sum, next) => sum + next);
        var received = drawn.Combiner.Adjoint() * channel * drawn.Precoder;
        var observation = Observation.Create(received, drawn.Precoder, drawn.Combiner);

        var fit = Gridless.Fit(toldOfNoNoise ? observation.WithNoiseVariance(0) : observation);

        Close(channel, fit.Estimate.Matrix, 1e-7);
        Close(rays.SelectMany(NumbersOf), fit.Rays.SelectMany(found => NumbersOf(found.Ray)), 1e-6);
    }

    [Law(15)]
    public void The_slope_of_the_cost_agrees_with_finite_differences(Dice dice)
    {
        // Two rays between two planes have four cosines each.
        const int Cosines = 8;
        const double Step = 1e-6;
        var planes = Generators.Pairs("tx_antennas=4x8", "rx_antennas=2x4", "spacing=0.6");
        var slices = Generators.Pairs("subcarriers=2", "bandwidth=40 GHz", "blocks=2");
        var trial = Continuous.WithAll([.. planes, .. slices]).Draw(dice.Seed, 0);
        var observation = trial.Observation;
        var atTruth = RayFit.Empty(new RayProblem(observation), observation.Slices, observation.NoiseVariance);
        foreach (var ray in trial.Channel.Rays.Take(2))
            atTruth = atTruth.With(new RayPath(ray.Arrival, ray.Departure), power: 5);
        var fit = atTruth.Moved(0.02 * dice.Matrix(Cosines, 1, "offset", real: true));

        double CostAfter(int cosine, double step) =>
            fit.Moved(ComplexMatrix.Create(Cosines, 1, (i, _) => i == cosine ? step : 0)).Cost;
        double Gradient(int cosine) => (CostAfter(cosine, Step) - CostAfter(cosine, -Step)) / (2 * Step);

        var expected = ValueList.Build(Cosines, cosine => -Gradient(cosine) / 2);
        Close(expected, fit.CostDerivatives().Slope.Re, 1e-6);
    }

    [Law(300)]
    public void A_cells_moments_are_the_derivatives_of_its_log_likelihood(Dice dice, bool open)
    {
        const double Step = 1e-4;
        var low = dice.Between(-40, 40, "low");
        var high = open ? double.PositiveInfinity : low + dice.Between(0.05, 8, "width");
        TruncatedNormal CentredAt(double centre) => TruncatedNormal.Between(low - centre, high - centre);

        var below = CentredAt(-Step);
        var middle = CentredAt(0);
        var above = CentredAt(Step);

        Assert.Equal((above.LogMass - below.LogMass) / (2 * Step), middle.Mean, 1e-6);
        Assert.Equal(1 + (above.Mean - below.Mean) / (2 * Step), middle.Variance, 1e-6);
    }

    [Fact]
    public void The_stated_uncertainties_are_the_errors_that_it_makes()
    {
        const int Trials = 300;
        var scenario = Continuous.With("noise_known", "false").With("snr_db", 20);

        var errors = ValueList.Build(Trials, trial => ErrorsInDeviations(scenario.Draw(3, trial), trueNoise: 0.01));

        // About 68 % of Gaussian errors lie within one standard deviation.
        for (var quantity = 0; quantity < errors[0].Length; quantity++)
        {
            var withinOne = errors.Count(ofTrial => Math.Abs(ofTrial[quantity]) < 1);
            Assert.InRange((double)withinOne / Trials, 0.58, 0.78);
        }
    }

    [Law(4)]
    public void A_noise_level_that_is_stated_far_too_low_still_gives_a_useful_estimate(Dice dice)
    {
        var trial = Scenario.SystemII.With("snr_db", 20).Draw(dice.Seed, 0);

        var fit = Gridless.Fit(trial.Observation.WithNoiseVariance(0));

        Assert.InRange(fit.Estimate.SquaredError(trial.Channel), 0, 0.05 * trial.Channel.Matrix.Energy);
    }

    [Fact]
    public void The_true_likelihood_beats_treating_the_converters_as_noise()
    {
        var trials = ValueList.Build(12, trial => Continuous.With("adc_bits", 3).Draw(5, trial));
        static double Error(Observation observation, Channel channel) =>
            Gridless.Fit(observation).Estimate.SquaredError(channel);

        var withLikelihood = trials.Sum(trial => Error(trial.Observation, trial.Channel));
        var asNoise = trials.Sum(trial => Error(trial.Observation.Whitened(), trial.Channel));

        Assert.InRange(withLikelihood, 0, asNoise / 2);
    }

    // Each ray is weaker than the one before, and at least 0.4 away from it in both cosines.
    private static Ray SeparatedRay(Dice dice, int index)
    {
        var arrival = new Direction(-0.8 + 0.6 * index + dice.Between(0, 0.2, $"rx{index}"), 0);
        var departure = new Direction(0.6 - 0.6 * index + dice.Between(0, 0.2, $"tx{index}"), 0);
        var gain = Complex.FromPolarCoordinates(3 - index, index);
        return new Ray(arrival, departure, [gain]);
    }

    private static ComplexMatrix ChannelOf(Ray ray)
    {
        var arrival = AntennaArray.Line(16).Steering(ray.Arrival);
        var departure = AntennaArray.Line(32).Steering(ray.Departure);
        return arrival.TimesAdjoint(departure).Map(entry => entry * ray.Gains[0]);
    }

    private static double[] NumbersOf(Ray ray) =>
        [ray.Arrival.CosX, ray.Departure.CosX, ray.Gains[0].Real, ray.Gains[0].Imaginary];

    // These are the errors of the strongest ray's two cosines and gain, and of σ², over their stated deviations.
    private static double[] ErrorsInDeviations(Trial trial, double trueNoise)
    {
        var fit = Gridless.Fit(trial.Observation);
        var found = fit.Rays[0];
        var truth = trial.Channel.Rays[0];

        // At half-wavelength spacing, cosines that are 2 apart are the same direction.
        var arrivalError = Math.IEEERemainder(found.Ray.Arrival.CosX - truth.Arrival.CosX, 2);
        var departureError = Math.IEEERemainder(found.Ray.Departure.CosX - truth.Departure.CosX, 2);
        var gainError = (found.Ray.Gains[0] - truth.Gains[0]).Magnitude;
        var noiseError = fit.NoiseVariance.Value - trueNoise;
        return
        [
            arrivalError / found.ArrivalDeviation.CosX,
            departureError / found.DepartureDeviation.CosX,
            gainError / found.GainDeviations[0],
            noiseError / fit.NoiseVariance.Deviation,
        ];
    }
}
