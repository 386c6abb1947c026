namespace ThzRepro;

/// <summary>An element's place in the plane of its array, in wavelengths at the carrier.</summary>
public readonly record struct Position
{
    /// <summary>The place with these coordinates.</summary>
    public Position(double x, double y)
    {
        X = x;
        Y = y;
    }

    /// <summary>The coordinate along the rows, which goes with cos_x.</summary>
    public double X { get; }

    /// <summary>The coordinate across the rows, which goes with cos_y.</summary>
    public double Y { get; }

    internal double SquaredLength => X * X + Y * Y;

    internal Position From(Position origin) => new(X - origin.X, Y - origin.Y);

    /// <summary>p·u: how much shorter a plane wave's path is here than at the origin.</summary>
    internal double Along(Direction direction) => X * direction.CosX + Y * direction.CosY;
}
