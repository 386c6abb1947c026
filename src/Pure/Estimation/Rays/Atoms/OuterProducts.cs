namespace ThzRepro;

/// <summary>The matrix factor · c bᴴ, where c and b are these columns of some <see cref="OuterProducts"/>.</summary>
internal readonly record struct Term(int Receive, int Transmit, Complex Factor);

/// <summary>
/// The short vectors that terms are made of. A ray's atom is a term, and so is its derivative by any parameter. The
/// inner product of c bᴴ with c′ b′ᴴ is (cᴴ c′)(b′ᴴ b), so no term is ever formed.
/// </summary>
/// <param name="Receive">The vectors c, as columns.</param>
/// <param name="Transmit">The vectors b, as columns.</param>
internal sealed record OuterProducts(ComplexMatrix Receive, ComplexMatrix Transmit)
{
    /// <summary>The terms that pair each c with the b in the same column.</summary>
    public Term[] Pairs => [.. Enumerable.Range(0, Receive.Columns).Select(column => new Term(column, column, 1))];

    private ComplexMatrix ReceiveGram => field ??= Receive.AdjointTimes(Receive);

    private ComplexMatrix TransmitGram => field ??= Transmit.AdjointTimes(Transmit);

    /// <summary>Σ weight · pair.</summary>
    public ComplexMatrix Combine(Func<int, Complex> weight) => Receive.ScaleColumns(weight).TimesAdjoint(Transmit);

    /// <summary>The squared norm of each pair.</summary>
    public double[] Energies() => [.. Receive.ColumnEnergies().Zip(Transmit.ColumnEnergies(), (c, b) => c * b)];

    /// <summary>The inner products of all pairs.</summary>
    public ComplexMatrix Gram() => Products(Pairs, Pairs);

    /// <summary>The inner products, with a row for each term on the left and a column for each on the right.</summary>
    public ComplexMatrix Products(Term[] left, Term[] right)
    {
        var products = ComplexMatrix.Buffer(left.Length, right.Length);
        AddProducts(products, left, right);
        return products;
    }

    /// <summary>Adds those inner products to a buffer. A real buffer takes their real parts.</summary>
    public void AddProducts(ComplexMatrix sums, Term[] left, Term[] right)
    {
        var receiveGram = ReceiveGram;
        var transmitGram = TransmitGram;
        var entry = 0;
        foreach (var column in right)
        {
            foreach (var row in left)
            {
                var atReceiver = receiveGram[row.Receive + column.Receive * receiveGram.Rows];
                var atTransmitter = transmitGram[column.Transmit + row.Transmit * transmitGram.Rows];
                var product = atReceiver * atTransmitter * (row.Factor.Conjugate() * column.Factor);
                sums.Re[entry] += product.Real;
                sums.Im?[entry] += product.Imaginary;
                entry++;
            }
        }
    }

    /// <summary>The inner product of each pair with the pilots.</summary>
    public Complex[] Correlate(ComplexMatrix pilots) => Correlate(Pairs, pilots);

    /// <summary>The inner product of each term with the pilots. For c bᴴ, it is cᴴ (Y b).</summary>
    public Complex[] Correlate(Term[] terms, ComplexMatrix pilots)
    {
        var halfway = pilots * Transmit;
        var beams = Receive.Rows;
        var correlations = new Complex[terms.Length];
        for (var index = 0; index < terms.Length; index++)
        {
            var term = terms[index];
            var sum = Complex.Zero;
            for (var beam = 0; beam < beams; beam++)
                sum += Receive[beam + term.Receive * beams].Conjugate() * halfway[beam + term.Transmit * beams];
            correlations[index] = term.Factor.Conjugate() * sum;
        }

        return correlations;
    }
}
