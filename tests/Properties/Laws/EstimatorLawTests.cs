namespace ThzRepro.Tests;

/// <summary>What every registered estimator must do.</summary>
public class EstimatorLawTests
{
    // An iterative search stops at a tolerance, so it passes rounding errors on many times enlarged.
    private const double Tolerance = 1e-5;

    [Law(30)]
    public void An_estimate_is_finite_and_has_the_shape_of_the_channel(Link link)
    {
        var trial = link.Draw();

        Assert.All(Registered.EstimatorsFor(link), method =>
        {
            var estimate = method.Estimate(trial.Observation);
            Assert.Equal(trial.Channel.Slices.Select(h => h.Shape), estimate.Slices.Select(h => h.Shape));
            Assert.True(double.IsFinite(estimate.SquaredError(trial.Channel)));
        });
    }

    [Law(15)]
    public void Without_the_noise_level_an_estimator_works_if_it_says_so_and_else_asks_for_it(Link link)
    {
        var trial = link.With("noise_known=false").Draw();

        Assert.All(Registered.EstimatorsFor(link), method =>
        {
            if (Registered.WorksWithoutNoiseLevel(method))
                Assert.True(double.IsFinite(method.Estimate(trial.Observation).SquaredError(trial.Channel)));
            else
                Refused(() => method.Estimate(trial.Observation), "noise_variance");
        });
    }

    [Law(25)]
    public void A_common_phase_of_the_pilots_turns_the_estimate(Link link)
    {
        var pilots = FullyTrained(link).Draw().Observation;
        var turn = Phases.Any(link, "turn");

        var turned = WithPilots(pilots, Phases.Turned(pilots.Slices, turn));

        Assert.All(Registered.EstimatorsFor(link), method =>
            Close(Phases.Turned(method.Estimate(pilots).Slices, turn), method.Estimate(turned).Slices, Tolerance)
        );
    }

    // Bayesian learning starts from gains near 1, so this holds only with the setting normalize. A trained prior has
    // the scale of its training channels.
    [Law(25)]
    public void Scaling_the_pilots_and_the_noise_scales_the_estimate(Link link)
    {
        var pilots = FullyTrained(link).With("normalize=true").Draw().Observation;
        var factor = Math.Pow(10, link.Dice.Between(-20, 20, "scale"));

        var scaled = pilots.Scaled(factor);

        Assert.All(Registered.Untrained, method =>
            Close(method.Estimate(pilots).Slices.Select(h => factor * h), method.Estimate(scaled).Slices, Tolerance)
        );
    }

    // No cell of a converter is centred at zero.
    [Law(15)]
    public void Pilots_of_zero_give_a_channel_of_zero(Link link, bool noiseless)
    {
        var drawn = link.With("adc_bits=inf").Draw().Observation;

        var silent = WithPilots(drawn, drawn.Slices.Select(y => 0 * y)).WithNoiseVariance(noiseless ? 0 : 1);

        Assert.All(Registered.EstimatorsFor(link), method =>
            Assert.Equal(0, method.Estimate(silent).Slices.Sum(h => h.Energy))
        );
    }

    // Coarse converters keep the pilots noisy at any SNR.
    [Law(10)]
    public void With_full_training_and_little_noise_an_estimate_is_better_than_zero(Link link)
    {
        var scenario = FullyTrained(link).With("snr_db=15", "adc_bits=inf").Scenario;
        var trials = ValueList.Build(3, trial => scenario.Draw(link.Seed, trial));

        double Error(Method method) =>
            trials.Sum(trial => method.Estimate(trial.Observation).SquaredError(trial.Channel));

        var errorOfZero = trials.Sum(trial => trial.Channel.Energy);
        Assert.All(Registered.EstimatorsFor(link), method => Assert.InRange(Error(method) / errorOfZero, 0, 0.9));
    }

    // Orthonormal beams for all antennas. With fewer, several directions can fit the pilots equally well. Rounding then
    // decides where a search starts, and it may end in another local optimum.
    private static Link FullyTrained(Link link) =>
        link.With($"tx_pilots={link.Transmitter.Antennas}", $"rx_pilots={link.Receiver.Antennas}")
            .With("pilot_design=complex", "phase_bits=inf");

    private static Observation WithPilots(Observation drawn, IEnumerable<ComplexMatrix> slices)
    {
        var observation = Observation
            .FromSlices(slices, drawn.Precoder, drawn.Combiner)
            .WithGrids(drawn.ReceiveGrid, drawn.TransmitGrid)
            .WithSubcarriers(drawn.RelativeFrequencies)
            .WithCarrier(Frequency.FromHertz(drawn.CarrierHertz))
            .WithNoiseVariance(drawn.NoiseVariance)
            .WithBeamsPerSlot(drawn.BeamsPerSlot);
        return drawn.Adcs.Count == 0 ? observation : observation.WithAdcs(drawn.Adcs);
    }
}
