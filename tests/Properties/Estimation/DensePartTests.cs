namespace ThzRepro.Tests;

public class DensePartTests
{
    private static readonly Scenario Clustered = Scenario.SystemII.WithAll(("source", "cdl-a"), ("snr_db", "20"));

    [Theory]
    [InlineData("real")]
    [InlineData("complex")]
    public void The_iterative_solver_agrees_with_the_exact_one(string beams)
    {
        var pilots = Scenario.SystemI.WithAll(("source", "cdl-d"), ("pilot_design", beams)).Draw(5, 0).Observation;
        var search = new RaySearch(new RayProblem(pilots));
        var rays = Gridless.FindRays(search, pilots, mostRays: 1);
        var sensing = new CellSensing(search.Problem, subcarriers: [0]).WithRays(rays.Paths);
        var map = RandomKey.FromSeed(1).GaussianMatrix(64, 64).Powers().Re.Select(power => power / 20).ToArray();
        var model = new CellModel(sensing, map, rays.Powers, pilots.NoiseVariance);
        ComplexMatrix[] y = [sensing.PilotsOf(pilots.Slices, block: 0)];

        var exact = new ExactSolver().Solve(model, y, isForLearning: true);
        var iterated = IterativeSolver.Solve(model, y, earlier: null, steps: 100);

        // The mean is where the gradient of ‖y − Φ x‖²/σ² + Σ |x|²/γ vanishes.
        var residual = y[0] - sensing.Apply(exact.Means[0]);
        Close(exact.Correlations[0], sensing.Correlate(1 / pilots.NoiseVariance * residual), 1e-8);
        Close(sensing.Apply(exact.Means[0]), sensing.Apply(iterated.Means[0]), 0.06);
        Assert.InRange(iterated.Sensitivities.Sum() / exact.Sensitivities.Sum(), 0.9, 1.1);
        Assert.Equal(
            new ExactSolver().Solve(model, y, isForLearning: false).LogLikelihood,
            iterated.LogLikelihood,
            tolerance: 25
        );
    }

    [Fact]
    public void Correlating_is_the_adjoint_of_sensing_across_a_band_on_planes()
    {
        var settings = Generators.Pairs("tx_antennas=2x4", "subcarriers=5", "bandwidth=40 GHz", "pilot_design=complex");
        var trial = Scenario.SystemII.WithAll(settings).Draw(5, 0);
        var paths = trial.Channel.Rays.Select(ray => new RayPath(ray.Arrival, ray.Departure)).ToList();
        var sensing = new CellSensing(new RayProblem(trial.Observation), subcarriers: [1, 2, 3]).WithRays(paths);
        var x = RandomKey.FromSeed(1).GaussianMatrix(sensing.Unknowns, 1);
        var y = RandomKey.FromSeed(2).GaussianMatrix(sensing.Measurements, 1);

        Close(y.AdjointTimes(sensing.Apply(x)), sensing.Correlate(y).AdjointTimes(x), 1e-10);
    }

    [Fact]
    public void A_link_that_is_too_large_for_the_exact_solver_still_gains_from_a_dense_part()
    {
        var trial = Scenario.SystemI.WithAll(("antennas", "48"), ("source", "cdl-a"), ("snr_db", "10")).Draw(5, 0);

        var adaptive = Adaptive.Estimate(trial.Observation).SquaredError(trial.Channel);

        Assert.False(ExactSolver.Suits(new CellSensing(new RayProblem(trial.Observation), subcarriers: [0])));
        Assert.InRange(adaptive / Gridless.Estimate(trial.Observation).SquaredError(trial.Channel), 0.1, 0.7);
    }

    [Fact]
    [Slow]
    public void A_dense_part_uses_the_delays_in_any_order_of_the_subcarriers()
    {
        var trial = Clustered.WithAll(("subcarriers", "32"), ("bandwidth", "100 MHz"), ("snr_db", "10")).Draw(5, 0);
        var pilots = trial.Observation;
        int[] mixed = [.. Enumerable.Range(0, 32).Select(k => 7 * k % 32)];
        var truth = Channel.FromSlices(mixed.Select(k => trial.Channel.Slices[k]));

        // The same subcarriers with random phases share their powers too, but follow no delay.
        ComplexMatrix Turned(ComplexMatrix slice, int k) => slice.ScaleColumns(_ => PortableMath.CisPi(k * k * 0.7));
        var turned = Observation
            .FromSlices(pilots.Slices.Select(Turned), pilots.Precoder, pilots.Combiner)
            .WithSubcarriers(pilots.RelativeFrequencies)
            .WithNoiseVariance(pilots.NoiseVariance);

        var withDelays = Adaptive.Estimate(pilots.AtSubcarriers(mixed)).SquaredError(truth);
        var without = Adaptive.Estimate(turned).SquaredError(Channel.FromSlices(trial.Channel.Slices.Select(Turned)));

        Assert.InRange(withDelays / without, 0.02, 0.5);
    }

    [Fact]
    public void Clusters_are_not_taken_for_ranges_or_for_errors_of_the_elements()
    {
        var vertical = Clustered.WithAll(
            Generators.Pairs("source=cdl-c", "tx_antennas=32x1", "rx_antennas=8x1", "snr_db=30")
        );

        var fits = Enumerable.Range(0, 8).Select(trial => Adaptive.Fit(vertical.Draw(5, trial).Observation));

        Assert.DoesNotContain(fits, fit => fit.HasElementErrors || fit.Rays.Any(ray => ray.Ray.IsCurved));
    }

    [Fact]
    public void Errors_of_the_elements_are_still_found_beside_a_dense_part()
    {
        var errors = Generators.Pairs(
            "source=cdl-d",
            "element_gain_error_db=1",
            "element_phase_error=10 deg",
            "snr_db=20"
        );

        var fit = Adaptive.Fit(Scenario.SystemI.WithAll(errors).Draw(5, 0).Observation);

        Assert.True(fit.HasElementErrors);
        Assert.InRange(fit.DenseShare, 0.01, 0.3);
    }
}
