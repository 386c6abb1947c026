namespace ThzRepro;

internal enum AxisKind
{
    CosX,
    CosY,

    /// <summary>The curvature of the wavefront, which is ±1/range.</summary>
    Curvature,
}

/// <summary>
/// One number of a ray that the arrays can resolve. A line array has one cosine, and a plane has two. In the near
/// field, each also has a curvature.
/// </summary>
/// <param name="End">The end of the link whose array resolves it.</param>
/// <param name="Kind">Which number it is.</param>
/// <param name="Positions">
/// How fast each element's path changes with it, less the mean. For a cosine, this is where the element lies along the
/// axis, in wavelengths from the middle.
/// </param>
internal sealed record RayAxis(LinkEnd End, AxisKind Kind, double[] Positions)
{
    /// <summary>One over the width of a beam.</summary>
    public required double BeamsPerUnit { get; init; }

    /// <summary>For a cosine, the spacing of a uniform array that resolves it as finely.</summary>
    public double Spacing { get; init; }

    /// <summary>For a curvature, the standard deviation of its Gaussian prior.</summary>
    public double PriorDeviation { get; init; } = double.PositiveInfinity;

    public bool IsCosine => Kind != AxisKind.Curvature;

    /// <summary>The number of independent values in an interval of length 1.</summary>
    public double LooksPerUnit => Math.Sqrt(4 * Math.PI * Positions.Average(position => position * position));

    public double ValueOf(RayPath path)
    {
        var direction = End.DirectionOf(path);
        return Kind switch
        {
            AxisKind.CosX => direction.CosX,
            AxisKind.CosY => direction.CosY,
            _ => direction.Curvature,
        };
    }

    /// <summary>The path with another value of this number. Its others stay.</summary>
    public RayPath WithValue(RayPath path, double value)
    {
        var direction = End.DirectionOf(path);
        var changed = Kind switch
        {
            AxisKind.CosX => direction with { CosX = value },
            AxisKind.CosY => direction with { CosY = value },
            _ => direction with { Curvature = value },
        };
        return End.Turned(path, changed);
    }
}
