namespace ThzRepro.Tests;

public class AdaptivePartsTests
{
    private static readonly Scenario Planes = Scenario.SystemII.WithAll(
        Generators.Pairs(
            "angles=continuous",
            "tx_antennas=2x4",
            "rx_antennas=2x4",
            "subcarriers=6",
            "bandwidth=40 GHz",
            "blocks=2"
        )
    );

    [Law(5)]
    public void The_slope_by_gains_and_cosines_agrees_with_finite_differences(Dice dice)
    {
        var rays = FitOfTwoRays(dice);
        var ideal = new CalibratedFit(rays.Problem, ElementGains.Ideal(rays.Problem.Geometry), rays);

        AssertSlope(ideal, dice);
    }

    [Law(5)]
    public void The_slope_by_cosines_and_delays_agrees_with_finite_differences(Dice dice)
    {
        var free = FitOfTwoRays(dice);
        RayPath[] paths =
        [
            .. free.Paths.Select((path, ray) => path with { Delay = dice.Between(0, 30, $"delay {ray}") }),
        ];
        var law = new GainLaw(new Band(free.Problem.RelativeFrequencies), Shares: [1, 0.1, 0.01]);

        AssertSlope(RayFit.Of(free.Problem, free.Data, free.NoiseVariance, paths, free.Powers, law), dice);
    }

    [Fact]
    public void A_fit_to_more_subcarriers_than_it_keeps_is_the_sum_of_the_fits_to_each()
    {
        var trial = Planes.With("blocks", 1).With("subcarriers", RayConstants.MostSubcarriersKept + 3).Draw(5, 0);
        RayPath[] paths = [.. trial.Channel.Rays.Take(2).Select(ray => new RayPath(ray.Arrival, ray.Departure))];
        RayFit FitTo(Observation pilots) => RayFit.Of(new(pilots), pilots.Slices, pilots.NoiseVariance, paths, [5, 5]);

        var whole = FitTo(trial.Observation);
        var parts = ValueList.Build(whole.Data.Count, slice => FitTo(trial.Observation.Slice(slice)));

        var curvatures = parts.Select(part => part.CostDerivatives().Curvature);
        Close(curvatures.Aggregate((sum, next) => sum + next), whole.CostDerivatives().Curvature, 1e-9);
        Close([parts.Sum(part => part.Significance(0))], [whole.Significance(0)], 1e-9);
    }

    [Fact]
    public void On_one_by_sixteen_antennas_at_40_dB_gridless_is_near_its_bound()
    {
        var settings = Generators.Pairs(
            "angles=continuous",
            "rx_antennas=1",
            "rx_rf_chains=1",
            "rx_pilots=1",
            "snr_db=40"
        );
        var trials = Enumerable
            .Range(0, 20)
            .Select(trial => Scenario.SystemII.WithAll(settings).Draw(5, trial))
            .ToList();

        var error = trials.Sum(trial => Gridless.Estimate(trial.Observation).SquaredError(trial.Channel));

        Assert.InRange(error / trials.Sum(trial => Bounds.CramerRao(trial.Observation, trial.Channel)), 0.5, 2);
    }

    // In these trials, two ghosts stand in for one ray if the search is not repaired. The NMSE is then above −19 dB.
    [Theory]
    [InlineData(110)]
    [InlineData(177)]
    public void On_small_planes_gridless_replaces_two_ghosts_with_the_true_ray(int number)
    {
        var arrays = Generators.Pairs("tx_antennas=8x8", "tx_rf_chains=8", "tx_pilots=32", "rx_antennas=4x4");
        var trial = Scenario.SystemII.WithAll([.. arrays, ("angles", "continuous"), ("snr_db", "20")]).Draw(7, number);

        var error = Gridless.Estimate(trial.Observation).SquaredError(trial.Channel);

        Assert.InRange(10 * Math.Log10(error / trial.Channel.Energy), -35, -27);
    }

    private static RayFit FitOfTwoRays(Dice dice)
    {
        var trial = Planes.Draw(dice.Seed, 0);
        var observation = trial.Observation;
        var paths = trial.Channel.Rays.Take(2).Select(ray => new RayPath(ray.Arrival, ray.Departure));
        return RayFit.Of(
            new RayProblem(observation),
            observation.Slices,
            observation.NoiseVariance,
            [.. paths],
            [5, 5]
        );
    }

    // The slope is minus half the gradient. It is checked along a random direction, at a random point.
    private static void AssertSlope<TFit>(TFit start, Dice dice)
        where TFit : IRefinable<TFit>
    {
        const double Step = 1e-6;
        var parameters = start.CostDerivatives().Slope.Rows;
        var fit = start.Moved(0.05 * dice.Matrix(parameters, 1, "offset", real: true));
        var direction = dice.Matrix(parameters, 1, "direction", real: true);

        var rise = fit.Moved(Step * direction).Cost - fit.Moved(-Step * direction).Cost;

        Close([-rise / (4 * Step)], [fit.CostDerivatives().Slope.AdjointTimes(direction)[0].Real], 1e-5);
    }
}
