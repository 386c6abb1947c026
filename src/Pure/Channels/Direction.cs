namespace ThzRepro;

/// <summary>
/// A direction, as its cosines to an array's two axes. At both ends of a ray it is the way that the wave travels. The
/// arrival angles of 3GPP and of ray tracers point back towards the source, so their cosines need a minus.
/// </summary>
public readonly record struct Direction
{
    /// <summary>The direction with these cosines.</summary>
    public Direction(double cosX, double cosY)
    {
        CosX = cosX;
        CosY = cosY;
    }

    /// <summary>The cosine to the rows' axis: the paper's cos φ, or cos(azimuth) cos(elevation).</summary>
    public double CosX { get; internal init; }

    /// <summary>The cosine to the columns' axis: sin(elevation). A line array does not see it.</summary>
    public double CosY { get; internal init; }

    /// <summary>
    /// κ of the wavefront in 1/wavelength, which is 0 for a plane wave. It is 1/range at the transmitter. H holds the
    /// conjugate of only that end's response, so at the receiver it is −1/range.
    /// </summary>
    internal double Curvature { get; init; }

    /// <summary>The opposite direction, with the same wavefront. Subtracting from zero never gives −0.</summary>
    internal Direction Opposite => this with { CosX = 0 - CosX, CosY = 0 - CosY };

    /// <summary>The azimuth in radians, from 0 to π, counted from the rows' axis.</summary>
    public double Azimuth
    {
        get
        {
            var cosToBroadside = Math.Sqrt(Math.Max(0, 1 - CosX * CosX - CosY * CosY));
            return Math.PI * PortableMath.ArgPi(new(CosX, cosToBroadside));
        }
    }

    /// <summary>The elevation in radians, from −π/2 to π/2.</summary>
    public double Elevation => Math.PI * (0.5 - PortableMath.AcosPi(CosY));

    /// <summary>The direction with this azimuth and elevation, in radians.</summary>
    public static Direction FromAngles(double azimuth, double elevation)
    {
        var azimuthPhasor = PortableMath.CisPi(azimuth / Math.PI);
        var elevationPhasor = PortableMath.CisPi(elevation / Math.PI);
        return new(azimuthPhasor.Real * elevationPhasor.Real, elevationPhasor.Imaginary);
    }
}
