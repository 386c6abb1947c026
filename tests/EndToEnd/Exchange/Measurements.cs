using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ThzRepro.Tests;

/// <summary>A user's problem, made without the product: two rays from 6 to 4 antennas, seen through 5 and 3 random beams.</summary>
internal sealed record Measurements(Matrix<Complex> H, Matrix<Complex> Y, Matrix<Complex> F, Matrix<Complex> W, double NoiseVariance)
{
    public const int ReceiveCells = 7, TransmitCells = 9;

    public static Measurements Draw(bool colouredNoise)
    {
        var random = new Random(2021);
        Matrix<Complex> Any(int rows, int columns) => Matrix<Complex>.Build.Dense(rows, columns, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
        var gains = Matrix<Complex>.Build.Dense(ReceiveCells, TransmitCells);
        (gains[2, 6], gains[5, 1]) = (new(3, 1), new(-1, 2));
        var h = Dictionary(4, ReceiveCells) * gains * Dictionary(6, TransmitCells).ConjugateTranspose();
        var (f, w) = (Any(6, 5), colouredNoise ? Any(4, 3) : Any(4, 3).QR().Q);
        return new(h, w.ConjugateTranspose() * (h * f + 0.25 * Any(4, 5)), f, w, 0.01);
    }

    private static NumericArray ToArray(Matrix<Complex> matrix) =>
        new([matrix.RowCount, matrix.ColumnCount], [.. matrix.Enumerate().Select(entry => entry.Real)], [.. matrix.Enumerate().Select(entry => entry.Imaginary)]);

    /// <summary>All of a variable's entries, column by column.</summary>
    public static Vector<Complex> Entries(string path, string name)
    {
        var array = ArrayFile.Read(path, [name])[name];
        return CreateVector.Dense<Complex>(array.Real.Length, index => new(array.Real[index], array.Imaginary?[index] ?? 0));
    }

    public static double RelativeError(Vector<Complex> actual, Vector<Complex> expected) => (actual - expected).L2Norm() / expected.L2Norm();

    public void Save(string path, string without = "") => ArrayFile.Write(path,
    [
        .. new[] { ("Y", ToArray(Y)), ("F", ToArray(F)), ("W", ToArray(W)), ("noise_variance", new([], [NoiseVariance], null)) }
            .Where(variable => variable.Item1 != without).Select(variable => ArrayVariable.Of(variable.Item1, variable.Item2)),
    ]);

    /// <summary>vec(Ĥ) by Algorithm 2 as printed, with dense matrices and the noise's covariance R_v = σ² (I ⊗ WᴴW).</summary>
    public Vector<Complex> PrintedBayesianLearning()
    {
        var psi = Dictionary(F.RowCount, TransmitCells).Conjugate().KroneckerProduct(Dictionary(W.RowCount, ReceiveCells));
        var phi = F.Transpose().KroneckerProduct(W.ConjugateTranspose()) * psi;
        var noise = NoiseVariance * Matrix<Complex>.Build.DenseIdentity(F.ColumnCount).KroneckerProduct(W.ConjugateTransposeThisAndMultiply(W));
        var matched = phi.ConjugateTranspose() * noise.Inverse();
        var y = CreateVector.Dense(Y.ToColumnMajorArray());
        Vector<Complex> gamma = CreateVector.Dense(phi.ColumnCount, Complex.One), mean = null;
        for (var (iteration, change) = (0, 1.0); iteration < 50 && change > 1e-6; iteration++)
        {
            var covariance = (matched * phi + CreateMatrix.DenseOfDiagonalVector(gamma.Map(weight => 1 / weight))).Inverse();
            mean = covariance * (matched * y);
            var next = (covariance.Diagonal() + mean.PointwiseMultiply(mean.Conjugate())).Map(weight => new Complex(weight.Real, 0));
            (change, gamma) = ((next - gamma).L2Norm(), next);
        }

        return psi * mean;
    }

    private static Matrix<Complex> Dictionary(int antennas, int cells) =>
        Matrix<Complex>.Build.Dense(antennas, cells, (n, cell) => Complex.FromPolarCoordinates(1 / Math.Sqrt(antennas), -Math.PI * n * (2.0 * cell / cells - 1)));
}
