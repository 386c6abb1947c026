namespace ThzRepro;

/// <summary>
/// A^(−1/2) of a positive definite matrix, by the coupled Newton-Schulz iteration (Higham, 1997), which needs only
/// products.
/// </summary>
internal static class InverseRoot
{
    // Each step gains a factor of 2.25 on the smallest eigenvalue, so these reach a condition number of about 1e5.
    private const int MostSteps = 20;

    // The error is squared in each step, so one more step from here leaves only rounding.
    private const double NearlyConverged = 1e-8;

    /// <summary>The inverse root, or null if the matrix is ill-conditioned.</summary>
    public static ComplexMatrix? Of(ComplexMatrix matrix)
    {
        var result = new Complex[matrix.Rows, matrix.Rows];
        foreach (var block in UncoupledBlocks(matrix))
        {
            var part = ComplexMatrix.Create(block.Count, block.Count, (i, j) => matrix[block[i], block[j]]);
            if (Iterated(part.RealIfPossible()) is not { } root)
                return null;

            for (var i = 0; i < block.Count; i++)
            {
                for (var j = 0; j < block.Count; j++)
                    result[block[i], block[j]] = root[i, j];
            }
        }

        return ComplexMatrix.FromArray(result).RealIfPossible();
    }

    // These are the sets of rows between which all entries are zero. Each can be solved alone, at far less cost.
    private static IEnumerable<List<int>> UncoupledBlocks(ComplexMatrix matrix)
    {
        var left = Enumerable.Range(0, matrix.Rows).ToList();
        while (left.Count > 0)
        {
            List<int> block = [left[0]];
            left.RemoveAt(0);
            for (var i = 0; i < block.Count; i++)
            {
                bool IsCoupled(int other) => matrix[other, block[i]] != 0;
                block.AddRange(left.FindAll(IsCoupled));
                left.RemoveAll(IsCoupled);
            }

            yield return block;
        }
    }

    private static ComplexMatrix? Iterated(ComplexMatrix matrix)
    {
        // The iteration converges if no eigenvalue is above 1, and none is above the Frobenius norm.
        var identity = ComplexMatrix.Identity(matrix.Rows);
        var trace = matrix.RealDiagonal().Sum();
        if (!(trace > 0))
            return null;

        var norm = trace * Math.Sqrt((1 / trace * matrix).Energy);
        var root = 1 / norm * matrix;
        var inverse = identity;
        for (var step = 0; step < MostSteps; step++)
        {
            var error = identity - inverse * root;
            var correction = identity + 0.5 * error;
            root *= correction;
            inverse = correction * inverse;
            if (error.Peak < NearlyConverged)
                return 1 / Math.Sqrt(norm) * inverse;
        }

        return null;
    }
}
