namespace ThzRepro;

/// <summary>
/// How L rays appear in one subcarrier's pilots, and how that changes with their directions. Φ has a column for each
/// ray's atom, and D has one for each derivative of an atom by a cosine. Phases refer to the middle of each array.
/// </summary>
/// <remarks>
/// A ray's atom is c bᴴ, with c = Wᴴ a_r and b = Fᴴ a_t, and its derivatives have the same form. So every inner product
/// is the product of two short ones, and no atom is ever formed. The columns of [Φ D] are called terms. The first L
/// terms are the atoms, and L derivatives follow for each <see cref="RayAxis"/>.
/// </remarks>
internal sealed class RayAtoms
{
    private readonly int rays;
    private readonly int derivatives;
    private readonly EndResponses receive;
    private readonly EndResponses transmit;
    private readonly ComplexMatrix allProducts;

    /// <summary>The atoms behind the beams' adjoints Wᴴ and Fᴴ. A null stands for the antennas themselves.</summary>
    public RayAtoms(
        RayGeometry geometry,
        IReadOnlyList<RayPath> paths,
        double relativeFrequency,
        ComplexMatrix? combinerAdjoint,
        ComplexMatrix? precoderAdjoint
    )
    {
        rays = paths.Count;
        derivatives = geometry.Axes.Count * rays;
        receive = new(geometry, LinkEnd.Receiver, paths, relativeFrequency, combinerAdjoint);
        transmit = new(geometry, LinkEnd.Transmitter, paths, relativeFrequency, precoderAdjoint);

        allProducts = GramOfAllTerms();
        var gram = allProducts.View;
        Gram = gram.Block(0, 0, rays, rays).ToMatrix();
        CrossGram = gram.Block(0, rays, rays, derivatives).ToMatrix();
        DerivativeGram = gram.Block(rays, rays, derivatives, derivatives).ToMatrix();
    }

    /// <summary>Φᴴ Φ.</summary>
    public ComplexMatrix Gram { get; }

    /// <summary>Φᴴ D.</summary>
    public ComplexMatrix CrossGram { get; }

    /// <summary>Dᴴ D.</summary>
    public ComplexMatrix DerivativeGram { get; }

    /// <summary>The atoms a_r a_tᴴ of the channel itself, with no beams.</summary>
    public static RayAtoms AtAntennas(RayGeometry geometry, IReadOnlyList<RayPath> paths, double relativeFrequency) =>
        new(geometry, paths, relativeFrequency, combinerAdjoint: null, precoderAdjoint: null);

    /// <summary>
    /// Turns inner products of the atoms' derivatives into those of the signal's derivatives. An entry becomes
    /// Re(entry · Σ g* g′), where g and g′ are the gains of its two rays, and the sum is over the blocks.
    /// </summary>
    /// <param name="products">The inner products, in the shape of Dᴴ D.</param>
    /// <param name="gains">The gains, with a row for each ray and a column for each block.</param>
    public static ComplexMatrix WeightedByGains(ComplexMatrix products, ComplexMatrix gains)
    {
        var moments = gains.TimesAdjoint(gains);
        Complex Weighted(int i, int j) => products[i, j] * moments[j % gains.Rows, i % gains.Rows];
        return ComplexMatrix.Create(products.Rows, products.Columns, Weighted).RealPart();
    }

    /// <summary>
    /// The inner products of what is left of the derivatives, D − Φ X, after the gains have taken Φ X.
    /// </summary>
    public ComplexMatrix GramOfLeftOver(ComplexMatrix x)
    {
        var crossTerm = x.AdjointTimes(CrossGram);
        var takenUp = x.AdjointTimes(Gram * x);
        return DerivativeGram - crossTerm - crossTerm.Adjoint() + takenUp;
    }

    /// <summary>The c and the b of every term, each as a column.</summary>
    public (ComplexMatrix Receive, ComplexMatrix Transmit) Factors()
    {
        ComplexMatrix ByTerm(EndResponses end) =>
            ComplexMatrix.Create(end.Matrix.Rows, rays + derivatives, (beam, term) =>
                end.Matrix[beam, end.ColumnOfTerm[term]]
            );

        return (ByTerm(receive), ByTerm(transmit));
    }

    /// <summary>The inner product of two terms.</summary>
    public Complex InnerProduct(int first, int second) => allProducts[first, second];

    /// <summary>Φᴴ y as a column.</summary>
    public ComplexMatrix Correlate(ComplexMatrix y)
    {
        var yTimesTransmit = y * transmit.Matrix.ColumnRange(0, rays);
        return ComplexMatrix.Create(rays, 1, (ray, _) => Correlation(yTimesTransmit, term: ray));
    }

    /// <summary>Dᴴ y as a column.</summary>
    public ComplexMatrix CorrelateDerivatives(ComplexMatrix y)
    {
        var yTimesTransmit = y * transmit.Matrix;
        return ComplexMatrix.Create(derivatives, 1, (index, _) => Correlation(yTimesTransmit, term: rays + index));
    }

    /// <summary>Σ gain · atom over the rays, in the shape of Y.</summary>
    public ComplexMatrix Combine(Func<int, Complex> gainOfRay)
    {
        var weighted = receive.Matrix.ColumnRange(0, rays).ScaleColumns(gainOfRay);
        return Product.Of(weighted.View, transmit.Matrix.View.ColumnRange(0, rays).Adjoint);
    }

    // The inner product of c bᴴ with c′ b′ᴴ is (cᴴ c′)(b′ᴴ b).
    private ComplexMatrix GramOfAllTerms()
    {
        var receiveGram = receive.Matrix.AdjointTimes(receive.Matrix);
        var transmitGram = transmit.Matrix.AdjointTimes(transmit.Matrix);
        var c = receive.ColumnOfTerm;
        var b = transmit.ColumnOfTerm;
        var terms = rays + derivatives;
        return ComplexMatrix.Create(terms, terms, (i, j) => receiveGram[c[i], c[j]] * transmitGram[b[j], b[i]]);
    }

    // The correlation of Y with the term c bᴴ is cᴴ (Y b).
    private Complex Correlation(ComplexMatrix yTimesTransmit, int term)
    {
        var beams = yTimesTransmit.Rows;
        var receiveStart = receive.ColumnOfTerm[term] * beams;
        var transmitStart = transmit.ColumnOfTerm[term] * beams;
        var sum = Complex.Zero;
        for (var beam = 0; beam < beams; beam++)
            sum += receive.Matrix[receiveStart + beam].Conjugate() * yTimesTransmit[transmitStart + beam];
        return sum;
    }
}
