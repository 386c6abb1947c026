namespace ThzRepro;

/// <summary>
/// How L rays appear in one subcarrier's pilots, and how that changes with their directions. A ray's atom is c bᴴ, with
/// c = Wᴴ a_r and b = Fᴴ a_t. Φ has a column for each atom, and D has L derivatives for each <see cref="RayAxis"/>.
/// Phases refer to the middle of each array.
/// </summary>
internal sealed class RayAtoms
{
    private readonly EndResponses receive;
    private readonly EndResponses transmit;

    /// <summary>The atoms behind the beams' adjoints Wᴴ and Fᴴ. A null stands for the antennas themselves.</summary>
    public RayAtoms(
        RayGeometry geometry,
        IReadOnlyList<RayPath> paths,
        double relativeFrequency,
        ComplexMatrix? combinerAdjoint,
        ComplexMatrix? precoderAdjoint
    )
    {
        receive = new(geometry, LinkEnd.Receiver, paths, relativeFrequency, combinerAdjoint);
        transmit = new(geometry, LinkEnd.Transmitter, paths, relativeFrequency, precoderAdjoint);
        Plain = new(receive.Responses, transmit.Responses);
    }

    /// <summary>The vectors of the atoms. Each pair is an atom.</summary>
    public OuterProducts Plain { get; }

    /// <summary>The same vectors, and then those of the derivatives.</summary>
    public OuterProducts WithDerivatives => field ??= new(receive.Matrix, transmit.Matrix);

    /// <summary>Φᴴ Φ.</summary>
    public ComplexMatrix Gram => field ??= Plain.Gram();

    /// <summary>Φᴴ D.</summary>
    public ComplexMatrix CrossGram => field ??= WithDerivatives.Products(Plain.Pairs, Derivatives(_ => 1));

    /// <summary>Dᴴ D.</summary>
    public ComplexMatrix DerivativeGram => field ??= WithDerivatives.Products(Derivatives(_ => 1), Derivatives(_ => 1));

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

    /// <summary>The derivatives of rays with these gains. Term axis · L + ray belongs to that axis and ray.</summary>
    public Term[] Derivatives(Func<int, Complex> gainOfRay)
    {
        var rays = Plain.Receive.Columns;
        var (c, b) = (receive.ColumnOfTerm, transmit.ColumnOfTerm);
        var terms = Enumerable.Range(rays, c.Length - rays);
        return [.. terms.Select(term => new Term(c[term], b[term], gainOfRay(term % rays)))];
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

    /// <summary>Σ gain · atom over the rays, in the shape of Y.</summary>
    public ComplexMatrix Combine(Func<int, Complex> gainOfRay) => Plain.Combine(gainOfRay);
}
