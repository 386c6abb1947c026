namespace ThzRepro;

/// <summary>
/// Rays that are fitted to the converters' cells, with a weight for each real and imaginary part. Where the noise is
/// far smaller than a cell, nearly all information lies in the few parts that are close to a border.
/// </summary>
/// <param name="Design">The rays.</param>
/// <param name="Powers">The prior variance of each ray's gains.</param>
/// <param name="NoiseVariance">The variance of the noise together with the rays that were not found.</param>
/// <param name="Regression">The workspace that they came from. Only copies of it are changed.</param>
internal sealed record ConverterFit(
    RayDesign Design,
    double[] Powers,
    double NoiseVariance,
    IntervalRegression Regression
)
{
    private const int StepsInRound = 3;

    // In one round, a cosine moves by about this many beamwidths at most.
    private const double UsualMove = 0.2;

    // The noise level changes by this factor, at most so many times in a round.
    private const double NoiseFactor = 1.25;
    private const int MostNoiseMoves = 5;

    /// <summary>The covariance of the errors of the design's parameters.</summary>
    public ComplexMatrix Covariance { get; private init; } = ComplexMatrix.Zeros(0, 0);

    /// <summary>The limit on a power. A ray whose pilots are clipped would otherwise grow without end.</summary>
    public required double MostPower { get; init; }

    /// <summary>How well the rays predict each cell from the others. Fits are compared by it.</summary>
    public double Score => Regression.LogPredictive(NoiseVariance / 2);

    public int Count => Powers.Length;

    /// <summary>The fit with one more ray, whose gain has yet to be found.</summary>
    public ConverterFit With(RayPath path, double power)
    {
        var gains = ComplexMatrix.Create(Count + 1, Design.Problem.Slices, (ray, slice) =>
            ray < Count ? Design.Gains[ray, slice] : 0
        );
        return this with
        {
            Design = new(Design.Problem, [.. Design.Paths, path], gains),
            Powers = [.. Powers, Math.Min(power, MostPower)],
        };
    }

    /// <summary>The posterior variance of a ray's gain.</summary>
    public double GainVariance(int ray, int slice)
    {
        var real = 2 * (ray + slice * Count);
        return Covariance[real, real].Real + Covariance[real + 1, real + 1].Real;
    }

    /// <summary>The standard deviation of a ray's cosine along the geometry's axis with this index.</summary>
    public double Deviation(int axis, int ray)
    {
        var parameter = Design.GainParameters + axis * Count + ray;
        return Math.Sqrt(Covariance[parameter, parameter].Real);
    }

    /// <summary>The fit after so many rounds. Each moves the rays, and learns their powers and the noise.</summary>
    public ConverterFit Refined(int rounds, double leastNoise)
    {
        var fit = this with { Regression = Regression.Copy() };
        for (var round = 0; round < rounds; round++)
        {
            var design = fit.Design.OfPilots();
            var (mean, covariance) = fit.Regression.Solve(design, fit.Priors(), fit.NoiseVariance / 2, StepsInRound);
            fit = fit with { Design = fit.Design.MovedTo(mean), Covariance = covariance };
            fit = fit with { Powers = fit.LearnedPowers(), NoiseVariance = fit.LikeliestNoise(leastNoise) };
        }

        return fit;
    }

    private double[] Priors()
    {
        double VarianceOf(int parameter)
        {
            if (parameter < Design.GainParameters)
                return Powers[Design.RayOf(parameter)] / 2;

            var axis = Design.Problem.Geometry.Axes[(parameter - Design.GainParameters) / Count];
            var move = UsualMove / axis.BeamsPerUnit;
            return move * move;
        }

        return [.. Enumerable.Range(0, Design.Parameters).Select(VarianceOf)];
    }

    private double[] LearnedPowers()
    {
        var slices = Enumerable.Range(0, Design.Problem.Slices);
        double PowerOf(int ray) =>
            slices.Average(slice => Design.Gains[ray, slice].SquaredModulus() + GainVariance(ray, slice));

        return [.. Enumerable.Range(0, Count).Select(ray => Math.Min(PowerOf(ray), MostPower))];
    }

    private double LikeliestNoise(double least)
    {
        var noise = NoiseVariance;
        var best = Score;
        foreach (var factor in new[] { 1 / NoiseFactor, NoiseFactor })
        {
            for (var move = 0; move < MostNoiseMoves; move++)
            {
                var next = Math.Max(least, factor * noise);
                var score = Regression.LogPredictive(next / 2);
                if (!(score > best))
                    break;

                noise = next;
                best = score;
            }

            if (noise != NoiseVariance)
                break;
        }

        return noise;
    }
}
