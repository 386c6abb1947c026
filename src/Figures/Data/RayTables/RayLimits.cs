namespace ThzRepro.Figures;

/// <summary>The limits of a text file of rays, which is held in memory as a whole.</summary>
internal static class RayLimits
{
    public const int MostBytes = 256 << 20;
    public const int MostRaysInChannel = 10_000;
    public const int MostRays = 2_000_000;
    public const int MostChannels = 1_000_000;

    /// <summary>The power of a weaker ray could underflow, so such a ray counts as having none.</summary>
    public const double LeastAmplitude = 1e-100;

    /// <summary>The power of a stronger ray could overflow.</summary>
    public const double MostAmplitude = 1e100;

    /// <summary>In seconds. Even a geostationary satellite is nearer, so a longer delay has another unit.</summary>
    public const double MostDelay = 1;
}
