using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays with given paths, fitted to the pilots. Their gains are linear in the coefficients of a <see cref="GainLaw"/>,
/// which have Gaussian priors, so the posterior has a closed form. The cost, ‖residual‖² + σ² Σ |coefficient|²/prior,
/// then depends on the paths alone. A fit never changes: each move gives a new one.
/// </summary>
/// <remarks>
/// Parameter axis · Count + ray belongs to that axis and ray. The cosines come first, then any curvatures, and then
/// any delays.
/// </remarks>
internal sealed class RayFit : IRefinable<RayFit>
{
    // For each subcarrier, these are the atoms Φ, and the gains, rays × blocks.
    private readonly RecentValues<RayAtoms> atoms;
    private readonly ComplexMatrix[] gains;

    // For each group, these are the factor of Φᴴ Φ + σ² diag(1/prior), and the coefficients, unknowns × blocks.
    private readonly RecentValues<Cholesky> systems;
    private readonly ComplexMatrix[] coefficients;

    // These are the diagonals of the systems' inverses. Most fits never need them.
    private double[][]? inverseDiagonals;

    private RayFit(
        RayProblem problem,
        IReadOnlyList<ComplexMatrix> data,
        double noiseVariance,
        RayPath[] paths,
        double[] powers,
        GainLaw law,
        RecentValues<RayAtoms>? knownAtoms = null
    )
    {
        Problem = problem;
        Data = data;
        NoiseVariance = noiseVariance;
        Paths = paths;
        Powers = powers;
        Law = law;
        Groups = law.Groups(problem.Subcarriers);
        atoms = knownAtoms ?? new(subcarrier => problem.Atoms(paths, subcarrier));
        systems = new(SystemOf);

        coefficients = new ComplexMatrix[Groups.Length];
        gains = new ComplexMatrix[problem.Subcarriers];
        var residuals = new ComplexMatrix[data.Count];
        var penalty = problem.Geometry.PriorsOf(paths).Sum(prior => prior.Penalty);
        for (var group = 0; group < Groups.Length; group++)
        {
            coefficients[group] = systems[group].Solve(CorrelationsOf(group));
            for (var unknown = 0; unknown < Unknowns; unknown++)
                penalty += Energy(unknown, group) / PriorVariance(unknown);

            foreach (var subcarrier in Groups[group])
            {
                gains[subcarrier] = GainsFrom(coefficients[group], subcarrier);
                for (var slice = subcarrier; slice < data.Count; slice += problem.Subcarriers)
                    residuals[slice] = data[slice] - atoms[subcarrier].Combine(ray => Gain(ray, slice));
            }
        }

        Residuals = residuals;
        ResidualEnergy = residuals.Sum(residual => residual.Energy);
        Cost = ResidualEnergy + noiseVariance * penalty;
    }

    public RayProblem Problem { get; }

    /// <summary>The pilots Y of each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Data { get; }

    public double NoiseVariance { get; }

    public RayPath[] Paths { get; }

    /// <summary>The prior variance of each ray's gains.</summary>
    public double[] Powers { get; }

    public GainLaw Law { get; }

    /// <summary>The groups of subcarriers that share their coefficients.</summary>
    public int[][] Groups { get; }

    /// <summary>The number of rays.</summary>
    public int Count => Paths.Length;

    /// <summary>The number of coefficients in one group and block.</summary>
    public int Unknowns => Law.Shares.Count * Count;

    /// <summary>The number of real parameters of all paths.</summary>
    public int Parameters => (Problem.Geometry.Axes.Count + Law.Axes) * Count;

    /// <summary>What the rays leave of the pilots in each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Residuals { get; }

    public double ResidualEnergy { get; }

    public double Cost { get; }

    /// <summary>The complex degrees of freedom that are left in the residual.</summary>
    public double Freedom => Math.Max(1, Problem.Samples - Enumerable.Range(0, Count).Sum(FreedomOf));

    /// <summary>The residual's energy in each of those degrees of freedom. For noise alone, it is σ².</summary>
    public double ResidualLevel => ResidualEnergy / Freedom;

    /// <summary>The fit with no rays.</summary>
    public static RayFit Empty(RayProblem problem, IReadOnlyList<ComplexMatrix> data, double noiseVariance) =>
        Of(problem, data, noiseVariance, paths: [], powers: []);

    /// <summary>The fit of these rays, with these prior powers. Without a law, their gains are free.</summary>
    public static RayFit Of(
        RayProblem problem,
        IReadOnlyList<ComplexMatrix> data,
        double noiseVariance,
        RayPath[] paths,
        double[] powers,
        GainLaw? law = null
    ) => new(problem, data, noiseVariance, paths, powers, law ?? GainLaw.Free);

    public RayAtoms AtomsAt(int subcarrier) => atoms[subcarrier];

    /// <summary>The factor of Φᴴ Φ + σ² diag(1/prior), for the group that a subcarrier is in.</summary>
    public Cholesky SystemAt(int subcarrier) => systems[subcarrier % Groups.Length];

    /// <summary>The posterior means of the gains, with a row for each ray and a column for each block.</summary>
    public ComplexMatrix GainsAt(int subcarrier) => gains[subcarrier];

    /// <summary>The posterior mean of a gain. Its phase refers to the middle of each array.</summary>
    public Complex Gain(int ray, int slice)
    {
        var (block, subcarrier) = Math.DivRem(slice, gains.Length);
        return gains[subcarrier][ray, block];
    }

    /// <summary>The posterior variance of a gain, for these paths. With delays, it is a mean over the band.</summary>
    public double GainVariance(int ray, int slice) =>
        UnknownsOf(ray).Sum(unknown => Variance(unknown, slice % Groups.Length));

    public double PriorVariance(int unknown) => Powers[unknown % Count] * Law.Shares[unknown / Count];

    /// <summary>Σ |coefficient|² over the blocks.</summary>
    public double Energy(int unknown, int group)
    {
        var energy = 0.0;
        for (var block = 0; block < Problem.Blocks; block++)
            energy += coefficients[group][unknown, block].SquaredModulus();
        return energy;
    }

    /// <summary>The share of a coefficient's prior variance that the pilots remove.</summary>
    public double Shrinkage(int unknown, int group) =>
        Math.Max(1 - Variance(unknown, group) / PriorVariance(unknown), LeastShrinkage);

    /// <summary>
    /// The energy that only this ray's first coefficient explains, in units of σ². At a path with no true ray, it is
    /// about 1 for each group and block.
    /// </summary>
    public double Significance(int ray)
    {
        // The prior has shrunk the coefficient and its variance by the same factor, which the division undoes.
        var significance = 0.0;
        for (var group = 0; group < Groups.Length; group++)
            significance += Energy(ray, group) / (Variance(ray, group) * Shrinkage(ray, group));
        return significance;
    }

    /// <summary>The complex degrees of freedom that a ray takes from the pilots.</summary>
    public double FreedomOf(int ray)
    {
        if (Law.Band is null)
            return Problem.FreedomPerRay;

        // A small change of the delay looks like a slope of the amplitude, and must not be counted twice.
        var ofDelay = Law.Shares.Count > 1 ? 1 - Shrinkage(Count + ray, group: 0) : 1;
        var inBlock = UnknownsOf(ray).Sum(unknown => Shrinkage(unknown, group: 0));
        return Problem.Blocks * inBlock + (Problem.Geometry.Axes.Count + ofDelay) / 2;
    }

    /// <summary>What the other rays leave of the pilots, for the rays that are chosen.</summary>
    public IReadOnlyList<ComplexMatrix> PilotsOf(Func<int, bool> isChosen) =>
        ValueList.Build(Data.Count, slice =>
            Residuals[slice] + atoms[slice % gains.Length].Combine(ray => isChosen(ray) ? Gain(ray, slice) : 0)
        );

    /// <summary>The fit with one more ray, which comes last.</summary>
    public RayFit With(RayPath path, double power) => WithRays([.. Paths, path], [.. Powers, power]);

    /// <summary>The fit with another path for one ray.</summary>
    public RayFit WithPath(int ray, RayPath path) => WithRays([.. Paths[..ray], path, .. Paths[(ray + 1)..]], Powers);

    public RayFit Without(int ray) =>
        WithRays([.. Paths[..ray], .. Paths[(ray + 1)..]], [.. Powers[..ray], .. Powers[(ray + 1)..]]);

    /// <summary>
    /// The same paths, fitted to other data, at another noise level or under another law. Each power takes one step of
    /// expectation-maximisation first.
    /// </summary>
    public RayFit Relearned(IReadOnlyList<ComplexMatrix> data, double noiseVariance, GainLaw? law = null)
    {
        var groups = Enumerable.Range(0, Groups.Length);
        double PowerOf(int ray) => groups.Average(group => Energy(ray, group) / Problem.Blocks + Variance(ray, group));

        double[] powers = [.. Enumerable.Range(0, Count).Select(PowerOf)];
        return new(Problem, data, noiseVariance, Paths, powers, law ?? Law, atoms);
    }

    /// <summary>Moves all paths at once, until a step would lower the cost by less than tolerance · σ².</summary>
    public RayFit Refined(double tolerance) => Refinement.Run(this, tolerance);

    /// <summary>
    /// The standard deviation of each parameter. It is 1 if the pilots do not fix a cosine. Unlike Math.Min, the
    /// comparison also turns NaN into 1.
    /// </summary>
    public double[] CosineDeviations() =>
        Array.ConvertAll(Refinement.Deviations(this), deviation => deviation < 1 ? deviation : 1);

    public (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives() =>
        GaussNewton.Derivatives(this, Parameters, MovesIn, Problem.Geometry.PriorsOf(Paths));

    /// <summary>How each parameter moves the pilots of a slice.</summary>
    public (OuterProducts Vectors, Term[] Moves) MovesIn(int slice)
    {
        var subcarrier = slice % gains.Length;
        Complex GainOf(int ray) => Gain(ray, slice);
        Term[] moves = [.. atoms[subcarrier].Derivatives(GainOf), .. Law.DelayMoves(Count, GainOf, subcarrier)];
        return (atoms[subcarrier].WithDerivatives, moves);
    }

    public RayFit Moved(ComplexMatrix step)
    {
        var paths = Problem.Geometry.Moved(Paths, step);
        var firstDelay = Problem.Geometry.Axes.Count * Count;
        for (var ray = 0; ray < Law.Axes * Count; ray++)
            paths[ray] = paths[ray] with { Delay = paths[ray].Delay + step[firstDelay + ray].Real };
        return WithRays(paths, Powers);
    }

    private RayFit WithRays(RayPath[] paths, double[] powers) => new(Problem, Data, NoiseVariance, paths, powers, Law);

    private IEnumerable<int> UnknownsOf(int ray) => Law.Shares.Select((_, shape) => shape * Count + ray);

    // This is the posterior variance of a coefficient.
    private double Variance(int unknown, int group)
    {
        inverseDiagonals ??= [.. Groups.Select(each => SystemAt(each[0]).Inverse().RealDiagonal())];
        return NoiseVariance * inverseDiagonals[group][unknown];
    }

    private Cholesky SystemOf(int group)
    {
        var gram = ComplexMatrix.Buffer(Unknowns, Unknowns);
        foreach (var subcarrier in Groups[group])
        {
            var terms = Law.Terms(Paths, subcarrier);
            atoms[subcarrier].Plain.AddProducts(gram, terms, terms);
        }

        return Cholesky.Of(gram.PlusDiagonal(unknown => NoiseVariance / PriorVariance(unknown)));
    }

    // The result is Φᴴ y, with a column for each block.
    private ComplexMatrix CorrelationsOf(int group)
    {
        var sums = new Complex[Unknowns, Problem.Blocks];
        foreach (var subcarrier in Groups[group])
        {
            var terms = Law.Terms(Paths, subcarrier);
            for (var block = 0; block < Problem.Blocks; block++)
            {
                var pilots = Data[block * Problem.Subcarriers + subcarrier];
                foreach (var (unknown, correlation) in atoms[subcarrier].Plain.Correlate(terms, pilots).Index())
                    sums[unknown, block] += correlation;
            }
        }

        return ComplexMatrix.FromArray(sums);
    }

    private ComplexMatrix GainsFrom(ComplexMatrix ofGroup, int subcarrier)
    {
        var sums = new Complex[Count, Problem.Blocks];
        foreach (var (unknown, term) in Law.Terms(Paths, subcarrier).Index())
        {
            for (var block = 0; block < Problem.Blocks; block++)
                sums[unknown % Count, block] += term.Factor * ofGroup[unknown, block];
        }

        return ComplexMatrix.FromArray(sums);
    }
}
