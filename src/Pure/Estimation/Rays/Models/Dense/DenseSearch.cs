namespace ThzRepro;

/// <summary>
/// Learns a dense part and rays together. Both have Gaussian gains, so for given powers the posterior has a closed
/// form. Each round moves the powers and the rays towards higher evidence. A ray keeps its power only as far as it
/// stands out of the dense part around it, and that is how the evidence splits the channel between the two.
/// </summary>
/// <remarks>
/// Rays that are found alone also stand in for clusters, and would keep the dense part out. So in a first stage only
/// the outstanding rays have power, and the others join in the second.
/// </remarks>
internal sealed class DenseSearch
{
    private const int RoundsInStage = 10;

    // In the first stage, a ray needs this many times the excess significance that the threshold asks for.
    private const double Outstanding = 9;

    // A ray keeps at least this share of its power in a round. Two close rays each look needless beside the other, and
    // would otherwise vanish together.
    private const double SteepestFall = 0.05;

    // The covariance can be factored only while the noise is above this share of the pilots' power.
    private const double LeastNoiseShare = 1e-9;

    private readonly RayProblem problem;
    private readonly bool learnsNoise;
    private readonly double threshold;
    private readonly double leastNoise;
    private readonly IReadOnlyList<DenseSubcarrier> subcarriers;
    private readonly DensePower dense;

    private RayPath[] paths;
    private double[] rayPowers;
    private double noiseVariance;

    /// <summary>Starts from rays that were fitted alone.</summary>
    public DenseSearch(RayFit start, RaySearch search, NoiseLevel noise)
    {
        problem = start.Problem;
        learnsNoise = !noise.IsKnown;
        threshold = search.Evidence.Threshold;
        var exact = new ExactSolver();
        subcarriers = ValueList.Build(problem.Subcarriers, subcarrier => new DenseSubcarrier(start, subcarrier, exact));

        var outstanding = OutstandingRays(start);

        // If those leave nothing that has a direction, more rays or patches could only fit this draw's chance.
        var isEven = noise.IsKnown && DenseTest.IsEven(outstanding, search);
        var candidates = isEven ? outstanding : start;
        paths = candidates.Paths;
        rayPowers = [.. paths.Zip(candidates.Powers, (path, power) => outstanding.Paths.Contains(path) ? power : 0)];

        leastNoise = Math.Max(noise.Least, LeastNoiseShare * start.Data.Sum(slice => slice.Energy) / problem.Samples);
        noiseVariance = learnsNoise ? Math.Max(start.ResidualLevel / 2, leastNoise) : leastNoise;

        // At first the dense part alone is as strong as all that the outstanding rays leave.
        var energyInSlice = Math.Max(outstanding.ResidualLevel, leastNoise) * problem.Samples / problem.Slices;
        var total = energyInSlice / subcarriers.Average(each => each.MeanEnergy);

        // Power that covers all directions evenly looks just like noise, so it needs a known noise level.
        PatchSize[] patches = isEven ? [] : PatchSize.OfClusters;
        dense = new DensePower(problem, total, noise.IsKnown ? [.. patches, PatchSize.Everywhere] : patches);
    }

    private double OutstandingSignificance => problem.Slices + Outstanding * (threshold - problem.Slices);

    /// <summary>The posterior at the end of each stage.</summary>
    public (DensePosterior First, DensePosterior Second) Run()
    {
        var first = RunStage(ray => ray.Significance > OutstandingSignificance ? 1 : 0);
        var second = RunStage(ray => ray.Chance(threshold));
        return (first, second);
    }

    // A ray is judged against the residual here, which grows with every ray that is dropped. Half of the
    // outstanding significance is enough, since the first round judges these rays again.
    private RayFit OutstandingRays(RayFit fit)
    {
        while (fit.Count > 0)
        {
            var weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Significance);
            var explained = fit.Significance(weakest) * fit.NoiseVariance;
            if (explained > OutstandingSignificance / 2 * fit.ResidualLevel)
                break;

            fit = fit.Without(weakest);
        }

        return fit;
    }

    private DensePosterior RunStage(Func<RayInClutter, double> chanceOf)
    {
        RayInClutter[] rays = [];
        for (var round = 0; round < RoundsInStage; round++)
        {
            rays = LearnDensePart();
            rayPowers =
            [
                .. rays.Zip(rayPowers, (ray, power) => Math.Max(chanceOf(ray) * ray.BestPower, SteepestFall * power)),
            ];
            paths = [.. rays.Zip(paths, (ray, path) => ray.Moved(path))];
        }

        var found = paths.Select((path, i) => new RayBesideDense(path, rayPowers[i], chanceOf(rays[i]), rays[i]));
        return new(problem, subcarriers, dense, [.. found], noiseVariance);
    }

    // This is one round for the dense part and the noise. It returns what the pilots said of each ray.
    private RayInClutter[] LearnDensePart()
    {
        var map = dense.Map();
        var shown = new double[dense.Cells];
        var expected = new double[dense.Cells];
        var rays = Array.ConvertAll(paths, _ => new RayInClutter(problem.Geometry.Axes));
        var noiseShown = 0.0;
        var noiseExpected = 0.0;
        foreach (var subcarrier in subcarriers)
        {
            var sensing = subcarrier.SensingOf(paths);
            var model = new CellModel(sensing, sensing.AllPowers(map, rayPowers), noiseVariance);
            var statistics = subcarrier.Solver.Analyse(model, subcarrier.Pilots);
            foreach (var solved in statistics.Solved)
            {
                var correlations = sensing.Correlate(solved);
                sensing.AddGridPart(correlations.Powers().Re, shown);
                sensing.AddGridPart(statistics.Sensitivities, expected);
                AddToRays(rays, sensing, correlations, statistics.Sensitivities);
                noiseShown += solved.Energy;
                noiseExpected += statistics.InverseTrace;
            }
        }

        var ofNoiseAlone = problem.Blocks * subcarriers.Sum(each => each.MeanEnergy) / noiseVariance;
        dense.Learn(shown, expected, ofNoiseAlone);
        if (learnsNoise && noiseExpected > 0)
            noiseVariance = Math.Max(noiseVariance * noiseShown / noiseExpected, leastNoise);
        return rays;
    }

    private void AddToRays(RayInClutter[] rays, CellSensing sensing, ComplexMatrix correlations, double[] sensitivities)
    {
        foreach (var (index, ray) in rays.Index())
        {
            (Complex, double) Term(int kind)
            {
                var cell = sensing.CellOf(kind * rays.Length + index);
                return (correlations[cell], sensitivities[cell]);
            }

            ray.Add(rayPowers[index], Term);
        }
    }
}
