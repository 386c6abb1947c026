namespace ThzRepro;

/// <summary>
/// The two contractions that make Bayesian learning cheap, for Φ = B* ⊗ C and Γ = diag(γ):
/// (Φ Γ Φᴴ)[(a,b),(a′,b′)] = Σ_t B*[a,t] B[a′,t] Σ_r γ[r,t] C[b,r] C*[b′,r], and its transpose, diag(Φᴴ R⁻¹ Φ).
/// Each is two small matrix products. It is a local workspace, reused between iterations.
/// </summary>
internal sealed class KroneckerCovariance
{
    private readonly int receiveBeams, transmitBeams;

    // C[b,r] C*[b′,r] with a row for each (b, b′), and B*[a,t] B[a′,t] with a column for each a ≥ a′.
    private readonly ComplexMatrix receivePairs, receivePairsAdjoint, transmitPairs;

    // The inner sum for each (b, b′) and t; and one column of R's blocks, with each block as a column.
    private readonly MatrixView inner, blocks;

    public KroneckerCovariance(KroneckerSensing sensing)
    {
        ComplexMatrix c = sensing.Receive, b = sensing.Transmit;
        (receiveBeams, transmitBeams) = (c.Rows, b.Rows);
        var pairs = Enumerable.Range(0, b.Rows).SelectMany(right => Enumerable.Range(right, b.Rows - right).Select(left => (Left: left, Right: right))).ToArray();
        receivePairs = ComplexMatrix.Create(c.Rows * c.Rows, c.Columns, (pair, r) => c[pair % c.Rows, r] * c[pair / c.Rows, r].Conjugate()).RealIfPossible();
        receivePairsAdjoint = receivePairs.Adjoint();
        transmitPairs = ComplexMatrix.Create(b.Columns, pairs.Length, (t, pair) => b[pairs[pair].Left, t].Conjugate() * b[pairs[pair].Right, t]).RealIfPossible();
        inner = MatrixView.AlignedZeros(receivePairs.Rows, b.Columns, sensing.IsComplex);
        blocks = MatrixView.AlignedZeros(receivePairs.Rows, b.Rows, sensing.IsComplex);
    }

    /// <summary>Factors R = Φ Γ Φᴴ + σ² I in the given workspace.</summary>
    public void Factor(Cholesky covariance, double[] gamma, double noiseVariance)
    {
        Product.Set(inner, receivePairs.View, new ComplexMatrix(receivePairs.Columns, transmitPairs.Rows, gamma).View);
        for (int right = 0, pair = 0; right < transmitBeams; pair += transmitBeams - right, right++)
        {
            Product.Set(blocks.ColumnRange(0, transmitBeams - right), inner, transmitPairs.View.ColumnRange(pair, transmitBeams - right));
            for (var left = right; left < transmitBeams; left++)
                covariance.Write(left * receiveBeams, right * receiveBeams, Block(left - right));
        }

        covariance.Factor(noiseVariance);
    }

    /// <summary>diag(Φᴴ R⁻¹ Φ), from a workspace that holds R⁻¹.</summary>
    public double[] Sensitivities(Cholesky inverse)
    {
        // R⁻¹ is Hermitian: the sum is twice the real part of that over its lower triangle, with the diagonal halved.
        for (int right = 0, pair = 0; right < transmitBeams; pair += transmitBeams - right, right++)
        {
            for (var left = right; left < transmitBeams; left++)
                inverse.Read(left * receiveBeams, right * receiveBeams, Block(left - right));
            var diagonal = Block(0);
            for (var column = 0; column < receiveBeams; column++)
            {
                diagonal.Re.AsSpan(diagonal.At(0, column), column).Clear();
                diagonal.Im?.AsSpan(diagonal.At(0, column), column + 1).Clear();
                diagonal.Re[diagonal.At(column, column)] /= 2;
            }

            MatrixView blockColumn = blocks.ColumnRange(0, transmitBeams - right), weights = transmitPairs.View.ColumnRange(pair, transmitBeams - right).Adjoint;
            if (right == 0)
                Product.Set(inner, blockColumn, weights);
            else
                Product.Add(inner, blockColumn, weights);
        }

        var half = ComplexMatrix.Zeros(receivePairs.Columns, transmitPairs.Rows);
        Product.Set(half.View, receivePairsAdjoint.View, inner);
        return (2 * half).Re;
    }

    private MatrixView Block(int index) => blocks.ColumnRange(index, 1).Reshape(receiveBeams, receiveBeams);
}
