namespace ThzRepro.Tests;

/// <summary>The seams of a trial: preparing, options, further outputs, several users and several rounds.</summary>
public class ProcedureTests
{
    private static readonly Configuration Band = Scenario
        .SystemII.WithAll(("bandwidth", "1 GHz"), ("coherence_time", "1 us"))
        .Configuration;

    [Fact]
    public void A_method_is_prepared_once_for_a_point_and_only_when_a_trial_needs_it()
    {
        var factor = new Option<double>("factor", "", ValueKind.Real(0, 1), 1);
        var seen = new List<double>();
        Func<Observation, Estimated> Prepare(OptionValues options)
        {
            seen.Add(factor.In(options));
            return pilots => LinearEstimators.LeastSquares(pilots).Scaled(factor.In(options));
        }

        var method = new Method(new Estimator("shrunk", new("Shrunk", "") { Options = [factor] }, Prepare), Prepare);
        var procedure = ProcedureOf(method, "nmse", new() { Options = OptionValues.Defaults.With(factor, 0.0) });
        Assert.Empty(seen);

        var samples = ValueList.Build(3, trial => procedure.Measure(procedure.Begin(trial)));

        Assert.Equal([0.0], seen);
        Assert.All(samples, sample => Assert.Equal(sample.Weight, sample.Value));
    }

    [Fact]
    public void Every_option_of_a_built_in_part_is_a_setting_that_affects_just_the_parts_that_list_it()
    {
        foreach (var option in Estimators.Options)
        {
            var setting = Setting.Named(option.Key);
            foreach (var estimator in Estimators.All)
            {
                var procedure = ProcedureOf(Method.Named(estimator.Name), "nmse", new());
                Assert.Equal(estimator.Traits.Options.Contains(option), procedure.IsAffectedBy(setting));
            }
        }
    }

    [Fact]
    public void Options_are_equal_in_whatever_order_they_were_set_and_once_they_are_set_back()
    {
        var changed = Scenario.SystemII.With("bl_iterations", 5).With("omp_threshold", 2);

        Assert.Equal(changed, Scenario.SystemII.With("omp_threshold", 2).With("bl_iterations", 5));
        Assert.Equal(Scenario.SystemII, changed.With("bl_iterations", 50).With("omp_threshold", 1));
    }

    [Fact]
    public void Points_share_their_estimates_unless_an_option_of_their_own_method_differs()
    {
        Configuration EstimatesWith(string key) =>
            ProcedureOf(Method.Named("bl"), "ase", Scenario.SystemII.With(key, 2).Configuration).SettingsOfEstimates;

        Assert.Equal(EstimatesWith("omp_threshold"), EstimatesWith("delay_lines"));
        Assert.NotEqual(EstimatesWith("omp_threshold"), EstimatesWith("bl_iterations"));
    }

    [Theory]
    [InlineData("gridless", true, false)]
    [InlineData("adaptive", true, true)]
    [InlineData("omp", false, false)]
    public void A_trial_offers_the_further_outputs_of_its_estimator(string method, bool hasRays, bool isAdaptive)
    {
        var trial = Scenario.SystemII.Measure(Method.Named(method), 1, 0);
        var output = Assert.IsType<Estimated>(trial.Users[0].Output);

        Assert.Equal(hasRays ? trial.Estimate : null, output.Find<GridlessFit>()?.Estimate);
        Assert.Equal(isAdaptive, output.Find<AdaptiveFit>() is not null);
    }

    [Fact]
    public void A_further_user_hears_the_same_beams_on_a_channel_of_its_own_and_changes_no_other_user()
    {
        var ls = Method.Named("ls");
        var alone = Scenario.SystemII.Measure(ls, 1, 0);
        var procedure = ProcedureOf(ls, "nmse", new() { Users = 2 });

        var trial = procedure.Begin(0);

        var (first, second) = (trial.Users[0], trial.Users[1]);
        Assert.Equal((alone.Channel, alone.Observation), (first.Channel, first.Pilots));
        Assert.Equal(first.Pilots.Precoder, second.Pilots.Precoder);
        Assert.NotEqual(first.Pilots.Combiner, second.Pilots.Combiner);
        Assert.NotEqual(first.Channel, second.Channel);
        Assert.Equal(first.Channel.Energy + second.Channel.Energy, procedure.Measure(trial).Weight);
    }

    [Fact]
    public void A_further_round_sees_what_was_heard_has_new_noise_and_counts_its_slots()
    {
        var twice = TrainingBeams.RandomSigns with
        {
            NextRound = (heard, _) => heard is [var first] ? (first.Precoder.ColumnRange(0, 5), first.Combiner) : null,
        };
        var once = ProcedureOf(Method.Named("ls"), "throughput", SeamSettings.Put(Band, TrainingBeams.RandomSigns));

        var trial = ProcedureOf(Method.Named("ls"), "throughput", SeamSettings.Put(Band, twice)).Begin(0);

        var rounds = trial.Users[0].Rounds;
        Assert.Equal([12 * 3, 5 * 3], rounds.Select(round => round.SlotCount));
        Assert.Equal(once.Begin(0).Observation, rounds[0].Pilots);
        var difference = rounds[1].Pilots.Received - rounds[0].Pilots.Received.ColumnRange(0, 5);
        Close(2 * trial.Scenario.NoiseVariance, difference.Energy / difference.Size, 0.4);
        Refused(() => _ = trial.Estimate, "2 rounds", "one F and one W");
    }

    private static Procedure ProcedureOf(Method method, string metric, Configuration settings) =>
        Procedure.OfPoints([(method, settings)], Metric.Named(metric), Absorption.BuiltIn, seed: 1)[0];
}
