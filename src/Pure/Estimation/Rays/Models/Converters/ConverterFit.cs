using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Rays that are fitted to the converters' cells, with a weight for each real and imaginary part. Where the noise is
/// far smaller than a cell, nearly all information lies in the few parts that are close to a border.
/// </summary>
/// <remarks>
/// Near the given rays, the pilots are linear in real parameters: a small move along each axis of each ray, and then
/// the real and the imaginary part of each ray's gain in each slice.
/// </remarks>
/// <param name="Problem">The link.</param>
/// <param name="Paths">The directions.</param>
/// <param name="Gains">The gains, with a row for each ray and a column for each slice.</param>
/// <param name="Powers">The prior variance of each ray's gains.</param>
/// <param name="NoiseVariance">The variance of the noise together with the rays that were not found.</param>
/// <param name="Regression">The workspace that they came from. Only copies of it are changed.</param>
internal sealed record ConverterFit(
    RayProblem Problem,
    RayPath[] Paths,
    ComplexMatrix Gains,
    double[] Powers,
    double NoiseVariance,
    IntervalRegression Regression
)
{
    /// <summary>How well the rays predict each cell from the others. Fits are compared by it.</summary>
    public double Score => Regression.LogPredictive(NoiseVariance / 2);

    public int Count => Powers.Length;

    // This is the covariance of the parameters' errors.
    private ComplexMatrix Covariance { get; init; } = ComplexMatrix.Zeros(0, 0);

    /// <summary>The fit with one more ray, whose gain has yet to be found.</summary>
    public ConverterFit With(RayPath path, double power)
    {
        var gains = ComplexMatrix.Create(Count + 1, Problem.Slices, (ray, slice) =>
            ray < Count ? Gains[ray, slice] : 0
        );
        return this with { Paths = [.. Paths, path], Gains = gains, Powers = [.. Powers, power] };
    }

    /// <summary>H of a slice.</summary>
    public ComplexMatrix Channel(int slice) => Problem.AtAntennas(Paths, slice).Combine(ray => Gains[ray, slice]);

    /// <summary>The posterior variance of a ray's gain.</summary>
    public double GainVariance(int ray, int slice) =>
        VarianceOf(RealPartOf(ray, slice)) + VarianceOf(RealPartOf(ray, slice) + 1);

    /// <summary>The standard deviation of a ray's cosine along the geometry's axis with this index.</summary>
    public double Deviation(int axis, int ray) => Math.Sqrt(VarianceOf(axis * Count + ray));

    /// <summary>The mean of Σ ‖Ĥ − H‖² that the parameters' errors cause.</summary>
    public double ExpectedError()
    {
        var spread = ComplexMatrix.Zeros(Covariance.Rows, Covariance.Columns);
        for (var slice = 0; slice < Problem.Slices; slice++)
        {
            var atoms = Problem.AtAntennas(Paths, slice);
            var moves = MovesIn(slice, atoms);
            atoms.WithDerivatives.AddProducts(spread, moves, moves);
        }

        return (Covariance * spread).RealDiagonal().Sum();
    }

    /// <summary>The fit after a few rounds. Each moves the rays, and learns their powers and the noise.</summary>
    public ConverterFit Refined(double leastNoise, double mostPower)
    {
        var fit = this with { Regression = Regression.Copy() };
        for (var round = 0; round < ConverterRounds; round++)
        {
            fit = fit.Moved();
            fit = fit with { Powers = fit.LearnedPowers(mostPower), NoiseVariance = fit.LikeliestNoise(leastNoise) };
        }

        return fit;
    }

    // This is the parameter that is the real part of a gain. The imaginary part is the next one.
    private int RealPartOf(int ray, int slice) => Problem.Geometry.Axes.Count * Count + 2 * (ray + slice * Count);

    private double VarianceOf(int parameter) => Covariance[parameter, parameter].Real;

    // The gains of other slices do not move this one.
    private Term[] MovesIn(int slice, RayAtoms atoms)
    {
        Term[] moves = [.. atoms.Derivatives(ray => Gains[ray, slice]), .. new Term[2 * Gains.Size]];
        for (var ray = 0; ray < Count; ray++)
        {
            moves[RealPartOf(ray, slice)] = new(ray, ray, Complex.One);
            moves[RealPartOf(ray, slice) + 1] = new(ray, ray, Complex.ImaginaryOne);
        }

        return moves;
    }

    // The result has a row for each parameter. Its columns are the real parts of the pilots, then the imaginary parts.
    private ComplexMatrix DesignOf(int slice)
    {
        var atoms = Problem.Atoms(Paths, slice % Problem.Subcarriers);
        var (receive, transmit) = atoms.WithDerivatives;
        var moves = MovesIn(slice, atoms);
        var complex = ComplexMatrix.Create(moves.Length, receive.Rows * transmit.Rows, (parameter, pilot) =>
        {
            var (c, b, factor) = moves[parameter];
            return factor * receive[pilot % receive.Rows, c] * transmit[pilot / receive.Rows, b].Conjugate();
        });
        return new(complex.Rows, 2 * complex.Columns, [.. complex.Re, .. complex.Im!]);
    }

    private ConverterFit Moved()
    {
        var design = ComplexMatrix.SideBySide(ValueList.Build(Problem.Slices, DesignOf));
        var moves = Problem.Geometry.Axes.SelectMany(axis => Enumerable.Repeat(UsualMove / axis.BeamsPerUnit, Count));
        var ofGains = Enumerable.Range(0, 2 * Gains.Size).Select(part => Powers[part / 2 % Count] / 2);
        double[] priors = [.. moves.Select(move => move * move), .. ofGains];

        var (mean, covariance) = Regression.Solve(design, priors, NoiseVariance / 2);
        Complex Gain(int ray, int slice) => new(mean.Re[RealPartOf(ray, slice)], mean.Re[RealPartOf(ray, slice) + 1]);
        var gains = ComplexMatrix.Create(Count, Problem.Slices, Gain);
        return this with { Paths = Problem.Geometry.Moved(Paths, mean), Gains = gains, Covariance = covariance };
    }

    private double[] LearnedPowers(double mostPower)
    {
        var slices = Enumerable.Range(0, Problem.Slices);
        double PowerOf(int ray) =>
            slices.Average(slice => Gains[ray, slice].SquaredModulus() + GainVariance(ray, slice));
        return [.. Enumerable.Range(0, Count).Select(ray => Math.Min(PowerOf(ray), mostPower))];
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
