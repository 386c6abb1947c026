namespace ThzRepro;

/// <summary>
/// The sample covariances of two parts of the training channels. A model is fitted to one, and judged by the likelihood
/// that it gives the other. The samples' entries have a mean power of 1.
/// </summary>
/// <param name="Fitted">That of the channels to which models are fitted.</param>
/// <param name="HeldOut">That of the others.</param>
/// <param name="HeldOutShare">The share of the channels that is held out.</param>
internal sealed record SampleCovariances(ComplexMatrix Fitted, ComplexMatrix HeldOut, double HeldOutShare)
{
    /// <summary>
    /// The variance of a white part that every covariance gets. Without it, the likelihood of noise-free channels would
    /// depend most on directions that are far too weak for any pilots to show.
    /// </summary>
    public const double Floor = 1e-6;

    private const int ChannelsForEachHeldOut = 5;

    // Products are faster with many columns.
    private const int ChannelsInProduct = 64;

    // The weights of the sample covariance that a blend tries.
    private static ReadOnlySpan<double> Weights => [0.1, 0.3, 0.6, 0.9, 0.99, 0.999, 1];

    /// <summary>The covariances of two or more channels, each of which gives its samples as columns.</summary>
    public static SampleCovariances Of(IReadOnlyList<Channel> channels, Func<Channel, ComplexMatrix> samplesOf)
    {
        // Neighbours in a file are often alike, so the held-out channels are one run, and not every fifth.
        var heldOut = Math.Max(1, channels.Count / ChannelsForEachHeldOut);
        return new(
            CovarianceOf(channels.Skip(heldOut).Select(samplesOf)),
            CovarianceOf(channels.Take(heldOut).Select(samplesOf)),
            (double)heldOut / channels.Count
        );
    }

    /// <summary>
    /// C⁻¹ of a model C, and minus the log-likelihood of a held-out entry, (ln det C + tr C⁻¹ S)/N, up to a constant.
    /// </summary>
    public (ComplexMatrix Inverse, double Loss) Judge(ComplexMatrix model)
    {
        var factor = Cholesky.Of(model);
        var logDeterminant = factor.LogDeterminant;
        var inverse = InverseOf(factor, isComplex: model.Im is not null);
        var trace = Dot(inverse.Re, HeldOut.Re) + Dot(inverse.Im ?? [], HeldOut.Im ?? []);
        return (inverse, (logDeterminant + trace) / model.Rows);
    }

    /// <summary>
    /// A simple model, moved towards the sample covariance for as long as that suits the held-out channels better. So
    /// whatever the model cannot describe is learned too, if there are enough channels to show it.
    /// </summary>
    public ComplexMatrix BlendedWith(ComplexMatrix model)
    {
        var bestWeight = 0.0;
        var leastLoss = Judge(model).Loss;
        foreach (var weight in Weights)
        {
            var loss = Judge(Between(model, Fitted, weight)).Loss;
            if (!(loss < leastLoss))
                break;
            (bestWeight, leastLoss) = (weight, loss);
        }

        return Between(model, Between(Fitted, HeldOut, HeldOutShare), bestWeight);
    }

    // Inverting in place takes a third of the time of solving for the identity, but gives only the lower triangle.
    private static ComplexMatrix InverseOf(Cholesky factor, bool isComplex)
    {
        var size = factor.Size;
        var inverse = MatrixView.Zeros(size, size, isComplex);
        factor.Invert();
        factor.Read(0, 0, inverse);
        for (var column = 1; column < size; column++)
            inverse.Block(column, 0, 1, column).Adjoint.CopyTo(inverse.Block(0, column, column, 1));
        return new(size, size, inverse.Re, inverse.Im);
    }

    private static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();

    private static ComplexMatrix Between(ComplexMatrix from, ComplexMatrix to, double weight) =>
        (1 - weight) * from + weight * to;

    private static ComplexMatrix CovarianceOf(IEnumerable<ComplexMatrix> samples)
    {
        ComplexMatrix? sum = null;
        var count = 0;
        foreach (var batch in samples.Chunk(ChannelsInProduct).Select(ComplexMatrix.SideBySide))
        {
            sum ??= ComplexMatrix.Buffer(batch.Rows, batch.Rows);
            Product.Add(sum.View, batch.View, batch.View.Adjoint);
            count += batch.Columns;
        }

        return 1.0 / count * sum! + Floor * ComplexMatrix.Identity(sum!.Rows);
    }
}
