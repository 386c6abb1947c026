namespace ThzRepro.Benchmarks;

/// <summary>
/// The simplest estimator that knows of clusters, as a yardstick. It takes 12 fixed-point steps of Bayesian learning,
/// γ ← γ |q|²/s, on a grid of 2N cells. Each of |q|², s and γ is averaged with its neighbours. It takes one slice.
/// </summary>
internal static class PatchPrototype
{
    private const int Steps = 12;

    public static ChannelEstimate Estimate(Observation observation)
    {
        var white = observation.Whitened();
        var problem = new RayProblem(white);
        var sensing = new CellSensing(problem, subcarriers: [0]).WithRays([]);
        ComplexMatrix[] pilots = [sensing.PilotsOf(white.Slices, block: 0)];
        var (receive, transmit) = CellGrid.GridsOf(problem);
        var shape = new MapShape([receive.Columns, receive.Rows, transmit.Columns, transmit.Rows]);
        double[] Averaged(double[] map) =>
            Array.ConvertAll(shape.BoxSums(map, reach: 1), sum => Math.Max(0, sum / shape.CellsInBox(reach: 1)));

        var solver = new ExactSolver();
        CellSolution Solve(double[] map, bool isForLearning) =>
            solver.Solve(new(sensing, map, rayPowers: [], white.NoiseVariance), pilots, isForLearning);

        var evenPower = white.Received.Energy / (sensing.Cells.Count * sensing.MeanEnergy);
        double[] powers = [.. Enumerable.Repeat(evenPower, sensing.Cells.Count)];
        for (var step = 0; step < Steps; step++)
        {
            var solved = Solve(powers, isForLearning: true);
            var shown = Averaged(solved.MeanSquaredCorrelations());
            var expected = Averaged(solved.Sensitivities);
            powers = Averaged([.. powers.Select((power, cell) => power * shown[cell] / expected[cell])]);
        }

        return ChannelEstimate.FromSlices(sensing.DenseChannels(Solve(powers, isForLearning: false).Means[0]));
    }
}
