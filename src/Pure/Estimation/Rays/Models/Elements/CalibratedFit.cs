using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays between arrays whose elements have gains. The gains and the directions move together, since a slope in the
/// elements' phases looks just like a turn of all rays. The rays' parameters come first, and then the gains' values.
/// </summary>
/// <param name="measured">The problem with the beams as they were given.</param>
/// <param name="gains">The elements' gains.</param>
/// <param name="rays">A fit with free gains of the problem whose beams hold the elements' gains.</param>
internal sealed class CalibratedFit(RayProblem measured, ElementGains gains, RayFit rays) : IRefinable<CalibratedFit>
{
    private (ComplexMatrix Curvature, ComplexMatrix Slope)? derivatives;

    public ElementGains Gains => gains;

    public RayFit Rays => rays;

    public double Cost { get; } = rays.Cost + rays.NoiseVariance * gains.Penalty;

    public double NoiseVariance => rays.NoiseVariance;

    public CalibratedFit With(RayFit otherRays) => new(measured, gains, otherRays);

    public (ComplexMatrix Curvature, ComplexMatrix Slope) CostDerivatives() =>
        derivatives ??= DerivativesSeenBy(
            rays,
            [.. measured.Geometry.PriorsOf(rays.Paths), .. gains.Priors(rays.Parameters)]
        );

    public CalibratedFit Moved(ComplexMatrix step)
    {
        var moved = gains with
        {
            Values = [.. gains.Values.Select((value, i) => value + step.Re[rays.Parameters + i])],
        };
        var paths = measured.Geometry.Moved(rays.Paths, step);
        return new(measured, moved, RayFit.Of(moved.InBeamsOf(measured), rays.Data, NoiseVariance, paths, rays.Powers));
    }

    /// <summary>
    /// The fit after one fixed-point step of the prior variances (MacKay, 1992), and the complex degrees of freedom
    /// that the gains take from the residual.
    /// </summary>
    public (CalibratedFit Fit, double FreedomTaken) WithLearnedVariances()
    {
        var posteriorVariances = Covariance().RealDiagonal()[rays.Parameters..];
        var squares = new double[gains.Variances.Length];
        var determined = new double[gains.Variances.Length];
        foreach (var (index, value, variance) in gains.Priors(first: 0))
        {
            squares[gains.GroupOf(index)] += value * value;
            determined[gains.GroupOf(index)] += 1 - posteriorVariances[index] / variance;
        }

        // A group of which the pilots say next to nothing keeps its variance.
        double Learned(double variance, int group) =>
            determined[group] > 1
                ? Math.Clamp(squares[group] / determined[group], LeastLearnedShare, MostElementVariance)
                : variance;

        var learned = gains with { Variances = [.. gains.Variances.Select(Learned)] };
        return (new(measured, learned, rays), determined.Sum() / 2);
    }

    /// <summary>ln of the evidence, to be compared with <see cref="FitEvidence.Of"/>.</summary>
    public double LogEvidence(RayEvidence evidence)
    {
        // The gains pay for the share of their prior's volume that the posterior still fills.
        var first = rays.Parameters;
        var ofGains = CostDerivatives().Curvature.View.Block(first, first, gains.Count, gains.Count).ToMatrix();
        var logPrior = gains.Priors(first).Sum(prior => Log(2 * prior.Variance / NoiseVariance));
        var forGains = (Cholesky.Of(ofGains).LogDeterminant + logPrior) / 2;
        return FitEvidence.Of(rays, evidence) - gains.Penalty - forGains;
    }

    /// <summary>The mean of Σ ‖Ĥ − H‖² that the errors of the gains and of the directions cause.</summary>
    public double ExpectedError()
    {
        // The curvature does not depend on the pilots, so zeros serve.
        ComplexMatrix Antennas(ComplexMatrix beams) => ComplexMatrix.Identity(beams.Rows);
        var problem = gains.InBeamsOf(measured.WithBeams(Antennas, Antennas));
        var zeros = ComplexMatrix.Zeros(gains.ReceiveElements, gains.TransmitElements);
        var atAntennas = RayFit.Of(problem, [.. rays.Data.Select(_ => zeros)], NoiseVariance, rays.Paths, rays.Powers);
        return (Covariance() * DerivativesSeenBy(atAntennas, priors: []).Curvature).RealDiagonal().Sum();
    }

    private ComplexMatrix Covariance()
    {
        // A cosine lies between −1 and 1, which is all that is known of it if the pilots do not fix it.
        var curvature = CostDerivatives().Curvature;
        double Added(int i) => i < rays.Parameters ? ElementDamping * curvature[i, i].Real + NoiseVariance : 0;
        return NoiseVariance / 2 * Cholesky.Of(curvature.PlusDiagonal(Added)).Inverse();
    }

    // The other fit has the same rays, and gives the beams through which this fit's channel is seen.
    private (ComplexMatrix Curvature, ComplexMatrix Slope) DerivativesSeenBy(RayFit seer, ParameterPrior[] priors)
    {
        (OuterProducts, Term[]) MovesIn(int slice)
        {
            var atoms = seer.AtomsAt(slice % measured.Subcarriers);
            var ofRays = atoms.WithDerivatives;
            var ofElements = ElementGains.VectorsOf(rays, seer.Problem, slice);
            var vectors = new OuterProducts(
                ComplexMatrix.SideBySide([ofRays.Receive, ofElements.Receive]),
                ComplexMatrix.SideBySide([ofRays.Transmit, ofElements.Transmit])
            );
            return (vectors, [.. atoms.Derivatives(ray => rays.Gain(ray, slice)), .. gains.Moves(ofRays)]);
        }

        return GaussNewton.Derivatives(seer, rays.Parameters + gains.Count, MovesIn, priors);
    }
}
