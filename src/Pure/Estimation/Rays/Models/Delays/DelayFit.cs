using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>A ray with a delay, in periods of the carrier, and with the prior power of its mean gain.</summary>
internal readonly record struct DelayedRay(RayPath Path, double Delay, double Power);

/// <summary>
/// Rays with given directions and delays, fitted to all subcarriers at once. It is <see cref="RayFit"/> with a few
/// coefficients for each ray in place of a gain at each subcarrier: one for each shape of the <see cref="Band"/>. A
/// coefficient's prior variance is its ray's power times its shape's share. A fit never changes.
/// </summary>
/// <remarks>
/// Coefficient shape · Count + ray belongs to that shape and ray. The parameters are the cosines, and then the delays.
/// </remarks>
internal sealed class DelayFit : IRefinable<DelayFit>
{
    // The pilots count as removing at least this share of a prior variance, so that we can divide by the share.
    private const double LeastShrinkage = 1e-9;
    private const double LeastShare = 1e-14;

    private readonly double[] shares;
    private readonly IReadOnlyList<RayAtoms> atoms;

    // This has each coefficient's function of the subcarrier as a row.
    private readonly ComplexMatrix basis;

    // These are the factor of the normal equations, and their solution, with a column for each block.
    private readonly Cholesky system;
    private readonly ComplexMatrix coefficients;
    private ComplexMatrix? covariance;

    public DelayFit(RayFit free, Band band, DelayedRay[] rays, double[] shares)
    {
        this.shares = shares;
        Free = free;
        Band = band;
        Rays = rays;
        Paths = Array.ConvertAll(rays, ray => ray.Path);
        atoms = ValueList.Build(Problem.Subcarriers, subcarrier => Problem.Atoms(Paths, subcarrier));
        basis = ComplexMatrix.Create(Unknowns, Problem.Subcarriers, (unknown, subcarrier) =>
            band.Basis(unknown / Count, rays[unknown % Count].Delay, subcarrier)
        );

        system = Cholesky.Of(ComplexMatrix.Create(Unknowns, Unknowns, NormalEntry));
        coefficients = system.Solve(Correlations());
        Residuals = ValueList.Build(Problem.Slices, slice =>
            free.Data[slice] - atoms[slice % atoms.Count].Combine(ray => Gain(ray, slice))
        );
        var penalty = Enumerable.Range(0, Unknowns).Sum(unknown => EnergyOf(unknown) / PriorVariance(unknown));
        ResidualEnergy = Residuals.Sum(residual => residual.Energy);
        Cost = ResidualEnergy + NoiseVariance * penalty + CurvaturePrior.Penalty;
    }

    /// <summary>The fit with free gains that this one started from. It holds the pilots and the noise level.</summary>
    public RayFit Free { get; }

    public RayProblem Problem => Free.Problem;

    public double NoiseVariance => Free.NoiseVariance;

    public Band Band { get; }

    public DelayedRay[] Rays { get; }

    public RayPath[] Paths { get; }

    public int Count => Rays.Length;

    public IReadOnlyList<ComplexMatrix> Residuals { get; }

    public double ResidualEnergy { get; }

    public double Cost { get; }

    /// <summary>The charge for the coefficients in the logarithm of the evidence.</summary>
    public double ChargeForGains
    {
        get
        {
            var logPriorWidths = Enumerable.Range(0, Unknowns).Sum(i => Log(PriorVariance(i) / NoiseVariance));
            return Problem.Blocks * (system.LogDeterminant + logPriorWidths);
        }
    }

    private CurvaturePrior CurvaturePrior => new(Problem.Geometry, Paths, NoiseVariance);

    private int Unknowns => Band.Shapes * Count;

    private int Axes => Problem.Geometry.Axes.Count;

    private ComplexMatrix Covariance => covariance ??= NoiseVariance * system.Inverse();

    /// <summary>The posterior mean of a gain. Its phase refers to the middle of each array.</summary>
    public Complex Gain(int ray, int slice)
    {
        var (block, subcarrier) = Math.DivRem(slice, Problem.Subcarriers);
        var gain = Complex.Zero;
        for (var unknown = ray; unknown < Unknowns; unknown += Count)
            gain += coefficients[unknown, block] * basis[unknown, subcarrier];
        return gain;
    }

    /// <summary>The posterior variance of a ray's gain, as a mean over the band.</summary>
    public double GainVariance(int ray) =>
        Enumerable.Range(0, Band.Shapes).Sum(shape => VarianceOf(shape * Count + ray));

    /// <summary>The energy that only this ray's mean gain explains, in units of σ². Noise gives 1 a block.</summary>
    public double Significance(int ray) => EnergyOf(ray) / (VarianceOf(ray) * Shrinkage(ray));

    /// <summary>The complex degrees of freedom that a ray takes from the pilots.</summary>
    public double FreedomOf(int ray)
    {
        var inBlock = Enumerable.Range(0, Band.Shapes).Sum(shape => Shrinkage(shape * Count + ray));

        // A small change of the delay looks like a slope of the amplitude, and must not be counted twice.
        var ofDelay = Band.Shapes > 1 ? 1 - Shrinkage(Count + ray) : 1;
        return Problem.Blocks * inBlock + (Axes + ofDelay) / 2;
    }

    /// <summary>‖φ‖² of a ray's atom, as a mean over the band.</summary>
    public double AtomEnergy(int ray) => atoms.Average(each => each.Gram[ray, ray].Real);

    public DelayFit With(DelayedRay ray) => new(Free, Band, [.. Rays, ray], shares);

    public DelayFit Without(int ray) => new(Free, Band, [.. Rays.Where((_, other) => other != ray)], shares);

    /// <summary>The fit after one step of learning, for the rays' powers and for the shapes' shares.</summary>
    public DelayFit Relearned()
    {
        var blocks = Problem.Blocks;
        var rays = Rays.Select((ray, index) => ray with { Power = EnergyOf(index) / blocks + VarianceOf(index) });

        // This is the fixed-point rule of MacKay (1992), over all rays.
        double ShareOf(int shape)
        {
            var unknowns = Enumerable.Range(shape * Count, Count).ToArray();
            var energy = unknowns.Sum(unknown => EnergyOf(unknown) / Rays[unknown % Count].Power);
            return Math.Clamp(energy / (blocks * unknowns.Sum(Shrinkage)), LeastShare, 1);
        }

        var learned = shares.Select((share, shape) => shape == 0 || Count == 0 ? share : ShareOf(shape));
        return new(Free, Band, [.. rays], [.. learned]);
    }

    public DelayFit Moved(ComplexMatrix step)
    {
        var paths = Problem.Geometry.Moved(Paths, step);
        var rays = Rays.Select(
            (ray, i) => new DelayedRay(paths[i], ray.Delay + step[Axes * Count + i].Real, ray.Power)
        );
        return new(Free, Band, [.. rays], shares);
    }

    public (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives()
    {
        var parameters = (Axes + 1) * Count;
        var curvature = ComplexMatrix.Zeros(parameters, parameters);
        var slope = new double[parameters];
        for (var block = 0; block < Problem.Blocks; block++)
        {
            // The coefficients make up for a part of each move. Only the rest raises the cost.
            var factors = FactorsOfParameters(block);
            var own = Products(factors, TermOfParameter, factors, TermOfParameter);
            var cross = Products(basis, unknown => unknown % Count, factors, TermOfParameter);
            curvature += (own - cross.AdjointTimes(system.Solve(cross))).RealPart();
            AddSlope(slope, factors, block);
        }

        return CurvaturePrior.AddedTo(curvature, new ComplexMatrix(parameters, 1, slope));
    }

    private double PriorVariance(int unknown) => Rays[unknown % Count].Power * shares[unknown / Count];

    private double VarianceOf(int unknown) => Covariance[unknown, unknown].Real;

    private double Shrinkage(int unknown) => Math.Max(1 - VarianceOf(unknown) / PriorVariance(unknown), LeastShrinkage);

    private double EnergyOf(int unknown) =>
        Enumerable.Range(0, Problem.Blocks).Sum(block => coefficients[unknown, block].SquaredModulus());

    // A cosine moves the pilots along its derivative, and a delay moves them along the ray's own atom.
    private int TermOfParameter(int parameter) => parameter < Axes * Count ? Count + parameter : parameter % Count;

    // This has each parameter's factor on its term as a row, with a column for each subcarrier.
    private ComplexMatrix FactorsOfParameters(int block) =>
        ComplexMatrix.Create((Axes + 1) * Count, Problem.Subcarriers, (parameter, subcarrier) =>
            Gain(parameter % Count, block * Problem.Subcarriers + subcarrier)
            * (parameter < Axes * Count ? 1 : Band.DelaySlope(subcarrier))
        );

    // These are the inner products of signals that are a term times a function of the subcarrier.
    private ComplexMatrix Products(
        ComplexMatrix leftFactors,
        Func<int, int> leftTerm,
        ComplexMatrix rightFactors,
        Func<int, int> rightTerm
    ) =>
        ComplexMatrix.Create(leftFactors.Rows, rightFactors.Rows, (i, j) =>
            SumOverBand(leftTerm(i), rightTerm(j), k => leftFactors[i, k].Conjugate() * rightFactors[j, k])
        );

    private Complex SumOverBand(int firstTerm, int secondTerm, Func<int, Complex> weight)
    {
        var sum = Complex.Zero;
        for (var subcarrier = 0; subcarrier < atoms.Count; subcarrier++)
            sum += weight(subcarrier) * atoms[subcarrier].InnerProduct(firstTerm, secondTerm);
        return sum;
    }

    private Complex NormalEntry(int i, int j)
    {
        var product = SumOverBand(i % Count, j % Count, k => basis[i, k].Conjugate() * basis[j, k]);
        return i == j ? product + NoiseVariance / PriorVariance(i) : product;
    }

    private ComplexMatrix Correlations()
    {
        var sums = new Complex[Unknowns, Problem.Blocks];
        for (var slice = 0; slice < Problem.Slices; slice++)
        {
            var (block, subcarrier) = Math.DivRem(slice, Problem.Subcarriers);
            var ofRays = atoms[subcarrier].Correlate(Free.Data[slice]);
            for (var unknown = 0; unknown < Unknowns; unknown++)
                sums[unknown, block] += basis[unknown, subcarrier].Conjugate() * ofRays[unknown % Count];
        }

        return ComplexMatrix.FromArray(sums);
    }

    private void AddSlope(double[] slope, ComplexMatrix factors, int block)
    {
        for (var subcarrier = 0; subcarrier < atoms.Count; subcarrier++)
        {
            var residual = Residuals[block * atoms.Count + subcarrier];
            var ofAtoms = atoms[subcarrier].Correlate(residual);
            var ofDerivatives = atoms[subcarrier].CorrelateDerivatives(residual);
            for (var parameter = 0; parameter < slope.Length; parameter++)
            {
                var correlation = parameter < Axes * Count ? ofDerivatives[parameter] : ofAtoms[parameter % Count];
                slope[parameter] += (factors[parameter, subcarrier].Conjugate() * correlation).Real;
            }
        }
    }
}
