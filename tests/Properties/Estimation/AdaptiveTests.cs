namespace ThzRepro.Tests;

public class AdaptiveTests
{
    private static readonly Scenario OffGrid = Scenario.SystemII.With("angles", "continuous");
    private static readonly Scenario Clustered = Scenario.SystemII.WithAll(("source", "cdl-a"), ("snr_db", "20"));

    private static readonly Scenario Uncalibrated = OffGrid.WithAll(
        ("system", "I"),
        ("element_gain_error_db", "1"),
        ("element_phase_error", "10 deg"),
        ("snr_db", "30")
    );

    private static readonly Scenario Wideband = OffGrid.WithAll(
        ("bandwidth", "30 GHz"),
        ("subcarriers", "8"),
        ("snr_db", "20")
    );

    public static TheoryData<string> Kinds => ["sparse", "clustered", "uncalibrated", "wideband", "independent"];

    [Fact]
    public void On_a_sparse_channel_it_nearly_always_gives_the_estimate_of_gridless()
    {
        var trials = Draws(OffGrid.With("rays", 3), 60);

        var same = trials.Count(trial => Adaptive.Estimate(trial.Observation) == Gridless.Estimate(trial.Observation));

        Assert.InRange(same, 55, 60);
        Assert.InRange(ErrorDb(trials, Adaptive.Estimate) - ErrorDb(trials, Gridless.Estimate), -0.3, 0.3);
    }

    [Theory]
    [InlineData("clustered", "gridless", 2)]
    [InlineData("clustered", "bl", 2)]
    [InlineData("uncalibrated", "gridless", 17)]
    [InlineData("wideband", "gridless", 3)]
    [InlineData("independent", "mmse", -0.3)]
    [Slow]
    public void It_leads_where_a_simpler_model_is_wrong(string kind, string rival, double leastLeadDb)
    {
        var trials = Draws(ScenarioOf(kind), 8);

        var lead = ErrorDb(trials, Method.Named(rival).Estimate) - ErrorDb(trials, Adaptive.Estimate);

        Assert.InRange(lead, leastLeadDb, 30);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    [Slow]
    public void It_expects_its_true_error_within_3_dB(string kind)
    {
        var trials = Draws(ScenarioOf(kind), 10);
        var fits = Array.ConvertAll(trials, trial => Adaptive.Fit(trial.Observation));

        var error = trials.Zip(fits, (trial, fit) => fit.Estimate.SquaredError(trial.Channel)).Sum();

        Assert.InRange(fits.Sum(fit => fit.ExpectedError) / error, 0.5, 2);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Scaling_the_pilots_and_the_noise_scales_the_estimate(string kind)
    {
        foreach (var (noiseKnown, factor) in new[] { ("true", 3e-17), ("false", 7e11) })
        {
            var observation = ScenarioOf(kind).With("noise_known", noiseKnown).Draw(5, 0).Observation;

            var plain = Adaptive.Fit(observation);
            var scaled = Adaptive.Fit(observation.Scaled(factor));

            Close(factor * plain.Estimate.Matrix, scaled.Estimate.Matrix, 1e-5);
            Close([plain.ExpectedNmse, plain.DenseShare], [scaled.ExpectedNmse, scaled.DenseShare], 1e-5);
        }
    }

    [Law]
    public void On_any_link_it_reports_finite_numbers_and_the_estimate_of_the_method(Link link, bool noiseKnown)
    {
        var observation = link.With($"noise_known={noiseKnown}").Draw().Observation;

        var fit = Adaptive.Fit(observation);

        Assert.Equal(Method.Named("adaptive").Estimate(observation), fit.Estimate);
        Assert.InRange(fit.DenseShare, 0, 1);
        Assert.All(fit.Rays, ray => Assert.InRange(ray.Probability, 0, 1));
        Assert.All(fit.Rays.SelectMany(ray => ray.GainDeviations), value => Assert.InRange(value, 0, double.MaxValue));
    }

    [Law(20)]
    public void Without_converters_it_always_expects_a_finite_error(Link link, bool noiseKnown)
    {
        var fit = Adaptive.Fit(link.With("adc_bits=inf", $"noise_known={noiseKnown}").Draw().Observation);

        Assert.InRange(fit.ExpectedError, 0, double.MaxValue);
        Assert.InRange(fit.ExpectedNmse, 0, 1);
    }

    [Fact]
    public void Behind_coarse_converters_it_gives_no_expected_error_if_it_finds_no_ray()
    {
        var silent = OffGrid.WithAll(("antenna_gain_db", "-50"), ("adc_bits", "1"), ("noise_known", "false"));

        var fit = Adaptive.Fit(silent.Draw(5, 0).Observation);

        Assert.Empty(fit.Rays);
        Assert.Equal(double.NaN, fit.ExpectedError);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Pilots_without_noise_give_a_finite_estimate_that_is_no_worse(string kind)
    {
        var noisy = ScenarioOf(kind).Draw(5, 0);
        var link = noisy.Observation;
        var exact = noisy.Channel.Slices.Select(slice => link.Combiner.AdjointTimes(slice * link.Precoder));
        var noiseless = Observation
            .FromSlices(exact, link.Precoder, link.Combiner)
            .WithSubcarriers(link.RelativeFrequencies);

        var error = Adaptive.Fit(noiseless.WithNoiseVariance(0)).Estimate.SquaredError(noisy.Channel);

        Assert.InRange(error, 0, 1.3 * Adaptive.Estimate(link).SquaredError(noisy.Channel));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1.0)]
    public void Pilots_of_zero_give_no_ray(double noiseVariance)
    {
        var link = Wideband.Draw(5, 0).Observation;
        var silent = Observation.FromSlices(link.Slices.Select(slice => 0 * slice), link.Precoder, link.Combiner);

        var fit = Adaptive.Fit(silent.WithSubcarriers(link.RelativeFrequencies).WithNoiseVariance(noiseVariance));

        Assert.Empty(fit.Rays);
    }

    [Fact]
    public void It_finds_each_element_s_gain_but_for_a_common_factor_and_slope()
    {
        var truth = ElementErrors.Draw(Uncalibrated.Layout, RandomKey.FromSeed(5).At(0).Split("channel"));

        var fit = Adaptive.Fit(Uncalibrated.Draw(5, 0).Observation);

        Assert.True(fit.HasElementErrors);
        AssertSameButForFactorAndSlope(truth.AtReceiver.Factors, fit.ReceiveGains);
        AssertSameButForFactorAndSlope(truth.AtTransmitter.Factors, fit.TransmitGains);
    }

    [Fact]
    public void It_finds_the_delay_of_each_of_two_rays_that_share_their_directions()
    {
        var ray = Ray.Create(new(0.3, 0), new(-0.6, 0), gain: 10);
        Ray[] rays = [ray.WithDelay(40e-12), Ray.Create(ray.Arrival, ray.Departure, gain: 5).WithDelay(170e-12)];
        var scenario = Wideband.WithSource(
            ChannelSource.FromFunction("echo", (layout, _) => Channel.FromRays(layout, rays))
        );

        var fit = Adaptive.Fit(scenario.Draw(5, 0).Observation);

        Assert.Equal(2, fit.Rays.Count);
        foreach (var (found, truth) in fit.Rays.Zip(rays))
        {
            Assert.InRange(found.DelayDeviation, 0, 3e-12);
            Assert.Equal(truth.Delay, found.Ray.Delay, tolerance: 4 * found.DelayDeviation);
        }

        var frequencies = scenario.Layout.Frequencies;
        Assert.Equal(1, fit.DelayPeriod * (frequencies[1] - frequencies[0]), precision: 9);
    }

    [Fact]
    public void Gains_that_follow_no_delay_stay_free()
    {
        static Channel Draw(ChannelLayout layout, RandomKey key)
        {
            var gains = ValueList.Build(layout.Subcarriers, subcarrier => 10 * key.ComplexGaussian(subcarrier));
            return Channel.FromRays(layout, [Ray.FromGains(new(0.3, 0), new(-0.6, 0), gains)]);
        }

        var trials = Draws(Wideband.WithSource(ChannelSource.FromFunction("fading", Draw)), 6);

        Assert.InRange(ErrorDb(trials, Adaptive.Estimate) - ErrorDb(trials, Gridless.Estimate), -1, 0.3);
    }

    [Fact]
    [Slow]
    public void It_finds_element_errors_behind_many_rays_of_like_strength()
    {
        var trials = Draws(Uncalibrated.With("rays", 3), 16);

        Assert.All(trials, trial => Assert.True(Adaptive.Fit(trial.Observation).HasElementErrors));
    }

    // Conjugate gradients do not settle in this trial. Without a limit, the dense power grows to an NMSE of +44 dB.
    [Fact]
    [Slow]
    public void A_dense_part_in_a_band_does_not_run_away()
    {
        var band = Scenario.SystemI.WithAll(("source", "cdl-a"), ("bandwidth", "1 GHz"), ("subcarriers", "64"));
        var trial = band.With("snr_db", 20).Draw(2021, 0);

        var error = Adaptive.Estimate(trial.Observation).SquaredError(trial.Channel);

        Assert.InRange(error / trial.Channel.Slices.Sum(slice => slice.Energy), 0, 0.03);
    }

    [Fact]
    public void The_dense_power_lies_where_the_cluster_is_and_has_its_share()
    {
        static Channel Draw(ChannelLayout layout, RandomKey key)
        {
            Direction Near(double cosine, int draw) => new(cosine + 0.4 * (key.Uniform(draw) - 0.5), 0);
            Ray Diffuse(int ray) =>
                Ray.Create(Near(0.5, 3 * ray), Near(-0.3, 3 * ray + 1), key.ComplexGaussian(3 * ray + 2));
            return Channel.FromRays(
                layout,
                [Ray.Create(new(-0.5, 0), new(0.6, 0), gain: 20), .. Enumerable.Range(0, 400).Select(Diffuse)]
            );
        }

        var scenario = Scenario.SystemI.With("snr_db", 0).WithSource(ChannelSource.FromFunction("cluster", Draw));

        var fit = Adaptive.Fit(scenario.Draw(5, 0).Observation);

        var power = fit.DensePower;
        var arrivals = Enumerable
            .Range(0, power.ReceiveGrid.Count)
            .Where(cell => Math.Abs(power.ReceiveGrid.DirectionOf(cell).CosX - 0.5) < 0.3);
        var departures = Enumerable
            .Range(0, power.TransmitGrid.Count)
            .Where(cell => Math.Abs(power.TransmitGrid.DirectionOf(cell).CosX + 0.3) < 0.3);
        var inCluster = arrivals.Sum(arrival => departures.Sum(departure => power.At(arrival, departure)));

        // These cells are 9 % of all.
        Assert.InRange(inCluster / power.Total, 0.75, 1);
        Assert.InRange(fit.DenseShare, 0.25, 0.6);
        Assert.Equal(-0.5, fit.Rays[0].Ray.Arrival.CosX, tolerance: 0.01);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Behind_converters_with_ample_noise_a_sparse_channel_gets_the_estimate_of_gridless(int bits)
    {
        var observation = OffGrid.With("adc_bits", bits).With("snr_db", -5).Draw(5, 0).Observation;

        Assert.Equal(Gridless.Estimate(observation), Adaptive.Estimate(observation));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Behind_coarse_converters_with_little_noise_it_leads_gridless_and_knows_its_error(int bits)
    {
        var trials = Draws(OffGrid.WithAll(("system", "I"), ("snr_db", "30")).With("adc_bits", bits), 4);
        var fits = Array.ConvertAll(trials, trial => Adaptive.Fit(trial.Observation));

        var error = trials.Zip(fits, (trial, fit) => fit.Estimate.SquaredError(trial.Channel)).Sum();

        Assert.InRange(ErrorDb(trials, Gridless.Estimate) - 10 * Math.Log10(error), 3, 30);
        Assert.InRange(fits.Sum(fit => fit.ExpectedError) / error, 0.2, 5);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public void It_finds_element_errors_where_a_few_ghosts_would_explain_the_pilots(string noiseKnown)
    {
        var settings = Generators.Pairs("element_gain_error_db=1", "element_phase_error=10 deg", "snr_db=25");
        var trials = Draws(OffGrid.WithAll([.. settings, ("noise_known", noiseKnown)]), 8);

        var found = trials.Count(trial => Adaptive.Fit(trial.Observation).HasElementErrors);

        Assert.InRange(found, 7, 8);
    }

    [Fact]
    public void Behind_fine_converters_it_still_learns_a_dense_part()
    {
        var fit = Adaptive.Fit(Clustered.With("adc_bits", 6).Draw(5, 0).Observation);

        Assert.InRange(fit.DenseShare, 0.1, 1);
    }

    [Fact]
    public void A_method_of_a_user_may_keep_the_name_adaptive()
    {
        var observation = OffGrid.Draw(5, 0).Observation;
        var zeros = ComplexMatrix.Zeros(16, 16);

        var own = Method.FromEstimator("adaptive", _ => zeros);

        Assert.True(own.Traits.IsOwn);
        Assert.Equal(zeros, own.Estimate(observation).Matrix);
    }

    private static Scenario ScenarioOf(string kind) =>
        kind switch
        {
            "sparse" => OffGrid,
            "clustered" => Clustered,
            "uncalibrated" => Uncalibrated,
            "wideband" => Wideband,
            _ => Scenario.SystemII.WithSource(
                ChannelSource.FromFunction("independent", (_, key) => Channel.FromMatrix(key.GaussianMatrix(16, 16)))
            ),
        };

    private static Trial[] Draws(Scenario scenario, int count) =>
        [.. Enumerable.Range(0, count).Select(trial => scenario.Draw(5, trial))];

    private static double ErrorDb(Trial[] trials, Func<Observation, ChannelEstimate> estimator) =>
        10 * Math.Log10(trials.Sum(trial => estimator(trial.Observation).SquaredError(trial.Channel)));

    // If the quotient of both is a factor and a slope, each of its entries is the one before times the same number.
    private static void AssertSameButForFactorAndSlope(IReadOnlyList<Complex> truth, IReadOnlyList<Complex> found)
    {
        var quotients = truth.Zip(found, (first, second) => first / second).ToArray();
        var steps = quotients.Zip(quotients.Skip(1), (first, second) => second / first).ToArray();
        var meanStep = steps.Aggregate((sum, step) => sum + step) / steps.Length;

        // Without calibration, the steps would vary by 0.3.
        Assert.InRange(Math.Sqrt(steps.Average(step => (step - meanStep).SquaredModulus())), 0, 0.06);
    }
}
