using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Learns a dense part and rays together, on some neighbouring subcarriers. Both have Gaussian gains, so for given
/// powers the posterior has a closed form. Each round moves the powers and the rays towards higher evidence. A ray
/// keeps its power only as far as it stands out of the dense part around it.
/// </summary>
/// <remarks>
/// Rays that are found alone also stand in for clusters, and would keep the dense part out. So in a first stage only
/// the outstanding rays have power, and the others join in the second.
/// </remarks>
internal sealed class DenseSearch
{
    private readonly DenseStart start;
    private readonly IReadOnlyList<ComplexMatrix> pilots;
    private readonly DensePower dense;
    private readonly ExactSolver? exact;
    private readonly double threshold;
    private readonly int slices;

    private CellSensing sensing;
    private CellSolution? solved;
    private double[] rayPowers;
    private double noiseVariance;

    public DenseSearch(DenseStart start, CellSensing cells, IReadOnlyList<ComplexMatrix> data)
    {
        this.start = start;
        var blocks = cells.Problem.Blocks;
        sensing = cells.WithRays(start.Paths);
        pilots = ValueList.Build(blocks, block => cells.PilotsOf(data, block));
        exact = ExactSolver.Suits(cells) ? new() : null;
        slices = blocks * cells.Subcarriers.Count;
        threshold = start.ThresholdFor(slices);
        rayPowers = start.OutstandingPowers;
        noiseVariance = start.NoiseVariance;
        dense = new(
            cells.Cells,
            start.MapFor(cells),
            start.PatchesFor(cells.Cells),
            (double)cells.Measurements * blocks
        );
    }

    private CellModel Model => new(sensing, dense.Map, rayPowers, noiseVariance);

    public DensePosterior Run()
    {
        var outstanding = slices + OutstandingOverThreshold * (threshold - slices);
        for (var round = 0; round < RoughRounds; round++)
            Learn(Iterated(), ray => ray.Significance > outstanding ? 1 : 0, stepsOfLearning: 1);

        double ChanceOf(RayInClutter ray) => ray.Chance(threshold);
        var first = Precisely();
        var rays = Learn(first, ChanceOf, StepsOfLearning);
        rayPowers = [.. rayPowers.Zip(start.Powers, Math.Max)];
        for (var round = 0; round < PreciseRounds; round++)
            rays = Learn(Precisely(), ChanceOf, StepsOfLearning);

        // More blocks are simulated. Their truth is known, so their errors are typical ones.
        var model = Model;
        var ofWeakRays = sensing.Cells.MapOf(sensing.Paths, ray => start.Outstands(ray) ? 0 : rayPowers[ray]);
        var plausible = dense.PlausibleMap(ofWeakRays, first.FreedomTaken / sensing.Measurements, FaintPower());
        var simulated = ValueList.Build(exact is null ? 1 : BlocksSimulated, draw => model.Simulate(plausible, draw));
        ComplexMatrix[] all = [.. pilots, .. simulated.Select(block => block.Pilots)];
        var last = exact?.Solve(model, all, isForLearning: false)
            ?? IterativeSolver.Solve(model, all, solved, MostLastSteps);
        return new(
            first,
            last.OfFirstBlocks(pilots.Count),
            rays,
            Array.ConvertAll(rays, ChanceOf),
            [.. simulated.Select((block, draw) => block.Unknowns - last.Means[pilots.Count + draw])]
        )
        {
            WeightsFixed = dense.WeightsFixed(last.Sensitivities),
        };
    }

    // The noise's energy is uncertain by this much, so it hides a part of the channel that is as strong.
    private double FaintPower() =>
        UsualDeviations * noiseVariance * Math.Sqrt((double)sensing.Measurements / pilots.Count) / sensing.MeanEnergy;

    private CellSolution Iterated()
    {
        var model = Model;
        var leastNoise = LeastNoiseOfFloor * model.Floors.Average() * sensing.MeanEnergy;
        model = leastNoise > noiseVariance ? new(sensing, dense.Map, rayPowers, leastNoise) : model;
        return solved = IterativeSolver.Solve(model, pilots, solved, MostStepsInRound);
    }

    private CellSolution Precisely() => exact?.Solve(Model, pilots, isForLearning: true) ?? Iterated();

    // This is one round. It returns what the pilots said of each ray.
    private RayInClutter[] Learn(CellSolution solution, Func<RayInClutter, double> chanceOf, int stepsOfLearning)
    {
        dense.Learn(solution, sensing.MeanEnergy / solution.Model.NoiseVariance, stepsOfLearning);

        // With no exact round to set it right, a rough map must not get far more power than the pilots hold.
        if (exact is null)
            dense.Limit(FarMore * pilots.Average(block => block.Energy) / sensing.MeanEnergy);
        if (!start.Noise.IsKnown)
        {
            var freedomLeft = Math.Max(1, sensing.Measurements - solution.FreedomTaken);
            noiseVariance = Math.Max(solution.ResidualEnergies.Average() / freedomLeft, start.LeastNoise);
        }

        var rays = ValueList.Build(rayPowers.Length, ray => new RayInClutter(solution, ray)).ToArray();
        rayPowers =
        [
            .. rays.Zip(rayPowers, (ray, power) => Math.Max(chanceOf(ray) * ray.BestPower, SteepestFall * power)),
        ];

        // The iterative solver misjudges close rays. So it moves none, and gives none far more power than it had alone.
        if (solution.OfDerivative is null)
            rayPowers = [.. rayPowers.Zip(start.Powers, (power, alone) => Math.Min(power, FarMore * alone))];
        else
            sensing = sensing.WithRays([.. rays.Zip(sensing.Paths, (ray, path) => ray.Moved(path))]);
        return rays;
    }
}
