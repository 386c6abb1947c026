namespace ThzRepro.Tests;

public class MatrixTests
{
    [Law]
    public void Products_agree_with_MathNet(Dice dice, bool realLeft, bool realRight)
    {
        var (m, k, n) = (dice.From(1, 70, "m"), dice.From(1, 260, "k"), dice.From(1, 40, "n"));
        var (a, b) = (dice.Matrix(m, k, "a", realLeft), dice.Matrix(k, n, "b", realRight));
        var expected = ComplexMatrix.FromMathNet(a.ToMathNet() * b.ToMathNet());
        Close(expected, a * b);
        Close(expected, a.Adjoint().AdjointTimes(b));
        Close(expected, a.TimesAdjoint(b.Adjoint()));
    }

    [Law]
    public void Each_entry_of_a_product_is_one_chain_of_fused_multiply_adds_whatever_the_tiling(Dice dice)
    {
        var (m, k, n) = (dice.From(1, 70, "m"), dice.From(1, 450, "k"), dice.From(1, 30, "n"));
        var (a, b) = (dice.Matrix(m, k, "a", real: true), dice.Matrix(k, n, "b", real: true));
        Assert.Equal(ComplexMatrix.Create(m, n, (i, j) => Enumerable.Range(0, k).Aggregate(0.0, (sum, l) => Math.FusedMultiplyAdd(a[i, l].Real, b[l, j].Real, sum))), a * b);
    }

    [Law(25)]
    public void Cholesky_solves_inverts_and_gives_the_determinant_like_MathNet(Dice dice, bool real)
    {
        var n = dice.From(1, 110, "n");
        var root = dice.Matrix(n, n + 3, "root", real);
        var matrix = root.TimesAdjoint(root) + ComplexMatrix.Identity(n);
        var right = dice.Matrix(n, dice.From(1, 11, "sides"), "right");
        var (ours, theirs) = (Cholesky.Of(matrix), matrix.ToMathNet().LU());
        Close(ComplexMatrix.FromMathNet(theirs.Solve(right.ToMathNet())), ours.Solve(right), 1e-10);
        Close(theirs.U.Diagonal().Sum(pivot => Math.Log(pivot.Magnitude)), ours.LogDeterminant, 1e-10);

        ours.Invert();
        var lower = MatrixView.Zeros(n, n, !real);
        ours.Read(0, 0, lower);
        Close(ComplexMatrix.FromMathNet(theirs.Inverse()), ComplexMatrix.Create(n, n, (i, j) => i >= j ? lower[i, j] : Complex.Conjugate(lower[j, i])), 1e-10);
    }

    [Law]
    public void The_decomposition_finds_the_rank_and_rebuilds_the_matrix_at_any_scale(Dice dice)
    {
        var (m, n) = (dice.From(1, 20, "m"), dice.From(1, 20, "n"));
        var rank = dice.From(1, Math.Min(m, n), "rank");
        var (plain, scale) = (dice.Matrix(m, rank, "left") * dice.Matrix(rank, n, "right"), Math.Pow(10, dice.From(-60, 60, "scale")));
        var svd = Svd.Of(scale * plain);
        Assert.Equal(rank, svd.Rank);
        Close(scale * plain, svd.U.ScaleColumns(k => svd.Values[k]).TimesAdjoint(svd.V));
        Close(ComplexMatrix.Identity(rank), svd.U.AdjointTimes(svd.U));
        Close(plain.ToMathNet().Svd().S.Take(rank).Select(value => value.Real), svd.Values.Select(value => value / scale), 1e-11);
        Close(plain, plain * (scale * plain).PseudoInverse() * (scale * plain), 1e-9);
    }

    [Fact]
    public void The_pseudo_inverse_of_zero_is_zero_and_that_of_NaN_is_refused()
    {
        Assert.Equal(ComplexMatrix.Zeros(2, 3), ComplexMatrix.Zeros(3, 2).PseudoInverse());
        Refused(() => ComplexMatrix.Create(2, 2, (_, _) => double.NaN).PseudoInverse(), "NaN");
    }

    [Law(10)]
    public void A_matrix_compares_by_value_and_no_copy_can_change_it(Dice dice)
    {
        var source = dice.Matrix(3, 2, "a").ToArray();
        var matrix = ComplexMatrix.FromArray(source);
        (source[0, 0], matrix.ToArray()[1, 1], matrix.ToMathNet()[2, 0]) = (7, 7, 7);
        Assert.Equal(dice.Matrix(3, 2, "a"), matrix);
        Assert.Equal(dice.Matrix(3, 2, "a").GetHashCode(), matrix.GetHashCode());
        Assert.NotEqual(dice.Matrix(3, 2, "b"), matrix);
    }

    [Fact]
    public void Shapes_that_do_not_fit_are_refused_by_name()
    {
        Refused(() => _ = ComplexMatrix.Zeros(2, 3) * ComplexMatrix.Zeros(2, 3), "2 × 3");
        Refused(() => _ = ComplexMatrix.Zeros(2, 3) + ComplexMatrix.Zeros(3, 2), "3 × 2");
        Refused(() => _ = ComplexMatrix.Zeros(2, 3)[2, 0], "[2, 0]");
    }
}
