namespace ThzRepro;

/// <summary>
/// Finds R_y = Φ Γ Φᴴ + σ² I and diag(Φᴴ R_y⁻¹ Φ) without forming Φ = B* ⊗ C. This is what makes Bayesian learning
/// cheap. It is a local workspace, which all iterations reuse.
/// </summary>
/// <remarks>
/// A measurement belongs to a transmit beam a and a receive beam b, and an atom to a transmit cell t and a receive cell
/// r. Their entry of Φ is B*[a,t] C[b,r]. So the entry of Φ Γ Φᴴ for the measurements (a,b) and (a′,b′) is
/// <code>Σ_t B*[a,t] B[a′,t] · (Σ_r C[b,r] C*[b′,r] · γ[r,t]).</code>
/// The products of two beams do not depend on γ, and are stored once. Each of the two sums is then a small matrix
/// product. R_y has a block for each (a, a′), and only those with a ≥ a′ are needed, since R_y is Hermitian.
/// The diagonal of Φᴴ R_y⁻¹ Φ comes from the same stored products, summed over the beams in place of the cells:
/// <code>s[r,t] = Σ_(b,b′) C*[b,r] C[b′,r] · (Σ_(a,a′) B[a,t] B*[a′,t] · R_y⁻¹[(a,b), (a′,b′)]).</code>
/// </remarks>
internal sealed class KroneckerCovariance
{
    private readonly int receiveBeams;
    private readonly int transmitBeams;

    // This holds C[b,r] C*[b′,r], with a row for each (b, b′) and a column for each r.
    private readonly ComplexMatrix receivePairs;
    private readonly ComplexMatrix receivePairsAdjoint;

    // This holds B*[a,t] B[a′,t], with a row for each t and a column for each a ≥ a′. The columns are ordered by a′.
    private readonly ComplexMatrix transmitPairs;

    // This buffer holds the sum in brackets of either formula, with a row for each (b, b′) and a column for each t.
    private readonly MatrixView innerSums;

    // This buffer holds the blocks of one a′, from the diagonal down. Each block is stored as one column.
    private readonly MatrixView blocks;

    /// <summary>The workspace for the factors C and B.</summary>
    public KroneckerCovariance(ComplexMatrix receive, ComplexMatrix transmit)
    {
        var isComplex = receive.Im is not null || transmit.Im is not null;
        receiveBeams = receive.Rows;
        transmitBeams = transmit.Rows;
        receivePairs = ReceivePairsOf(receive);
        receivePairsAdjoint = receivePairs.Adjoint();
        transmitPairs = TransmitPairsOf(transmit);
        innerSums = MatrixView.AlignedZeros(receivePairs.Rows, TransmitCells, isComplex);
        blocks = MatrixView.AlignedZeros(receivePairs.Rows, transmitBeams, isComplex);
    }

    private int ReceiveCells => receivePairs.Columns;

    private int TransmitCells => transmitPairs.Rows;

    /// <summary>Writes R_y = Φ Γ Φᴴ + σ² I to the workspace, and factors it there.</summary>
    public void Factor(Cholesky workspace, double[] gamma, double noiseVariance)
    {
        var gammaByCell = new ComplexMatrix(ReceiveCells, TransmitCells, gamma);
        Product.Set(innerSums, receivePairs.View, gammaByCell.View);
        for (var blockColumn = 0; blockColumn < transmitBeams; blockColumn++)
        {
            var pairs = TransmitPairsIn(blockColumn);
            Product.Set(blocks.ColumnRange(0, pairs.Columns), innerSums, pairs);
            for (var blockRow = blockColumn; blockRow < transmitBeams; blockRow++)
                workspace.Write(blockRow * receiveBeams, blockColumn * receiveBeams, Block(blockRow - blockColumn));
        }

        // This adds σ² to the diagonal first.
        workspace.Factor(noiseVariance);
    }

    /// <summary>A new array with diag(Φᴴ R_y⁻¹ Φ), from a workspace that holds R_y⁻¹.</summary>
    public double[] Sensitivities(Cholesky inverse)
    {
        // R_y⁻¹ is Hermitian. So we sum over its lower triangle with the diagonal halved, and double the real part.
        for (var blockColumn = 0; blockColumn < transmitBeams; blockColumn++)
        {
            for (var blockRow = blockColumn; blockRow < transmitBeams; blockRow++)
                inverse.Read(blockRow * receiveBeams, blockColumn * receiveBeams, Block(blockRow - blockColumn));
            KeepLowerHalf(Block(0));

            var pairs = TransmitPairsIn(blockColumn);
            var lowerBlocks = blocks.ColumnRange(0, pairs.Columns);
            if (blockColumn == 0)
                Product.Set(innerSums, lowerBlocks, pairs.Adjoint);
            else
                Product.Add(innerSums, lowerBlocks, pairs.Adjoint);
        }

        var halves = ComplexMatrix.Zeros(ReceiveCells, TransmitCells);
        Product.Set(halves.View, receivePairsAdjoint.View, innerSums);
        return (2 * halves).Re;
    }

    private static ComplexMatrix ReceivePairsOf(ComplexMatrix c)
    {
        var pairs = Enumerable.Range(0, c.Rows * c.Rows).Select(pair => (pair % c.Rows, pair / c.Rows));
        return ProductsOfRows(c, [.. pairs]);
    }

    private static ComplexMatrix TransmitPairsOf(ComplexMatrix b)
    {
        var pairs = new List<(int Row, int Column)>();
        for (var column = 0; column < b.Rows; column++)
        {
            for (var row = column; row < b.Rows; row++)
                pairs.Add((row, column));
        }

        return ProductsOfRows(b, [.. pairs]).Adjoint();
    }

    // This has a row for each pair, which is the first of its rows times the conjugate of the second.
    private static ComplexMatrix ProductsOfRows(ComplexMatrix matrix, (int First, int Second)[] pairs)
    {
        var re = GC.AllocateUninitializedArray<double>(pairs.Length * matrix.Columns);
        var im = matrix.Im is null ? null : GC.AllocateUninitializedArray<double>(re.Length);
        var entry = 0;
        for (var top = 0; top < matrix.Size; top += matrix.Rows)
        {
            foreach (var (first, second) in pairs)
            {
                if (im is null)
                    re[entry] = matrix.Re[top + first] * matrix.Re[top + second];
                else
                    (re[entry], im[entry]) = Parts(matrix[top + first] * matrix[top + second].Conjugate());
                entry++;
            }
        }

        return new ComplexMatrix(pairs.Length, matrix.Columns, re, im).RealIfPossible();

        static (double, double) Parts(Complex value) => (value.Real, value.Imaginary);
    }

    // This clears what lies above the diagonal of a Hermitian block, and halves the diagonal, which is real.
    private static void KeepLowerHalf(in MatrixView block)
    {
        for (var column = 0; column < block.Columns; column++)
        {
            var top = block.At(0, column);
            block.Re.AsSpan(top, column).Clear();
            block.Im?.AsSpan(top, column + 1).Clear();
            block.Re[block.At(column, column)] /= 2;
        }
    }

    // The block columns before this one have M_T, M_T − 1, … pairs.
    private MatrixView TransmitPairsIn(int blockColumn)
    {
        var pairsBefore = blockColumn * transmitBeams - blockColumn * (blockColumn - 1) / 2;
        return transmitPairs.View.ColumnRange(pairsBefore, transmitBeams - blockColumn);
    }

    private MatrixView Block(int index) => blocks.ColumnRange(index, 1).Reshape(receiveBeams, receiveBeams);
}
