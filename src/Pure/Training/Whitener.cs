namespace ThzRepro;

/// <summary>
/// The mixing of receive beams that makes their noise white. Finding it takes an SVD, so one whitener serves all the
/// pilots that came through the same W.
/// </summary>
internal sealed class Whitener
{
    private const double OrthonormalWithin = 1e-12;

    // A singular value below this share of the largest belongs to a beam that depends on the others.
    private const double LeastSingularValue = 1e-6;

    // From this many beams, an SVD takes far longer than an estimate does. Products give the same mixing.
    private const int ManyBeams = 96;

    // It is null when W is white already.
    private readonly ComplexMatrix? mixing;

    public Whitener(ComplexMatrix combiner)
    {
        var gram = combiner.AdjointTimes(combiner);
        var departure = gram - ComplexMatrix.Identity(combiner.Columns);
        if (departure.Peak >= OrthonormalWithin)
            mixing = (combiner.Columns >= ManyBeams ? InverseRoot.Of(gram) : null) ?? MixingOf(combiner);
        Combiner = mixing is null ? combiner : combiner * mixing;
    }

    /// <summary>The mixed beams, which are orthonormal.</summary>
    public ComplexMatrix Combiner { get; }

    /// <summary>The pilots as the mixed beams would have received them.</summary>
    public ComplexMatrix Apply(ComplexMatrix received) => mixing is null ? received : mixing.AdjointTimes(received);

    /// <summary>Whitens an observation, for a caller that keeps the whiteners of beams which many share.</summary>
    public static Observation Whiten(Observation observation, Func<ComplexMatrix, Whitener> whitenerOf) =>
        observation.Whitened(whitenerOf);

    private static ComplexMatrix MixingOf(ComplexMatrix combiner)
    {
        var svd = Svd.Of(combiner).Above(LeastSingularValue);
        var scaled = svd.V.ScaleColumns(k => 1 / svd.Values[k]);

        // (WᴴW)^(−1/2) is the whitener that moves W least, and it keeps conjugate-symmetric beams so.
        return svd.Rank == combiner.Columns ? scaled.TimesAdjoint(svd.V) : scaled;
    }
}
