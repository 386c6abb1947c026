namespace ThzRepro;

/// <summary>
/// Another direction that a found ray may have. To an array with a spacing of d wavelengths, cosines that are 1/d
/// apart look the same at one frequency, and nearly the same across a narrow band.
/// </summary>
public sealed record DirectionAlias
{
    internal DirectionAlias(Direction direction, double probability)
    {
        Direction = direction;
        Probability = probability;
    }

    /// <summary>The direction.</summary>
    public Direction Direction { get; }

    /// <summary>The probability that this is the true direction at its end of the link, if the ray exists.</summary>
    public double Probability { get; }
}
