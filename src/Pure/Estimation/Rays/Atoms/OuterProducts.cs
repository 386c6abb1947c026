namespace ThzRepro;

/// <summary>
/// Terms in the shape of Y that each have the form c bᴴ, as those of <see cref="RayAtoms"/> do. Their inner products
/// come from those of the short vectors, so no term is ever formed.
/// </summary>
/// <param name="Receive">The c of each term, as a column.</param>
/// <param name="Transmit">The b of each term, as a column.</param>
internal sealed record OuterProducts(ComplexMatrix Receive, ComplexMatrix Transmit)
{
    /// <summary>Σ weight · term.</summary>
    public ComplexMatrix Combine(Func<int, Complex> weight) => Receive.ScaleColumns(weight).TimesAdjoint(Transmit);

    /// <summary>These terms, and then all those of <see cref="RayAtoms"/>.</summary>
    public OuterProducts WithRays(RayAtoms atoms)
    {
        var (receive, transmit) = atoms.Factors();
        return new(ComplexMatrix.SideBySide([Receive, receive]), ComplexMatrix.SideBySide([Transmit, transmit]));
    }

    /// <summary>The inner products of all terms.</summary>
    public ComplexMatrix Gram()
    {
        var receiveGram = Receive.AdjointTimes(Receive);
        var transmitGram = Transmit.AdjointTimes(Transmit);
        return ComplexMatrix.Create(Receive.Columns, Receive.Columns, (i, j) => receiveGram[i, j] * transmitGram[j, i]);
    }

    /// <summary>The inner product of each term with the pilots.</summary>
    public Complex[] Correlate(ComplexMatrix pilots)
    {
        var halfway = pilots * Transmit;
        var correlations = new Complex[Receive.Columns];
        for (var term = 0; term < correlations.Length; term++)
        {
            for (var beam = 0; beam < Receive.Rows; beam++)
                correlations[term] += Receive[beam, term].Conjugate() * halfway[beam, term];
        }

        return correlations;
    }

    /// <summary>The squared norm of a term.</summary>
    public double Energy(int term) => Receive.Column(term).Energy * Transmit.Column(term).Energy;
}
