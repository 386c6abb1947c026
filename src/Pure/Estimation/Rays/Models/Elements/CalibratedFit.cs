using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Rays between arrays whose elements have gains. The gains and the directions move together, since a slope in the
/// elements' phases looks just like a turn of all rays.
/// </summary>
/// <remarks>
/// The parameters are those of <see cref="ElementGains"/>, and then the cosines of <see cref="RayFit"/>.
/// </remarks>
internal sealed class CalibratedFit : IRefinable<CalibratedFit>
{
    // A group's variance stays within these limits. The upper one is that of errors of about 4 dB or 30 degrees.
    private const double LeastVariance = 1e-12;
    private const double MostVariance = 0.25;

    // This share of each cosine's curvature is added to it, only to keep the matrix invertible.
    private const double SlightDamping = 1e-9;

    private readonly RayProblem measured;
    private (ComplexMatrix Curvature, ComplexMatrix Slope)? derivatives;

    /// <param name="measured">The problem with the beams as they were given.</param>
    /// <param name="gains">The elements' gains.</param>
    /// <param name="rays">A fit of the problem whose beams hold those gains.</param>
    public CalibratedFit(RayProblem measured, ElementGains gains, RayFit rays)
    {
        this.measured = measured;
        Gains = gains;
        Rays = rays;
        Cost = rays.Cost + rays.NoiseVariance * gains.Penalty;
    }

    public ElementGains Gains { get; }

    public RayFit Rays { get; }

    public double Cost { get; }

    public double NoiseVariance => Rays.NoiseVariance;

    public CalibratedFit With(RayFit rays) => new(measured, Gains, rays);

    public (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives()
    {
        derivatives ??= Rays.CurvaturePrior.AddedTo(
            CurvatureSeenBy(Rays.Problem) + PriorCurvature(),
            Slope(),
            Gains.Count
        );
        return derivatives.Value;
    }

    public CalibratedFit Moved(ComplexMatrix step)
    {
        var gains = Gains with { Values = [.. Gains.Values.Select((value, i) => value + step[i].Real)] };
        var cosineStep = step.View.Block(Gains.Count, 0, step.Rows - Gains.Count, 1).ToMatrix();
        var paths = Rays.Problem.Geometry.Moved(Rays.Paths, cosineStep);
        return new(measured, gains, RayFit.Of(gains.InBeamsOf(measured), Rays.Data, NoiseVariance, paths, Rays.Powers));
    }

    /// <summary>
    /// The fit after one fixed-point step of the prior variances (MacKay, 1992), and the complex degrees of freedom
    /// that the gains take from the residual.
    /// </summary>
    public (CalibratedFit Fit, double FreedomTaken) WithLearnedVariances()
    {
        var posteriorVariances = Covariance().RealDiagonal();
        var squares = new double[ElementGains.Groups];
        var determined = new double[ElementGains.Groups];
        for (var parameter = 0; parameter < Gains.Count; parameter++)
        {
            var group = (int)Gains.PlaceOf(parameter).Group;
            squares[group] += Gains.Values[parameter] * Gains.Values[parameter];
            determined[group] += 1 - posteriorVariances[parameter] / Gains.Variances[group];
        }

        // A group of which the pilots say next to nothing keeps its variance.
        double Learned(double variance, int group) =>
            determined[group] > 1
                ? Math.Clamp(squares[group] / determined[group], LeastVariance, MostVariance)
                : variance;

        var gains = Gains with { Variances = [.. Gains.Variances.Select(Learned)] };
        return (new(measured, gains, Rays), determined.Sum() / 2);
    }

    /// <summary>ln of the evidence, to be compared with <see cref="FitEvidence.Of"/>.</summary>
    public double LogEvidence(RayEvidence evidence)
    {
        // The gains pay for the share of their prior's volume that the posterior still fills.
        var ofGains = CostDerivatives().Curvature.View.Block(0, 0, Gains.Count, Gains.Count).ToMatrix();
        var logPrior = Enumerable.Range(0, Gains.Count).Sum(i => Log(2 * Gains.VarianceOf(i) / NoiseVariance));
        var forGains = (Cholesky.Of(ofGains).LogDeterminant + logPrior) / 2;
        return FitEvidence.Of(Rays, evidence) - Gains.Penalty - forGains;
    }

    /// <summary>The mean of Σ ‖Ĥ − H‖² that the errors of the gains and of the directions cause.</summary>
    public double ExpectedError()
    {
        ComplexMatrix Antennas(ComplexMatrix beams) => ComplexMatrix.Identity(beams.Rows);
        var atAntennas = Gains.InBeamsOf(measured.WithBeams(Antennas, Antennas));
        return (Covariance() * CurvatureSeenBy(atAntennas)).RealDiagonal().Sum();
    }

    private ComplexMatrix Covariance()
    {
        var curvature = CostDerivatives().Curvature;

        // A cosine lies between −1 and 1, which is all that is known of it if the pilots do not fix it.
        Complex Entry(int i, int j) =>
            i == j && i >= Gains.Count ? curvature[i, i] * (1 + SlightDamping) + NoiseVariance : curvature[i, j];

        var damped = ComplexMatrix.Create(curvature.Rows, curvature.Rows, Entry).RealPart();
        return NoiseVariance / 2 * Cholesky.Of(damped).Inverse();
    }

    private int Parameters => Gains.Count + Rays.Problem.Geometry.Axes.Count * Rays.Count;

    private ComplexMatrix PriorCurvature()
    {
        Complex Entry(int i, int j) => i == j && i < Gains.Count ? NoiseVariance / (2 * Gains.VarianceOf(i)) : 0;
        return ComplexMatrix.Create(Parameters, Parameters, Entry).RealPart();
    }

    // A parameter moves the pilots along one term, times a factor. H has the conjugates of the transmitter's gains.
    private (int Term, Complex Factor)[] Directions(int slice)
    {
        (int, Complex) DirectionOf(int parameter)
        {
            var cosine = parameter - Gains.Count;
            if (cosine >= 0)
                return (Gains.Elements + Rays.Count + cosine, Rays.Gain(cosine % Rays.Count, slice));

            var (group, element) = Gains.PlaceOf(parameter);
            return group switch
            {
                GainGroup.ReceiveAmplitude => (element, Complex.One),
                GainGroup.ReceivePhase => (element, Complex.ImaginaryOne),
                GainGroup.TransmitAmplitude => (Gains.ReceiveElements + element, Complex.One),
                _ => (Gains.ReceiveElements + element, -Complex.ImaginaryOne),
            };
        }

        return [.. Enumerable.Range(0, Parameters).Select(DirectionOf)];
    }

    private ComplexMatrix Slope()
    {
        var problem = Rays.Problem;
        var slope = new double[Parameters];
        for (var slice = 0; slice < problem.Slices; slice++)
        {
            var terms = GainTerms.Of(Rays, problem, slice).WithRays(Rays.AtomsAt(slice % problem.Subcarriers));
            var correlations = terms.Correlate(Rays.Residuals[slice]);
            foreach (var (parameter, (term, factor)) in Directions(slice).Index())
                slope[parameter] += (factor.Conjugate() * correlations[term]).Real;
        }

        for (var parameter = 0; parameter < Gains.Count; parameter++)
            slope[parameter] -= NoiseVariance * Gains.Values[parameter] / (2 * Gains.VarianceOf(parameter));
        return new(Parameters, 1, slope);
    }

    private ComplexMatrix CurvatureSeenBy(RayProblem problem)
    {
        var curvature = new double[Parameters * Parameters];
        for (var slice = 0; slice < problem.Slices; slice++)
        {
            var gram = GramBeyondRayGains(problem, slice);
            var directions = Directions(slice);
            var entry = 0;
            foreach (var column in directions)
            {
                foreach (var row in directions)
                    curvature[entry++] += (row.Factor.Conjugate() * gram[row.Term, column.Term] * column.Factor).Real;
            }
        }

        return new(Parameters, Parameters, curvature);
    }

    // The rays' own gains make up for a part of every change. These are the inner products of what is left.
    private ComplexMatrix GramBeyondRayGains(RayProblem problem, int slice)
    {
        var subcarrier = slice % problem.Subcarriers;
        var atoms = ReferenceEquals(problem, Rays.Problem)
            ? Rays.AtomsAt(subcarrier)
            : problem.Atoms(Rays.Paths, subcarrier);
        var gram = GainTerms.Of(Rays, problem, slice).WithRays(atoms).Gram();
        var withAtoms = gram.View.Block(Gains.Elements, 0, Rays.Count, gram.Columns).ToMatrix();
        var system = Cholesky.Of(atoms.Gram + Rays.Ridge);
        return gram - withAtoms.AdjointTimes(system.Solve(withAtoms));
    }
}
