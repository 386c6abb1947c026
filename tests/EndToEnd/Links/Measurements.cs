using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ThzRepro.Tests;

/// <summary>
/// A user's problem, made without the product. Two rays go from 6 to 4 antennas, which use 5 and 3 random beams.
/// </summary>
internal sealed record Measurements(
    Matrix<Complex> H,
    Matrix<Complex> Y,
    Matrix<Complex> F,
    Matrix<Complex> W,
    double NoiseVariance
)
{
    public const int ReceiveCells = 7;
    public const int TransmitCells = 9;

    private const int ReceiveAntennas = 4;
    private const int TransmitAntennas = 6;
    private const int ReceiveBeams = 3;
    private const int TransmitBeams = 5;
    private const int MaxIterations = 50;
    private const double Tolerance = 1e-6;

    public static Measurements Draw(bool colouredNoise)
    {
        var gains = CreateMatrix.Dense<Complex>(ReceiveCells, TransmitCells);
        gains[2, 6] = new Complex(3, 1);
        gains[5, 1] = new Complex(-1, 2);
        var receiveDictionary = Dictionary(ReceiveAntennas, ReceiveCells);
        var transmitDictionary = Dictionary(TransmitAntennas, TransmitCells);
        var channel = receiveDictionary * gains * transmitDictionary.ConjugateTranspose();

        // The noise stays white only if the combiner has orthonormal columns.
        var random = new Random(2021);
        var precoder = RandomMatrix(random, TransmitAntennas, TransmitBeams);
        var combiner = RandomMatrix(random, ReceiveAntennas, ReceiveBeams);
        if (!colouredNoise)
            combiner = combiner.QR().Q;

        var noise = 0.25 * RandomMatrix(random, ReceiveAntennas, TransmitBeams);
        var received = combiner.ConjugateTranspose() * (channel * precoder + noise);
        return new Measurements(channel, received, precoder, combiner, NoiseVariance: 0.01);
    }

    /// <summary>All of a variable's entries, column by column.</summary>
    public static Vector<Complex> Entries(string path, string name)
    {
        var array = ArrayFile.Read(path, [name])[name];
        var imaginary = array.Imaginary ?? new double[array.Real.Length];
        return CreateVector.Dense(array.Real.Length, index => new Complex(array.Real[index], imaginary[index]));
    }

    public static double RelativeError(Vector<Complex> actual, Vector<Complex> expected) =>
        (actual - expected).L2Norm() / expected.L2Norm();

    public void Save(string path, string without = "")
    {
        ArrayVariable[] variables =
        [
            ToVariable("Y", Y),
            ToVariable("F", F),
            ToVariable("W", W),
            ArrayVariable.Of("noise_variance", new NumericArray(Shape: [], [NoiseVariance], Imaginary: null)),
        ];
        ArrayFile.Write(path, Array.FindAll(variables, variable => variable.Name != without));
    }

    /// <summary>vec(Ĥ) by Algorithm 2 as printed, with dense matrices and R_v = σ² (I ⊗ WᴴW).</summary>
    public Vector<Complex> PrintedBayesianLearning()
    {
        var transmitDictionary = Dictionary(F.RowCount, TransmitCells);
        var receiveDictionary = Dictionary(W.RowCount, ReceiveCells);
        var dictionary = transmitDictionary.Conjugate().KroneckerProduct(receiveDictionary);
        var sensing = F.Transpose().KroneckerProduct(W.ConjugateTranspose()) * dictionary;

        var identity = CreateMatrix.DenseIdentity<Complex>(F.ColumnCount);
        var noiseCovariance = NoiseVariance * identity.KroneckerProduct(W.ConjugateTransposeThisAndMultiply(W));
        var matchedFilter = sensing.ConjugateTranspose() * noiseCovariance.Inverse();
        var y = CreateVector.Dense(Y.ToColumnMajorArray());

        var gamma = CreateVector.Dense(sensing.ColumnCount, Complex.One);
        Vector<Complex> mean = null;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            // The E-step finds the posterior.
            var priorPrecision = CreateMatrix.DenseOfDiagonalVector(gamma.Map(variance => 1 / variance));
            var covariance = (matchedFilter * sensing + priorPrecision).Inverse();
            mean = covariance * (matchedFilter * y);

            // The M-step sets each variance to the posterior's second moment.
            var secondMoments = covariance.Diagonal() + mean.PointwiseMultiply(mean.Conjugate());
            var nextGamma = secondMoments.Map(moment => new Complex(moment.Real, 0));
            var change = (nextGamma - gamma).L2Norm();
            gamma = nextGamma;
            if (change <= Tolerance)
                break;
        }

        return dictionary * mean;
    }

    private static Matrix<Complex> RandomMatrix(Random random, int rows, int columns) =>
        CreateMatrix.Dense(rows, columns, (_, _) => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5));

    private static ArrayVariable ToVariable(string name, Matrix<Complex> matrix)
    {
        var entries = matrix.ToColumnMajorArray();
        var real = Array.ConvertAll(entries, entry => entry.Real);
        var imaginary = Array.ConvertAll(entries, entry => entry.Imaginary);
        return ArrayVariable.Of(name, new NumericArray([matrix.RowCount, matrix.ColumnCount], real, imaginary));
    }

    private static Matrix<Complex> Dictionary(int antennas, int cells)
    {
        return CreateMatrix.Dense(antennas, cells, Response);

        Complex Response(int antenna, int cell)
        {
            var cosine = 2.0 * cell / cells - 1;
            return Complex.FromPolarCoordinates(1 / Math.Sqrt(antennas), -Math.PI * antenna * cosine);
        }
    }
}
