using MathNet.Numerics.LinearAlgebra;
using static ThzRepro.Tests.Closeness;

namespace ThzRepro.Tests;

/// <summary>Beams of one slot share the antennas' noise, and the next slot has new noise.</summary>
public class SlotTests
{
    private static readonly Scenario Signs = Scenario.SystemII.WithAll(
        ("pilot_design", "random-signs"),
        ("angles", "continuous")
    );

    [Theory]
    [InlineData("real", "auto", 12)]
    [InlineData("complex", "auto", 12)]
    [InlineData("random-signs", "auto", 4)]
    [InlineData("partial-signs", "auto", 4)]
    [InlineData("random-signs", "all", 12)]
    [InlineData("random-signs", "40", 12)]
    [InlineData("real", "5", 5)]
    public void The_papers_beams_share_one_noise_vector_and_others_follow_the_RF_chains(
        string beams,
        string setting,
        int expected
    )
    {
        var scenario = Scenario.SystemII.WithAll(("pilot_design", beams), ("beams_per_slot", setting));
        Assert.Equal(expected, scenario.Draw(1, 0).Observation.BeamsPerSlot);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(6)]
    public void The_noise_has_the_covariance_of_the_beams_within_a_slot_and_none_between_slots(int beamsPerSlot)
    {
        const int Pilots = 20_000;
        var combiner = new Dice(1).Matrix(3, 6, "W");
        var precoder = ComplexMatrix.Create(1, Pilots, (_, _) => 1);
        var silence = Channel.FromMatrix(ComplexMatrix.Zeros(3, 1));
        var sounding = new Sounding { BeamsPerSlot = beamsPerSlot };

        var pilots = sounding.Observe(silence, 1, precoder, combiner, 0.5, RandomKey.FromSeed(2));

        var expected = 0.5 * ComplexMatrix.FromMathNet(NoiseShape(combiner, beamsPerSlot));
        Close(expected, 1.0 / Pilots * pilots.Received.TimesAdjoint(pilots.Received), 0.04);
        var white = pilots.Whitened().Received;
        Close(0.5 * ComplexMatrix.Identity(white.Rows), 1.0 / Pilots * white.TimesAdjoint(white), 0.04);
    }

    [Law]
    public void Whitening_twice_changes_nothing(Dice dice)
    {
        var white = MadeUp(dice).Whitened();
        Close(white.Received, white.Whitened().Received, 1e-9);
    }

    [Law]
    public void Least_squares_and_MMSE_equal_their_dense_forms_with_the_noise_of_the_slots(Dice dice)
    {
        const double EntryVariance = 2;
        var pilots = MadeUp(dice);
        var w = pilots.Combiner.ToMathNet();
        var f = pilots.Precoder.ToMathNet();
        var sensing = f.Transpose().KroneckerProduct(w.ConjugateTranspose());
        var eachPilot = CreateMatrix.DenseIdentity<Complex>(f.ColumnCount);
        var noise = pilots.NoiseVariance * eachPilot.KroneckerProduct(NoiseShape(pilots.Combiner, pilots.BeamsPerSlot));
        var y = pilots.Received.Reshape(pilots.Received.Size, 1).ToMathNet();

        var covariance = EntryVariance * sensing * sensing.ConjugateTranspose() + noise;
        var mmse = EntryVariance * sensing.ConjugateTranspose() * covariance.Solve(y);
        var whitening = noise.Cholesky().Factor.Inverse();
        var leastSquares = (whitening * sensing).PseudoInverse() * whitening * y;

        ComplexMatrix AsChannel(Matrix<Complex> h) => ComplexMatrix.FromMathNet(h).Reshape(w.RowCount, f.RowCount);
        Close(AsChannel(mmse), LinearEstimators.MmseOfIdentity(pilots, EntryVariance).Matrix, 1e-8);
        Close(AsChannel(leastSquares), LinearEstimators.LeastSquares(pilots).Matrix, 1e-8);
    }

    [Theory]
    [InlineData("auto", -18.66)]
    [InlineData("all", -19.16)]
    public void Random_signs_have_the_bound_of_their_noise(string beamsPerSlot, double expectedDb)
    {
        var series = $"crb pilot_design=random-signs angles=continuous beams_per_slot={beamsPerSlot}";
        var bound = Plans.Summarise(Plans.Of("nmse", 100, ["10"], series)).Points()[0];
        Assert.Equal(expectedDb, bound.Value, 0.005);
    }

    [Fact]
    [Slow]
    public void Adaptive_expects_the_error_that_it_makes_behind_several_slots()
    {
        var scenario = Signs.With("snr_db", 20);
        var trials = Enumerable.Range(0, 50).Select(trial => scenario.Draw(seed: 1, trial)).ToList();

        var fits = trials.ConvertAll(trial => Adaptive.Fit(trial.Observation));

        var made = trials.Zip(fits, (trial, fit) => fit.Estimate.SquaredError(trial.Channel)).Sum();
        Assert.InRange(10 * Math.Log10(fits.Sum(fit => fit.ExpectedError) / made), -1.5, 1.5);
    }

    [Fact]
    public void Message_passing_converges_behind_several_slots_to_the_error_of_Bayesian_learning()
    {
        const string Link = "pilot_design=random-signs pilots=16";
        var points = Plans.Summarise(Plans.Of("nmse", 8, ["30"], $"amp-sbl {Link}", $"bl {Link}")).Points();
        Assert.Equal(points[1].Value, points[0].Value, 3.0);
    }

    [Fact]
    public void Rays_that_run_out_on_a_dense_channel_still_beat_guessing_zero()
    {
        const string Series = "gridless pilot_design=random-signs source=cdl-b antennas=8 pilots=8";
        Assert.InRange(Plans.Summarise(Plans.Of("nmse", 8, ["20"], Series)).Points()[0].Value, -20, 0);
    }

    [Fact]
    public void Throughput_pays_for_every_slot()
    {
        double SecondsWith(string slots) =>
            Plans
                .Of("throughput", 1, ["0"], $"ls pilot_design=random-signs bandwidth=1GHz beams_per_slot={slots}")
                .Points[0]
                .Procedure.PilotSeconds;

        // Each of 12 transmit beams is heard through 12 receive beams, by 4 RF chains.
        Close(36e-9, SecondsWith("auto"));
        Close(36e-9, SecondsWith("all"));
        Close(144e-9, SecondsWith("1"));
    }

    [Fact]
    public void The_rounding_of_converters_counts_the_same_behind_beams_that_amplify()
    {
        var pilots = Scenario.SystemII.With("adc_bits", 3).Draw(1, 0).Observation;
        var amplified = Observation
            .Create(4 * pilots.Received, pilots.Precoder, 4 * pilots.Combiner)
            .WithNoiseVariance(pilots.NoiseVariance)
            .WithAdcs(pilots.Adcs.Select(adc => adc.Scaled(4)));

        Close(pilots.Whitened().NoiseVariance, amplified.Whitened().NoiseVariance);
    }

    [Theory]
    [InlineData("1", 16, true)]
    [InlineData("4", 16, true)]
    [InlineData("4", 24, true)]
    [InlineData("all", 16, false)]
    [InlineData("all", 24, false)]
    [InlineData("all", 8, false)]
    public void The_pilots_show_whether_all_beams_share_their_noise(string truth, int beams, bool isContradicted)
    {
        var scenario = Signs.With("beams_per_slot", truth).With("rx_pilots", beams);
        for (var trial = 0; trial < 10; trial++)
        {
            var unlabelled = scenario.Draw(3, trial).Observation.WithBeamsPerSlot(beams);
            Assert.Equal(isContradicted, SlotEvidence.Of([unlabelled]).IsContradicted);
        }
    }

    [Theory]
    [InlineData("all", 1, 20, false)]
    [InlineData("all", 3, 20, false)]
    [InlineData("4", 4, 0, true)]
    public void The_rounding_of_converters_is_told_from_slots(string truth, int bits, double snrDb, bool isContradicted)
    {
        var scenario = Signs.With("beams_per_slot", truth).With("rx_pilots", 16).With("adc_bits", bits);
        for (var trial = 0; trial < 10; trial++)
        {
            var unlabelled = scenario.With("snr_db", snrDb).Draw(3, trial).Observation.WithBeamsPerSlot(16);
            Assert.Equal(isContradicted, SlotEvidence.Of([unlabelled]).IsContradicted);
        }
    }

    [Fact]
    public void Orthonormal_beams_leave_nothing_to_doubt() =>
        Assert.Null(SlotEvidence.Of([Scenario.SystemII.Draw(1, 0).Observation]));

    [Fact]
    public void A_slot_needs_a_beam()
    {
        Refused(() => Signs.Draw(1, 0).Observation.WithBeamsPerSlot(0), "beams_per_slot", "at least 1");
        Refused(() => Signs.With("beams_per_slot", 0), "beams_per_slot", "all", "auto");
    }

    // There may be more beams than antennas, and the last slot may be short.
    private static Observation MadeUp(Dice dice)
    {
        var antennas = dice.From(3, 5, "antennas");
        var beams = dice.From(4, 7, "beams");
        var pilots = dice.From(1, 4, "pilots");
        return Observation
            .Create(dice.Matrix(beams, pilots, "Y"), dice.Matrix(3, pilots, "F"), dice.Matrix(antennas, beams, "W"))
            .WithNoiseVariance(0.3)
            .WithBeamsPerSlot(dice.From(1, 3, "slot"));
    }

    private static Matrix<Complex> NoiseShape(ComplexMatrix combiner, int beamsPerSlot) =>
        combiner
            .AdjointTimes(combiner)
            .ToMathNet()
            .MapIndexed((i, j, entry) => i / beamsPerSlot == j / beamsPerSlot ? entry : 0);
}
