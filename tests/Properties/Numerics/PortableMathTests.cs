using MathNet.Numerics;

namespace ThzRepro.Tests;

public class PortableMathTests
{
    [Law(2000)]
    public void Exponentials_and_logarithms_are_within_their_stated_errors(Dice dice)
    {
        double wide = dice.Between(-700, 700, "wide"), narrow = dice.Between(-2, 2, "narrow"), power = dice.Between(-3, 3, "power");
        Close(Math.Exp(wide), PortableMath.Exp(wide), 1e-15);
        Close(Math.Log(Math.Exp(wide)), PortableMath.Log(Math.Exp(wide)), 1e-15);
        Close(Math.Log(Math.Exp(narrow)), PortableMath.Log(Math.Exp(narrow)), 1e-15);
        Close(Math.Tanh(narrow), PortableMath.Tanh(narrow), 1e-15);
        Close(Math.Tanh(narrow * 1e-9), PortableMath.Tanh(narrow * 1e-9), 1e-15);
        Close(Math.Pow(Math.Exp(wide / 10), power), PortableMath.Pow(Math.Exp(wide / 10), power), 1e-15 * (1 + Math.Abs(power * wide / 10)));
    }

    [Law(2000)]
    public void Angles_are_within_their_stated_errors(Dice dice)
    {
        var x = dice.Between(-500, 500, "x");
        var turn = PortableMath.CisPi(x);
        Assert.InRange(Math.Max(Math.Abs(turn.Real - double.CosPi(x)), Math.Abs(turn.Imaginary - double.SinPi(x))), 0, 3e-16);
        var z = dice.Key.ComplexGaussian(0);
        Assert.Equal(z.Phase / Math.PI, PortableMath.ArgPi(z), 1e-15);
        Assert.Equal(Math.Acos(x / 500) / Math.PI, PortableMath.AcosPi(x / 500), 1e-15);
        Assert.InRange((Complex.Sqrt(z) - PortableMath.Sqrt(z)).Magnitude, 0, 1e-14);
    }

    [Law(2000)]
    public void The_normal_tail_is_within_its_stated_error(Dice dice)
    {
        var x = dice.Between(-6, 36, "x");
        Close(SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2, PortableMath.NormalTail(x), 1e-14 * (1 + x * x));
    }

    [Fact]
    public void The_edges_of_each_range_give_the_limits()
    {
        double[] expected = [0, double.PositiveInfinity, double.NaN, double.NegativeInfinity, double.NaN, 0, 1, 0.5, 0, 1];
        double[] actual =
        [
            PortableMath.Exp(double.NegativeInfinity), PortableMath.Exp(800), PortableMath.Exp(double.NaN), PortableMath.Log(0), PortableMath.Log(-1),
            PortableMath.Pow(0, 1.2), PortableMath.Exp(0), Math.Round(PortableMath.NormalTail(0), 15), PortableMath.NormalTail(double.PositiveInfinity), PortableMath.ArgPi(-1),
        ];
        Assert.Equal(expected, actual);
        Close(Math.Log(double.Epsilon), PortableMath.Log(double.Epsilon), 1e-15);
    }
}
