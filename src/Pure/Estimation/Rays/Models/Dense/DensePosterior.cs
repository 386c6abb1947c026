namespace ThzRepro;

/// <summary>A ray that lies beside a dense part.</summary>
/// <param name="Path">Its directions.</param>
/// <param name="Power">The prior power of its gains.</param>
/// <param name="Chance">The probability that it exists.</param>
/// <param name="Evidence">What the pilots said of it.</param>
internal sealed record RayBesideDense(RayPath Path, double Power, double Chance, RayInClutter Evidence);

/// <summary>The posterior of H for the powers that <see cref="DenseSearch"/> has learned.</summary>
internal sealed class DensePosterior
{
    private readonly ComplexMatrix[] denseParts;
    private readonly Complex[][] rayGains;
    private readonly IReadOnlyList<RayAtoms> raysAtAntennas;

    public DensePosterior(
        RayProblem problem,
        IReadOnlyList<DenseSubcarrier> subcarriers,
        DensePower dense,
        RayBesideDense[] rays,
        double noiseVariance
    )
    {
        Rays = rays;
        Power = dense.Report();
        NoiseVariance = noiseVariance;
        var paths = Array.ConvertAll(rays, ray => ray.Path);
        var rayPowers = Array.ConvertAll(rays, ray => ray.Power);
        raysAtAntennas = problem
            .RelativeFrequencies.Select(frequency => RayAtoms.AtAntennas(problem.Geometry, paths, frequency))
            .ToValueList();

        var map = dense.Map();

        // The noise's energy in a slice is uncertain by this much, so it hides a part of the channel that is as strong.
        var hiddenEnergy = noiseVariance * Math.Sqrt(problem.Samples) / problem.Slices;
        var plausibleMap = dense.PlausibleMap(hiddenEnergy / subcarriers.Average(each => each.MeanEnergy));
        denseParts = new ComplexMatrix[problem.Slices];
        rayGains = new Complex[problem.Slices][];
        foreach (var (index, subcarrier) in subcarriers.Index())
        {
            // One more block is simulated. Its truth is known, so its error is a typical one.
            var sensing = subcarrier.SensingOf(paths);
            var model = new CellModel(sensing, sensing.AllPowers(map, rayPowers), noiseVariance);
            var plausible = model with { Powers = sensing.AllPowers(plausibleMap, rayPowers) };
            var simulated = plausible.Simulate(new Probe(index));
            var solved = subcarrier.Solver.Solve(model, [.. subcarrier.Pilots, simulated.Pilots]);

            for (var block = 0; block < problem.Blocks; block++)
            {
                var mean = model.Weighted(sensing.Correlate(solved[block]));
                var slice = block * problem.Subcarriers + index;
                denseParts[slice] = sensing.DenseChannel(mean);
                rayGains[slice] = [.. paths.Select((_, ray) => mean[sensing.CellOf(ray)])];
            }

            var error = simulated.Coefficients - model.Weighted(sensing.Correlate(solved[^1]));
            var errorOfRays = raysAtAntennas[index].Combine(ray => error[sensing.CellOf(ray)]);
            SimulatedError += problem.Blocks * (sensing.DenseChannel(error) + errorOfRays).Energy;
        }
    }

    public RayBesideDense[] Rays { get; }

    public AngularPower Power { get; }

    public double NoiseVariance { get; }

    /// <summary>Σ ‖Ĥ − H‖² on a channel that is drawn from the learned powers.</summary>
    public double SimulatedError { get; }

    /// <summary>The posterior mean of the dense part of a slice.</summary>
    public ComplexMatrix DensePart(int slice) => denseParts[slice];

    /// <summary>The posterior mean of a ray's gain. Its phase refers to the middle of each array.</summary>
    public Complex Gain(int ray, int slice) => rayGains[slice][ray];

    /// <summary>The posterior mean of a slice of H.</summary>
    public ComplexMatrix Mean(int slice) =>
        denseParts[slice] + raysAtAntennas[slice % raysAtAntennas.Count].Combine(ray => Gain(ray, slice));
}
