using MathNet.Numerics.LinearAlgebra;

namespace ThzRepro.Tests;

/// <summary>The paper's equations as printed, with dense Math.NET matrices: slow, plain, and the reference for the fast forms.</summary>
internal static class Printed
{
    /// <summary>Φ = Fᵀ ⊗ Wᴴ.</summary>
    public static Matrix<Complex> Sensing(Observation o) => o.Precoder.ToMathNet().Transpose().KroneckerProduct(o.Combiner.ToMathNet().ConjugateTranspose());

    /// <summary>Ψ = A_T* ⊗ A_R.</summary>
    public static Matrix<Complex> Dictionary(Observation o) => o.TransmitGrid.Dictionary().ToMathNet().Conjugate().KroneckerProduct(o.ReceiveGrid.Dictionary().ToMathNet());

    /// <summary>R_v = σ² (I ⊗ Wᴴ W).</summary>
    public static Matrix<Complex> NoiseCovariance(Observation o) =>
        o.NoiseVariance * Matrix<Complex>.Build.DenseIdentity(o.Precoder.Columns).KroneckerProduct(o.Combiner.ToMathNet().ConjugateTransposeThisAndMultiply(o.Combiner.ToMathNet()));

    public static Vector<Complex> Vec(ComplexMatrix matrix) => Vector<Complex>.Build.Dense(matrix.ToMathNet().ToColumnMajorArray());

    public static ComplexMatrix Unvec(Vector<Complex> vector, int rows) => ComplexMatrix.Create(rows, vector.Count / rows, (row, column) => vector[row + column * rows]);

    /// <summary>Algorithm 2, with MBL's average over the blocks.</summary>
    public static (ComplexMatrix[] Channels, double[] Gamma, double[] LogLikelihoods) BayesianLearning(Observation o, int iterations)
    {
        var phi = Sensing(o) * Dictionary(o);
        var weighted = phi.ConjugateTranspose() * NoiseCovariance(o).Inverse();
        var y = Matrix<Complex>.Build.DenseOfColumnVectors(o.Slices.Select(Vec));
        var gamma = Enumerable.Repeat(1.0, phi.ColumnCount).ToArray();
        var likelihoods = new double[iterations];
        Matrix<Complex> mean = null;
        for (var j = 0; j < iterations; j++)
        {
            var ry = (NoiseCovariance(o) + phi * Diagonal(gamma) * phi.ConjugateTranspose()).LU();
            likelihoods[j] = -y.ColumnCount * (y.RowCount * Math.Log(Math.PI) + ry.U.Diagonal().Sum(pivot => Math.Log(pivot.Magnitude))) - (y.ConjugateTranspose() * ry.Solve(y)).Trace().Real;
            var covariance = (weighted * phi + Diagonal([.. gamma.Select(g => 1 / g)])).Inverse();
            mean = covariance * weighted * y;
            gamma = [.. gamma.Select((_, i) => covariance[i, i].Real + mean.Row(i).Average(mu => mu.Magnitude * mu.Magnitude))];
        }

        return ([.. (Dictionary(o) * mean).EnumerateColumns().Select(h => Unvec(h, o.Combiner.Rows))], gamma, likelihoods);
    }

    private static Matrix<Complex> Diagonal(double[] values) => Matrix<Complex>.Build.DenseOfDiagonalArray([.. values.Select(value => (Complex)value)]);
}
