using MathNet.Numerics;

namespace ThzRepro.Tests;

public class PortableMathTests
{
    private const double StatedError = 1e-15;

    [Law(2000)]
    public void Exponentials_and_logarithms_are_within_their_stated_errors(Dice dice)
    {
        var wide = dice.Between(-700, 700, "wide");
        var narrow = dice.Between(-2, 2, "narrow");
        var tiny = narrow * 1e-9;
        var anyPositive = Math.Exp(wide);
        var nearOne = Math.Exp(narrow);

        Close(Math.Exp(wide), PortableMath.Exp(wide), StatedError);
        Close(Math.Log(anyPositive), PortableMath.Log(anyPositive), StatedError);
        Close(Math.Log(nearOne), PortableMath.Log(nearOne), StatedError);
        Close(Math.Tanh(narrow), PortableMath.Tanh(narrow), StatedError);
        Close(Math.Tanh(tiny), PortableMath.Tanh(tiny), StatedError);

        var x = Math.Exp(wide / 10);
        var y = dice.Between(-3, 3, "power");
        var powerError = StatedError * (1 + Math.Abs(y * wide / 10));
        Close(Math.Pow(x, y), PortableMath.Pow(x, y), powerError);
    }

    [Law(2000)]
    public void Angles_are_within_their_stated_errors(Dice dice)
    {
        var halfTurns = dice.Between(-500, 500, "x");
        var cosine = halfTurns / 500;
        var z = dice.Key.ComplexGaussian(0);

        var phasor = PortableMath.CisPi(halfTurns);
        var rootError = Complex.Sqrt(z) - PortableMath.Sqrt(z);

        Assert.Equal(double.CosPi(halfTurns), phasor.Real, 3e-16);
        Assert.Equal(double.SinPi(halfTurns), phasor.Imaginary, 3e-16);
        Assert.Equal(z.Phase / Math.PI, PortableMath.ArgPi(z), StatedError);
        Assert.Equal(Math.Acos(cosine) / Math.PI, PortableMath.AcosPi(cosine), StatedError);
        Assert.InRange(rootError.Magnitude, 0, 1e-14);
    }

    [Law(20)]
    public void The_phasors_of_a_matrix_have_the_same_bits_as_those_of_each_entry(Dice dice)
    {
        var halfTurns = 100 * dice.Matrix(7, 3, "half turns", real: true);

        var phasors = PortableMath.CisPi(halfTurns, amplitude: 0.3);

        Assert.Equal(halfTurns.Map(entry => 0.3 * PortableMath.CisPi(entry.Real)), phasors);
    }

    [Law(2000)]
    public void The_normal_tail_is_within_its_stated_error(Dice dice)
    {
        var x = dice.Between(-6, 36, "x");
        var expected = SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2;

        Close(expected, PortableMath.NormalTail(x), 1e-14 * (1 + x * x));
    }

    [Fact]
    public void The_edges_of_each_range_give_the_limits()
    {
        Assert.Equal(0, PortableMath.Exp(double.NegativeInfinity));
        Assert.Equal(1, PortableMath.Exp(0));
        Assert.Equal(double.PositiveInfinity, PortableMath.Exp(800));
        Assert.Equal(double.NaN, PortableMath.Exp(double.NaN));

        Assert.Equal(double.NaN, PortableMath.Log(-1));
        Assert.Equal(double.NegativeInfinity, PortableMath.Log(0));
        Close(Math.Log(double.Epsilon), PortableMath.Log(double.Epsilon), StatedError);

        Assert.Equal(0, PortableMath.Pow(0, 1.2));
        Assert.Equal(0.5, PortableMath.NormalTail(0), precision: 15);
        Assert.Equal(0, PortableMath.NormalTail(double.PositiveInfinity));
        Assert.Equal(1, PortableMath.ArgPi(-1));
    }
}
