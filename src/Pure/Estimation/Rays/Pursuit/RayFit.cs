namespace ThzRepro;

/// <summary>
/// Rays with given directions, fitted to the pilots. A ray's gain has the prior CN(0, power) in every slice, so the
/// posterior of the gains is Gaussian, and has a closed form. The cost, ‖residual‖² + σ² Σ |gain|²/power, then depends
/// on the directions alone. A fit never changes: each move gives a new one.
/// </summary>
/// <remarks>
/// In a vector with an entry for each cosine, entry axis · Count + ray belongs to that axis and ray. In the near field,
/// the curvatures count among the cosines.
/// </remarks>
internal sealed class RayFit : IRefinable<RayFit>
{
    // The pilots count as removing at least this share of a gain's prior variance, so that we can divide by the share.
    private const double LeastShrinkage = 1e-9;

    // For each subcarrier, these are the atoms Φ, the factor of Φᴴ Φ + σ² diag(1/power), and the gains, rays × blocks.
    private readonly IReadOnlyList<RayAtoms> atoms;
    private readonly Cholesky[] systems;
    private readonly ComplexMatrix[] gains;

    // These are the diagonals of the systems' inverses. Most fits never need them.
    private double[][]? inverseDiagonals;

    private RayFit(
        RayProblem problem,
        IReadOnlyList<ComplexMatrix> data,
        double noiseVariance,
        RayPath[] paths,
        double[] powers,
        IReadOnlyList<RayAtoms>? knownAtoms = null
    )
    {
        Problem = problem;
        Data = data;
        NoiseVariance = noiseVariance;
        Paths = paths;
        Powers = powers;
        atoms = knownAtoms ?? ValueList.Build(problem.Subcarriers, subcarrier => problem.Atoms(paths, subcarrier));

        // The gains are (Φᴴ Φ + σ² diag(1/power))⁻¹ Φᴴ y.
        Ridge = ComplexMatrix.Create(Count, Count, (i, j) => i == j ? noiseVariance / powers[i] : 0);
        systems = new Cholesky[atoms.Count];
        gains = new ComplexMatrix[atoms.Count];
        for (var subcarrier = 0; subcarrier < atoms.Count; subcarrier++)
        {
            systems[subcarrier] = Cholesky.Of(atoms[subcarrier].Gram + Ridge);
            gains[subcarrier] = systems[subcarrier].Solve(CorrelationsAt(subcarrier));
        }

        Residuals = ValueList.Build(data.Count, ResidualOf);
        ResidualEnergy = Residuals.Sum(residual => residual.Energy);
        Cost = ResidualEnergy + PriorPenalty() + CurvaturePrior.Penalty;
    }

    public RayProblem Problem { get; }

    /// <summary>The pilots Y of each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Data { get; }

    public double NoiseVariance { get; }

    public RayPath[] Paths { get; }

    /// <summary>The prior variance of each ray's gains.</summary>
    public double[] Powers { get; }

    /// <summary>σ² diag(1/power), which the prior adds to Φᴴ Φ.</summary>
    public ComplexMatrix Ridge { get; }

    /// <summary>The number of rays.</summary>
    public int Count => Paths.Length;

    /// <summary>What the rays leave of the pilots in each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Residuals { get; }

    public double ResidualEnergy { get; }

    public double Cost { get; }

    public CurvaturePrior CurvaturePrior => new(Problem.Geometry, Paths, NoiseVariance);

    /// <summary>The complex degrees of freedom that are left in the residual.</summary>
    public double Freedom => Math.Max(1, Problem.Samples - Count * Problem.FreedomPerRay);

    /// <summary>The residual's energy in each of those degrees of freedom. For noise alone, it is σ².</summary>
    public double ResidualLevel => ResidualEnergy / Freedom;

    /// <summary>The fit with no rays.</summary>
    public static RayFit Empty(RayProblem problem, IReadOnlyList<ComplexMatrix> data, double noiseVariance) =>
        new(problem, data, noiseVariance, paths: [], powers: []);

    /// <summary>The fit of these rays, with these prior powers.</summary>
    public static RayFit Of(
        RayProblem problem,
        IReadOnlyList<ComplexMatrix> data,
        double noiseVariance,
        RayPath[] paths,
        double[] powers
    ) => new(problem, data, noiseVariance, paths, powers);

    public RayAtoms AtomsAt(int subcarrier) => atoms[subcarrier];

    /// <summary>The factor of Φᴴ Φ + σ² diag(1/power).</summary>
    public Cholesky SystemAt(int subcarrier) => systems[subcarrier];

    /// <summary>The posterior means of the gains, with a row for each ray and a column for each block.</summary>
    public ComplexMatrix GainsAt(int subcarrier) => gains[subcarrier];

    /// <summary>The posterior mean of a gain. Its phase refers to the middle of each array.</summary>
    public Complex Gain(int ray, int slice)
    {
        var (block, subcarrier) = Math.DivRem(slice, atoms.Count);
        return gains[subcarrier][ray, block];
    }

    /// <summary>The gain referred to the first element of each array, like that of a channel's own ray.</summary>
    public Complex FirstElementGain(int ray, int slice) =>
        Gain(ray, slice) * Problem.Geometry.Centring(Paths[ray], Problem.RelativeFrequencyOf(slice));

    /// <summary>The posterior variance of a gain, for these directions.</summary>
    public double GainVariance(int ray, int slice)
    {
        inverseDiagonals ??= Array.ConvertAll(systems, system => system.Inverse().RealDiagonal());
        return NoiseVariance * inverseDiagonals[slice % atoms.Count][ray];
    }

    /// <summary>
    /// The energy that only this ray explains, in units of σ². At a direction with no true ray, it is about the number
    /// of slices.
    /// </summary>
    public double Significance(int ray)
    {
        var significance = 0.0;
        for (var slice = 0; slice < Data.Count; slice++)
        {
            // The prior has shrunk the gain and its variance by the same factor, which the division undoes.
            var variance = GainVariance(ray, slice);
            var shrinkage = Math.Max(1 - variance / Powers[ray], LeastShrinkage);
            significance += Gain(ray, slice).SquaredModulus() / (variance * shrinkage);
        }

        return significance;
    }

    /// <summary>What the other rays leave of the pilots, for the rays that are chosen.</summary>
    public IReadOnlyList<ComplexMatrix> PilotsOf(Func<int, bool> isChosen) =>
        ValueList.Build(Data.Count, slice =>
            Residuals[slice] + atoms[slice % atoms.Count].Combine(ray => isChosen(ray) ? Gain(ray, slice) : 0)
        );

    /// <summary>The fit with one more ray, which comes last.</summary>
    public RayFit With(RayPath path, double power) =>
        new(Problem, Data, NoiseVariance, [.. Paths, path], [.. Powers, power]);

    /// <summary>The fit with another path for one ray.</summary>
    public RayFit WithPath(int ray, RayPath path) =>
        new(Problem, Data, NoiseVariance, [.. Paths[..ray], path, .. Paths[(ray + 1)..]], Powers);

    public RayFit Without(int ray)
    {
        var paths = Paths.Where((_, other) => other != ray).ToArray();
        var powers = Powers.Where((_, other) => other != ray).ToArray();
        return new(Problem, Data, NoiseVariance, paths, powers);
    }

    /// <summary>
    /// The same directions, fitted to other data or at another noise level. Each power takes one step of
    /// expectation-maximisation first.
    /// </summary>
    public RayFit Relearned(IReadOnlyList<ComplexMatrix> data, double noiseVariance)
    {
        var powers = new double[Count];
        for (var ray = 0; ray < Count; ray++)
        {
            var secondMoments = 0.0;
            for (var slice = 0; slice < Data.Count; slice++)
                secondMoments += Gain(ray, slice).SquaredModulus() + GainVariance(ray, slice);
            powers[ray] = secondMoments / data.Count;
        }

        return new(Problem, data, noiseVariance, Paths, powers, atoms);
    }

    /// <summary>
    /// Moves all directions at once by Levenberg-Marquardt steps. It stops when a step would lower the cost by less
    /// than tolerance · σ².
    /// </summary>
    public RayFit Refined(double tolerance) => Refinement.Run(this, tolerance);

    /// <summary>
    /// The standard deviation of each cosine, from the curvature of the cost. It is 1 if the pilots do not fix the
    /// cosine. Unlike Math.Min, the comparison also turns NaN into 1.
    /// </summary>
    public double[] CosineDeviations() =>
        Array.ConvertAll(Refinement.Deviations(this), deviation => deviation < 1 ? deviation : 1);

    /// <summary>
    /// The derivatives of the cost by the cosines, while the gains follow the directions. The curvature is half the
    /// Gauss-Newton Hessian, and the slope is minus half the gradient. A Newton step is then curvature⁻¹ · slope.
    /// </summary>
    public (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives()
    {
        var cosines = Problem.Geometry.Axes.Count * Count;
        var curvature = ComplexMatrix.Zeros(cosines, cosines);
        var slope = new double[cosines];
        for (var subcarrier = 0; subcarrier < atoms.Count; subcarrier++)
        {
            curvature += CurvatureAt(subcarrier);
            for (var slice = subcarrier; slice < Data.Count; slice += atoms.Count)
            {
                var correlations = atoms[subcarrier].CorrelateDerivatives(Residuals[slice]);
                for (var cosine = 0; cosine < cosines; cosine++)
                    slope[cosine] += (Gain(ray: cosine % Count, slice).Conjugate() * correlations[cosine]).Real;
            }
        }

        return CurvaturePrior.AddedTo(curvature, new ComplexMatrix(cosines, 1, slope));
    }

    /// <summary>The fit after this step in the cosines.</summary>
    public RayFit Moved(ComplexMatrix step) =>
        new(Problem, Data, NoiseVariance, Problem.Geometry.Moved(Paths, step), Powers);

    // The result is Φᴴ y, with a column for each block.
    private ComplexMatrix CorrelationsAt(int subcarrier)
    {
        var columns = new List<ComplexMatrix>();
        for (var slice = subcarrier; slice < Data.Count; slice += atoms.Count)
            columns.Add(atoms[subcarrier].Correlate(Data[slice]));
        return ComplexMatrix.SideBySide(columns);
    }

    private ComplexMatrix ResidualOf(int slice)
    {
        var fitted = atoms[slice % atoms.Count].Combine(ray => Gain(ray, slice));
        return Data[slice] - fitted;
    }

    // The penalty is σ² Σ |gain|²/power.
    private double PriorPenalty()
    {
        var penalty = 0.0;
        for (var ray = 0; ray < Count; ray++)
        {
            var gainEnergy = 0.0;
            for (var slice = 0; slice < Data.Count; slice++)
                gainEnergy += Gain(ray, slice).SquaredModulus();
            penalty += NoiseVariance / Powers[ray] * gainEnergy;
        }

        return penalty;
    }

    // When a ray moves, the gains make up for a part of the change. Only the rest raises the cost.
    private ComplexMatrix CurvatureAt(int subcarrier)
    {
        var crossGram = atoms[subcarrier].CrossGram;
        var takenUpByGains = crossGram.AdjointTimes(systems[subcarrier].Solve(crossGram));
        return RayAtoms.WeightedByGains(atoms[subcarrier].DerivativeGram - takenUpByGains, gains[subcarrier]);
    }
}
