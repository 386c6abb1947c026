namespace ThzRepro.Tests;

public class ObservationTests
{
    [Law(20)]
    public void Without_noise_the_pilots_are_the_papers_sensing_matrix_times_vec_H(PaperLink link)
    {
        var trial = link.With("snr_db=200").Draw();
        var pilots = trial.Observation;

        var printed = Printed.Sensing(pilots) * Printed.Vec(trial.Channel.Matrix);

        Close(pilots.Received, Printed.Unvec(printed, pilots.Received.Rows), 1e-8);
    }

    [Law(20)]
    public void The_vec_and_Kronecker_forms_agree(PaperLink link)
    {
        var pilots = link.With("snr_db=200").Draw().Observation;
        var sensing = KroneckerSensing.Of(pilots);
        var x = link.Dice.Matrix(sensing.Atoms, 1, "x");
        var y = link.Dice.Matrix(sensing.Measurements, 1, "y");

        var estimate = sensing.Estimate(x);
        var vecOfChannel = Printed.Dictionary(pilots) * Printed.Vec(estimate.Beamspace[0]);
        var received = Printed.Unvec(Printed.Sensing(pilots) * vecOfChannel, pilots.Received.Rows);
        Close(Printed.Unvec(vecOfChannel, pilots.Combiner.Rows), estimate.Matrix);
        Close(sensing.Align(received), sensing.Apply(x));

        // Correlating is the adjoint of applying: ⟨y, Φx⟩ = ⟨Φᴴy, x⟩.
        var applied = sensing.Apply(x).Reshape(y.Rows, 1);
        var correlated = sensing.Correlate(y).Reshape(x.Rows, 1);
        Close(y.AdjointTimes(applied), correlated.AdjointTimes(x), 1e-10);
    }

    [Law]
    public void The_noise_has_the_variance_that_the_SNR_gives(PaperLink link)
    {
        const int Blocks = 60;
        var trial = link.With($"blocks={Blocks}").Draw();
        var pilots = trial.Observation;
        var snrDb = KnownProblem.Number(link.Scenario.Get("snr_db"));

        var noises = pilots.Slices.Zip(trial.Channel.Slices, (y, h) =>
            y - pilots.Combiner.Adjoint() * h * pilots.Precoder
        );
        var variance = noises.Average(noise => noise.Energy) / pilots.Measurements;

        var fiveStandardErrors = 5 / Math.Sqrt(Blocks * pilots.Measurements);
        Close(Math.Pow(10, -snrDb / 10), variance, fiveStandardErrors);
    }

    [Law]
    public void Whitening_gives_orthonormal_beams_that_see_the_same_channel(Link link)
    {
        var h = link.Draw().Channel.Matrix;
        var f = link.Draw().Observation.Precoder;

        // More beams than antennas depend on each other.
        var w = link.Dice.Matrix(h.Rows, link.Dice.From(1, h.Rows + 3, "beams"), "w");
        var white = Observation.Create(w.Adjoint() * h * f, f, w).Whitened();

        var rank = Math.Min(w.Rows, w.Columns);
        Close(ComplexMatrix.Identity(rank), white.Combiner.AdjointTimes(white.Combiner), 1e-10);
        Close(white.Combiner.Adjoint() * h * f, white.Received, 1e-10);
    }

    [Law(200)]
    public void The_quantiser_is_monotone_and_errs_by_at_most_half_a_step(Dice dice)
    {
        var bits = dice.From(1, 8, "bits");
        var step = dice.Between(0.01, 3, "step");
        var adc = Adc.Uniform(bits, step);
        var range = step * (1 << bits) / 2;
        var input = dice.Between(-range, range, "x");
        var largerInput = input + dice.Between(0, 3 * step, "more");

        Assert.InRange(adc.Quantise(input) - input, -step / 2, step / 2);
        Assert.True(adc.Quantise(largerInput) >= adc.Quantise(input));
        Assert.Equal(range - step / 2, adc.Quantise(1e9), 1e-9);
    }

    [Law]
    public void Converters_span_the_peak_and_estimators_are_told_of_their_noise(PaperLink link)
    {
        var exact = link.Draw().Observation;
        var coarse = link.With("adc_bits=3").Draw().Observation;

        var step = 2 * exact.Received.Peak / 8;
        Close(step / 2, (coarse.Received - exact.Received).Peak);
        Close(exact.NoiseVariance + step * step / 6, coarse.Whitened().NoiseVariance);
    }

    [Fact]
    public void An_observation_that_does_not_fit_together_is_refused()
    {
        var f = ComplexMatrix.Identity(4);
        var w = ComplexMatrix.Identity(3);
        var y = ComplexMatrix.Zeros(3, 4);

        Refused(() => Observation.Create(y.Adjoint(), f, w), "Y is 4 × 3", "3 × 4");
        Refused(() => Observation.Create(y.Map(_ => double.NaN), f, w), "Y", "NaN");
        Refused(() => Observation.Create(y, f, w).WithNoiseVariance(-1), "noise_variance is -1");
        Refused(() => Observation.Create(y, f, w).WithSubcarriers([0.9, 1.1]), "subcarriers");
        Refused(() => Method.Named("bl").Estimate(Observation.Create(y, f, w)), "noise_variance");
    }
}
