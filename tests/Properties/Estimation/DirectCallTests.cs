namespace ThzRepro.Tests;

/// <summary>The estimators and bounds as a user calls them, with options and on pilots as they were measured.</summary>
public class DirectCallTests
{
    private static readonly Trial Drawn = DrawFourSlices();

    // The noise is coloured, and each slice has its own converter.
    private static readonly Observation Measured = WithColouredNoise(Drawn.Observation);

    [Fact]
    public void OMP_gives_the_bits_of_its_method()
    {
        var expected = BuiltIn("omp", "omp_threshold=2.5");
        Assert.Equal(expected, Omp.Estimate(Measured, threshold: 2.5));
        Assert.NotEqual(expected, Omp.Estimate(Measured));
    }

    [Fact]
    public void OMP_with_the_fair_threshold_gives_the_bits_of_its_method()
    {
        var threshold = Omp.FairThreshold(Measured);
        Close(Math.Log(12 * 12 / 0.05), threshold);
        Assert.Equal(BuiltIn("omp-cfar"), Omp.Estimate(Measured, threshold));
    }

    [Fact]
    public void FOCUSS_gives_the_bits_of_its_method()
    {
        var expected = BuiltIn("focuss", "focuss_p=0.5", "focuss_iterations=7", "focuss_cutoff=0.01");
        Assert.Equal(expected, Focuss.Estimate(Measured, p: 0.5, iterations: 7, cutoff: 0.01));
        Assert.NotEqual(expected, Focuss.Estimate(Measured));
    }

    [Fact]
    public void AMP_SBL_gives_the_bits_of_its_method()
    {
        var expected = BuiltIn("amp-sbl", "amp_iterations=6", "amp_steps=3", "amp_damping=0.4");
        Assert.Equal(expected, AmpSbl.Estimate(Measured, iterations: 6, steps: 3, damping: 0.4));
        Assert.NotEqual(expected, AmpSbl.Estimate(Measured));
    }

    [Fact]
    public void The_linear_estimators_give_the_bits_of_their_methods()
    {
        Assert.Equal(BuiltIn("ls"), LinearEstimators.LeastSquares(Measured));
        Assert.Equal(BuiltIn("mmse"), LinearEstimators.MmseOfIdentity(Measured));
        Assert.Equal(BuiltIn("mmse", "mmse_variance=0.3"), LinearEstimators.MmseOfIdentity(Measured, 0.3));
    }

    [Fact]
    public void The_defaults_are_those_of_the_methods()
    {
        Assert.Equal(BuiltIn("omp"), Omp.Estimate(Measured));
        Assert.Equal(BuiltIn("focuss"), Focuss.Estimate(Measured));
        Assert.Equal(BuiltIn("amp-sbl"), AmpSbl.Estimate(Measured));
    }

    [Fact]
    public void Each_slice_is_whitened_and_estimated_alone()
    {
        var slices = Measured.WhiteSlices().Select(white => Omp.Estimate(white).Matrix);
        Close(ComplexMatrix.SideBySide([.. slices]), ComplexMatrix.SideBySide(Omp.Estimate(Measured).Slices), 1e-9);
    }

    [Fact]
    public void The_bounds_give_the_bits_of_their_methods()
    {
        // Coarse phase shifters colour the noise.
        const string Settings = "phase_bits=2 adc_bits=5 blocks=2 angles=continuous";
        var plan = Plans.Of("nmse", 1, ["10"], $"bcrlb {Settings}", $"crb {Settings}");
        var trial = Scenario.SystemII.WithAll(Generators.Pairs(Settings.Split(' '))).Draw(2021, 0);

        var samples = plan.Run(0);

        Assert.Equal(samples[0].Value, Bounds.Bayesian(trial.Observation, trial.Channel));
        Assert.Equal(samples[1].Value, Bounds.CramerRao(trial.Observation, trial.Channel));
    }

    [Fact]
    public void The_bounds_whiten_the_noise_themselves()
    {
        var white = Measured.Whitened();
        Close(Bounds.Bayesian(white, Drawn.Channel), Bounds.Bayesian(Measured, Drawn.Channel), 1e-9);
        Close(Bounds.CramerRao(white, Drawn.Channel), Bounds.CramerRao(Measured, Drawn.Channel), 1e-9);
    }

    [Fact]
    public void The_Bayesian_bound_takes_each_blocks_own_powers()
    {
        // With full training, a ray of power γ leaves an error of γ σ²/(γ + σ²).
        var identity = ComplexMatrix.Identity(4);
        var observation = Observation.FromSlices([identity, identity], identity, identity).WithNoiseVariance(1);
        var ray = new Ray(new(0.3, 0), new(-0.2, 0), [1, 3]);
        var channel = new Channel([identity, identity], [ray]);

        Close(1 / 2.0 + 9 / 10.0, Bounds.Bayesian(observation, channel));
    }

    [Fact]
    public void The_bounds_refuse_a_channel_without_rays_or_of_another_size()
    {
        var withoutRays = new Channel(Drawn.Channel.Slices, []);
        Refused(() => Bounds.Bayesian(Measured, withoutRays), "needs the true rays");
        Refused(() => Bounds.CramerRao(Measured, withoutRays), "needs the true rays");
        Refused(() => Bounds.Bayesian(Measured.Slice(0), Drawn.Channel), "4 slice(s)", "1 slice(s)");

        var larger = Scenario.SystemII.Draw(1, 0).Channel;
        Refused(() => Bounds.CramerRao(Measured.Slice(0), larger), "16 × 16", "8 × 8");
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        Refused(() => Omp.Estimate(Measured, threshold: -1), "omp_threshold");
        Refused(() => Focuss.Estimate(Measured, p: 2), "focuss_p");
        Refused(() => Focuss.Estimate(Measured, iterations: 0), "focuss_iterations");
        Refused(() => Focuss.Estimate(Measured, cutoff: double.NaN), "focuss_cutoff");
        Refused(() => AmpSbl.Estimate(Measured, iterations: 0), "amp_iterations");
        Refused(() => AmpSbl.Estimate(Measured, steps: 0), "amp_steps");
        Refused(() => AmpSbl.Estimate(Measured, damping: 0), "amp_damping");
        Refused(() => LinearEstimators.MmseOfIdentity(Measured, -1), "mmse_variance");
    }

    [Fact]
    public void Only_least_squares_works_without_a_noise_level()
    {
        var unknown = Observation.FromSlices(Measured.Slices, Measured.Precoder, Measured.Combiner);
        Assert.Equal(4, LinearEstimators.LeastSquares(unknown).Slices.Count);
        Refused(() => Omp.Estimate(unknown), "noise_variance");
        Refused(() => Focuss.Estimate(unknown), "noise_variance");
        Refused(() => AmpSbl.Estimate(unknown), "noise_variance");
        Refused(() => LinearEstimators.MmseOfIdentity(unknown), "noise_variance");
        Refused(() => Bounds.Bayesian(unknown, Drawn.Channel), "noise_variance");
        Refused(() => Bounds.CramerRao(unknown, Drawn.Channel), "noise_variance");
    }

    private static ChannelEstimate BuiltIn(string name, params string[] settings) =>
        Method
            .Named(name)
            .Estimate(
                Measured with
                {
                    OptionsOfScenario = Assignment.Apply(new(), settings.Select(Assignment.Parse)).Options,
                }
            );

    private static Trial DrawFourSlices()
    {
        var hardware = Generators.Pairs("antennas=8", "rf_chains=4", "pilots=6", "grid=12");
        var slices = Generators.Pairs("subcarriers=2", "bandwidth=20 GHz", "blocks=2");
        return Scenario.SystemII.WithAll(hardware).WithAll(slices).Draw(1, 0);
    }

    private static Observation WithColouredNoise(Observation drawn)
    {
        var mixing = ComplexMatrix.Identity(6) + 0.2 * new Dice(1).Matrix(6, 6, "mixing");
        var mixed = drawn.Slices.Select(mixing.AdjointTimes).ToArray();
        var adcs = mixed.Select(slice => Adc.Uniform(6, slice.Peak / 32)).ToArray();
        var received = mixed.Zip(adcs, (slice, adc) => adc.Quantise(slice));
        return Observation
            .FromSlices(received, drawn.Precoder, drawn.Combiner * mixing)
            .WithGrids(drawn.ReceiveGrid, drawn.TransmitGrid)
            .WithSubcarriers(drawn.RelativeFrequencies)
            .WithNoiseVariance(drawn.NoiseVariance)
            .WithAdcs(adcs);
    }
}
