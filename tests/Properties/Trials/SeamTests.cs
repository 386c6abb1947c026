namespace ThzRepro.Tests;

/// <summary>A user's part goes through the same seam as ours, so a copy of ours gives our numbers.</summary>
public class SeamTests
{
    private static readonly Scenario Usual = Scenario.SystemII;

    [Law(10)]
    public void A_source_that_copies_the_papers_gives_the_same_trial(PaperLink link)
    {
        var copy = ChannelSource.FromFunction("copy", ChannelSource.Paper.Draw);

        Assert.Equal(link.Draw(), link.Scenario.WithSource(copy).Draw(link.Seed, 0));
    }

    [Fact]
    public void A_source_gets_a_key_of_its_own_in_each_trial_and_changes_no_beam()
    {
        var scenario = Usual.WithSource(Rayleigh());

        Assert.NotEqual(scenario.DrawChannel(1, 0), scenario.DrawChannel(1, 1));
        Assert.NotEqual(scenario.DrawChannel(1, 0), scenario.DrawChannel(2, 0));
        Assert.Equal(Usual.Draw(1, 0).Observation.Precoder, scenario.Draw(1, 0).Observation.Precoder);
    }

    [Fact]
    public void A_source_gets_the_element_errors_that_the_papers_channel_gets()
    {
        var uncalibrated = Usual.WithAll(Generators.Pairs("element_gain_error_db=1", "element_phase_error=10 deg"));
        var calibrated = ChannelSource.FromFunction("copy", (_, key) => ChannelSource.Paper.Draw(Usual.Layout, key));

        Close(uncalibrated.DrawChannel(1, 0).Matrix, uncalibrated.WithSource(calibrated).DrawChannel(1, 0).Matrix);
    }

    [Fact]
    public void A_channel_of_the_wrong_shape_is_refused_with_the_sources_name()
    {
        var small = ChannelSource.FromFunction("small", (_, _) => Channel.FromMatrix(ComplexMatrix.Identity(4)));

        Refused(() => Usual.WithSource(small).Draw(1, 0), "small", "4 × 4", "16 × 16");
        Refused(() => Usual.With("blocks", 2).WithSource(Rayleigh()).Draw(1, 0), "rayleigh", "1 of", "2 of");
    }

    [Theory]
    [InlineData("bcrlb")]
    [InlineData("crb")]
    public void A_bound_that_needs_the_rays_is_refused_on_a_channel_without_them(string bound)
    {
        var measurement = Usual.WithSource(Rayleigh()).Measure(Method.Named(bound), 1, 0);

        Refused(() => Metric.Named("nmse").Evaluate(measurement), "rays");
    }

    [Fact]
    public void Training_beams_of_ones_own_sound_the_same_channel_and_need_no_whole_frames()
    {
        var firstAntennas = TrainingBeams.FromFunction("first", (end, _) => FirstAntennas(end));

        var trial = Usual.With("pilots", 7).With("snr_db", 200).WithTraining(firstAntennas).Draw(1, 0);

        Assert.Equal(Usual.DrawChannel(1, 0), trial.Channel);
        var corner = ComplexMatrix.Create(7, 7, (row, column) => trial.Channel.Matrix[row, column]);
        Close(corner, trial.Observation.Received, 1e-8);
    }

    [Fact]
    public void Beams_of_the_wrong_shape_or_of_too_much_power_are_refused()
    {
        var square = TrainingBeams.FromFunction("square", (end, _) => ComplexMatrix.Identity(end.Antennas));
        var loud = TrainingBeams.FromFunction("loud", (end, _) => 2 * FirstAntennas(end));

        Refused(() => Usual.WithTraining(square).Draw(1, 0), "F of square is 16 × 16", "16 × 12");
        Refused(() => Usual.WithTraining(loud).Draw(1, 0), "F of loud is 4", "higher SNR");
    }

    [Fact]
    public void The_scale_of_a_combiner_changes_no_estimate()
    {
        ComplexMatrix Estimate(double scale)
        {
            var beams = TrainingBeams.FromFunction("scaled", (end, _) =>
                (end.IsReceiver ? scale : 1) * FirstAntennas(end)
            );
            return Method.Named("mmse").Estimate(Usual.WithTraining(beams).Draw(1, 0).Observation).Matrix;
        }

        Close(Estimate(1), Estimate(5), 1e-9);
    }

    [Fact]
    public void An_estimator_of_ones_own_gets_one_white_slice_at_a_time_and_a_wrong_shape_is_named()
    {
        var pilots = Usual.WithAll(("blocks", "2"), ("phase_bits", "2")).Draw(1, 0).Observation;
        var mine = Method.FromEstimator("mine", slice =>
            slice.Combiner * slice.Received * slice.Precoder.PseudoInverse()
        );
        var wrong = Method.FromEstimator("wrong", slice => slice.Received);

        Assert.Equal(Method.Named("ls").Estimate(pilots), mine.Estimate(pilots));
        Refused(() => wrong.Estimate(pilots), "wrong", "12 × 12", "16 × 16");
    }

    [Law(10)]
    public void A_design_that_copies_ours_gives_the_same_transceivers(PaperLink link)
    {
        var wide = link.With("subcarriers=3", "bandwidth=40 GHz", "blocks=2");
        var estimate = Method.Named("omp").Estimate(wide.Draw().Observation);
        var joint = TransceiverDesign.FromJointFunction("joint", TransceiverDesign.Beamspace.Run);
        var each = TransceiverDesign.FromFunction("each", problem => TransceiverDesign.Somp.Run(problem)[0]);

        Assert.Equal(wide.Scenario.Design(estimate), wide.Scenario.WithDesign(joint).Design(estimate));
        Assert.Equal(
            wide.With("design=somp", "subcarriers=1").Scenario.Design(estimate),
            wide.With("subcarriers=1").Scenario.WithDesign(each).Design(estimate)
        );
    }

    [Fact]
    public void A_design_with_the_wrong_streams_or_too_much_power_is_refused()
    {
        var estimate = ChannelEstimate.FromSlices(Usual.DrawChannel(1, 0).Slices);
        var antennas = ComplexMatrix.Identity(16);

        Action Designing(ComplexMatrix baseband)
        {
            var transceiver = Transceiver.Create(antennas, baseband, antennas, baseband);
            return () => Usual.WithDesign(TransceiverDesign.FromFunction("mine", _ => transceiver)).Design(estimate);
        }

        Refused(Designing(antennas.ColumnRange(0, 3)), "mine is 16 × 3", "16 × 2");
        Refused(Designing(2 * antennas.ColumnRange(0, 2)), "power constraint", "is 8", "at most P_T N_S = 2");
        Refused(
            () => Usual.WithDesign(TransceiverDesign.FromJointFunction("none", _ => [])).Design(estimate),
            "none is 0"
        );
    }

    [Fact]
    public void A_design_is_held_to_the_RF_chains_and_phase_shifters_that_ours_have()
    {
        var estimate = ChannelEstimate.FromSlices(Usual.DrawChannel(1, 0).Slices);

        IReadOnlyList<Transceiver> Design(Scenario scenario, int chains, Func<int, int, Complex> entry)
        {
            var analog = ComplexMatrix.Create(16, chains, entry);
            var baseband = 0.01 * ComplexMatrix.Identity(chains).ColumnRange(0, 2);
            var transceiver = Transceiver.Create(analog, baseband, analog, baseband);
            return scenario.WithDesign(TransceiverDesign.FromFunction("mine", _ => transceiver)).Design(estimate);
        }

        Complex Eighths(int antenna, int chain) => Complex.FromPolarCoordinates(1, antenna * Math.PI / 4);
        Refused(() => Design(Usual, 5, Eighths), "columns of F_RF of mine is 5", "4 RF chains");
        Refused(() => Design(Usual, 4, (antenna, _) => 1 + antenna), "constant-modulus");
        Refused(() => Design(Usual.With("phase_bits", 2), 4, Eighths), "phase_bits = 2");
        Assert.Single(Design(Usual.With("phase_bits", 3), 4, Eighths));
        Assert.Single(Design(Usual, 4, (antenna, chain) => antenna / 4 == chain ? 1 : 0));
    }

    [Fact]
    public void A_metric_that_copies_the_NMSE_gives_the_NMSE()
    {
        var copy = Metric.FromRatio(
            "copy",
            "NMSE",
            MetricScale.Decibels,
            trial => trial.Estimate.SquaredError(trial.Channel),
            trial => trial.Channel.Energy
        );
        var measurement = Usual.Measure(Method.Named("omp"), 1, 0);

        Assert.Equal(Metric.Named("nmse").Measure(measurement), copy.Measure(measurement));
    }

    [Theory]
    [InlineData(double.NaN, MetricScale.Linear, "no mean")]
    [InlineData(-20, MetricScale.Decibels, "not dB")]
    public void A_metrics_value_that_cannot_be_averaged_is_named(double value, MetricScale scale, string reason)
    {
        var metric = Metric.FromFunction("mine", "Mine", scale, _ => value);

        var error = Assert.Throws<ArithmeticException>(() => metric.Evaluate(Usual.Measure(Method.Named("ls"), 1, 0)));

        Assert.Contains(reason, error.Message);
    }

    [Fact]
    public void No_part_may_take_the_name_of_a_built_in_one()
    {
        Refused(() => ChannelSource.FromFunction("Paper", ChannelSource.Paper.Draw), "Paper");
        Refused(() => TrainingBeams.FromFunction("real", (end, _) => FirstAntennas(end)), "real");
        Refused(() => Method.FromEstimator("BL", slice => slice.Received), "built-in");
        Refused(() => TransceiverDesign.FromJointFunction("somp", TransceiverDesign.Somp.Run), "somp");
        Refused(() => Metric.FromFunction("ase", "ASE", MetricScale.Linear, _ => 1), "ase");
    }

    [Fact]
    public void A_metric_may_have_a_settings_name_unless_the_table_would_have_both_columns()
    {
        var metric = Metric.FromFunction("snr_db", "SNR", MetricScale.Linear, _ => 7);
        var overSnr = Figures.Figure.Load("fig2b").Keep("omp").WithMetric(metric);

        Refused(() => overSnr.Replay(0), "both named snr_db");
        Assert.Equal(7, overSnr.WithSweep("rays", 1).Replay(0).Single().Value);
    }

    private static ChannelSource Rayleigh() =>
        ChannelSource.FromFunction("rayleigh", (_, key) => Channel.FromMatrix(key.GaussianMatrix(16, 16)));

    private static ComplexMatrix FirstAntennas(TrainingEnd end) =>
        ComplexMatrix.Identity(end.Antennas).ColumnRange(0, end.Pilots);
}
