namespace ThzRepro.Tests;

public class TrainingTests
{
    [Law]
    public void Lemma_1_holds(Dice dice, bool real)
    {
        // The analog stages make up a unitary matrix and each baseband block has orthonormal columns.
        var (beams, antennas) = (Beams(dice, real, null, out var pilots), dice.From(2, 6, "chains") * dice.From(1, 4, "frames"));
        var analog = ComplexMatrix.Beside([.. beams.Frames.Select(frame => frame.Analog)]);
        Close(ComplexMatrix.Identity(antennas), analog.AdjointTimes(analog));
        Assert.All(beams.Frames, frame => Close(ComplexMatrix.Identity(frame.Baseband.Columns), frame.Baseband.AdjointTimes(frame.Baseband)));

        // No other beams of the same power have a lower bound on the total coherence.
        var dictionary = AngularGrid.Default(AntennaArray.Line(antennas)).Dictionary();
        double Coherence(ComplexMatrix f) => f.AdjointTimes(dictionary).TimesAdjoint(f.AdjointTimes(dictionary)).Energy;
        var rival = dice.Matrix(antennas, pilots, "rival");
        Assert.InRange(Coherence(beams.Matrix), 0, Coherence(Math.Sqrt(pilots / rival.Energy) * rival) * (1 + 1e-12));
    }

    [Law]
    public void Analog_beams_have_constant_modulus_and_only_the_phases_that_the_shifters_have(Dice dice, bool real)
    {
        var bits = dice.From(1, 5, "bits");
        Assert.All(Beams(dice, real, bits, out _).Frames.Select(frame => frame.Analog), analog => Assert.All(analog.ToArray().Cast<Complex>(), entry =>
        {
            Close(1 / Math.Sqrt(analog.Rows), entry.Magnitude);
            Assert.Equal(0, Math.IEEERemainder(entry.Phase, 2 * Math.PI / (1 << bits)), 1e-12);
        }));
    }

    [Law]
    public void Real_pilots_are_conjugate_symmetric_and_sound_every_DFT_direction_equally(Dice dice)
    {
        var beams = Beams(dice, real: true, null, out var pilots);
        var f = beams.Matrix;
        Close(f, ComplexMatrix.Create(f.Rows, f.Columns, (n, m) => Complex.Conjugate(f[f.Rows - 1 - n, m])));
        Assert.All(beams.Frames, frame => Assert.All(Enumerable.Range(0, frame.Analog.Columns), chain => Close((double)pilots / f.Rows, f.AdjointTimes(frame.Analog.Column(chain)).Energy)));
    }

    [Law(20)]
    public void The_vec_and_Kronecker_forms_agree(Link link)
    {
        var trial = link.With("snr_db=200").Draw();
        var o = trial.Observation;
        Close(o.Received, Printed.Unvec(Printed.Sensing(o) * Printed.Vec(trial.Channel.Matrix), o.Received.Rows), 1e-8);

        var sensing = KroneckerSensing.Of(o);
        var (x, y) = (link.Dice.Matrix(sensing.Atoms, 1, "x"), link.Dice.Matrix(sensing.Measurements, 1, "y"));
        var beamspace = Printed.Vec(sensing.Estimate(x).Beamspace[0]);
        Close(sensing.Align(Printed.Unvec(Printed.Sensing(o) * Printed.Dictionary(o) * beamspace, o.Received.Rows)), sensing.Apply(x));
        Close(Printed.Unvec(Printed.Dictionary(o) * beamspace, o.Combiner.Rows), sensing.Estimate(x).Matrix);
        Close(y.AdjointTimes(sensing.Apply(x).Reshape(y.Rows, 1)), sensing.Correlate(y).Reshape(x.Rows, 1).AdjointTimes(x), 1e-10);
    }

    [Law]
    public void The_noise_has_the_variance_that_the_SNR_gives(Link link)
    {
        var trial = link.With("blocks=60").Draw();
        var o = trial.Observation;
        var power = o.Slices.Zip(trial.Channel.Slices, (y, h) => (y - o.Combiner.Adjoint() * h * o.Precoder).Energy).Average() / o.Measurements;
        Close(Math.Pow(10, -KnownProblem.Number(link.Scenario.Get("snr_db")) / 10), power, 5 / Math.Sqrt(60.0 * o.Measurements));
    }

    [Law]
    public void Whitening_gives_orthonormal_beams_that_see_the_same_channel(Link link)
    {
        var (h, f) = (link.Draw().Channel.Matrix, link.Draw().Observation.Precoder);

        // More beams than antennas depend on each other.
        var w = link.Dice.Matrix(h.Rows, link.Dice.From(1, h.Rows + 3, "beams"), "w");
        var white = Observation.Create(w.Adjoint() * h * f, f, w).Whitened();
        Close(ComplexMatrix.Identity(Math.Min(w.Rows, w.Columns)), white.Combiner.AdjointTimes(white.Combiner), 1e-10);
        Close(white.Combiner.Adjoint() * h * f, white.Received, 1e-10);
    }

    [Law(200)]
    public void The_quantiser_is_monotone_and_errs_by_at_most_half_a_step(Dice dice)
    {
        var (bits, step) = (dice.From(1, 8, "bits"), dice.Between(0.01, 3, "step"));
        var (adc, range) = (Adc.Uniform(bits, step), step * (1 << bits) / 2);
        double x = dice.Between(-range, range, "x"), larger = x + dice.Between(0, 3 * step, "more");
        Assert.InRange(adc.Quantise(x) - x, -step / 2, step / 2);
        Assert.True(adc.Quantise(larger) >= adc.Quantise(x));
        Assert.Equal(range - step / 2, adc.Quantise(1e9), 1e-9);
    }

    [Law]
    public void Converters_span_the_peak_and_estimators_are_told_of_their_noise(Link link)
    {
        var (exact, coarse) = (link.Draw().Observation, link.With("adc_bits=3").Draw().Observation);
        var step = 2 * exact.Received.Peak / 8;
        Close(step / 2, (coarse.Received - exact.Received).Peak);
        Close(exact.NoiseVariance + step * step / 6, coarse.Whitened().NoiseVariance);
    }

    [Fact]
    public void An_observation_that_does_not_fit_together_is_refused()
    {
        ComplexMatrix f = ComplexMatrix.Identity(4), w = ComplexMatrix.Identity(3), y = ComplexMatrix.Zeros(3, 4);
        Refused(() => Observation.Create(y.Adjoint(), f, w), "Y is 4 × 3", "3 × 4");
        Refused(() => Observation.Create(y.Map(_ => double.NaN), f, w), "Y", "NaN");
        Refused(() => Observation.Create(y, f, w).WithNoiseVariance(-1), "noise_variance is -1");
        Refused(() => Observation.Create(y, f, w).WithSubcarriers([0.9, 1.1]), "subcarriers");
        Refused(() => Method.Named("bl").Estimate(Observation.Create(y, f, w)), "noise_variance");
    }

    private static TrainingBeams Beams(Dice dice, bool real, int? bits, out int pilots)
    {
        var (chains, frames) = (dice.From(2, 6, "chains"), dice.From(1, 4, "frames"));
        pilots = frames * dice.From(1, chains, "per frame");
        return TrainingBeams.Draw(chains * frames, chains, pilots, real ? PilotDesign.Real : PilotDesign.Complex, bits, dice.Key);
    }
}
