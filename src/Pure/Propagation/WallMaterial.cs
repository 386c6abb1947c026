namespace ThzRepro;

/// <summary>
/// A wall whose permittivity follows the frequency, as ε = a − j 17.98 c f^d/f with f in GHz. The values are those of
/// Recommendation ITU-R P.2040, table 3.
/// </summary>
internal readonly record struct WallMaterial(
    string Name,
    double LowestGhz,
    double HighestGhz,
    double A,
    double C,
    double D
)
{
    public static IReadOnlyList<WallMaterial> All { get; } =
        ValueList.Of<WallMaterial>(
            new("concrete", LowestGhz: 110, HighestGhz: 330, A: 5.17, C: 0.0145, D: 1.09),
            new("glass", LowestGhz: 220, HighestGhz: 450, A: 5.79, C: 0.0004, D: 1.658),
            new("ceiling-board", LowestGhz: 220, HighestGhz: 450, A: 1.52, C: 0.0029, D: 1.029),
            new("plywood", LowestGhz: 100, HighestGhz: 400, A: 2.17, C: 0.0063, D: 1.045),
            new("marble", LowestGhz: 100, HighestGhz: 400, A: 8.62, C: 0.0027, D: 1.15)
        );

    public string Range => $"{NumberText.Of(LowestGhz)} to {NumberText.Of(HighestGhz)} GHz";

    public bool Covers(double hertz) => hertz >= LowestGhz * 1e9 && hertz <= HighestGhz * 1e9;

    /// <summary>n = √ε.</summary>
    public Complex RefractiveIndex(double hertz)
    {
        var gigahertz = hertz / 1e9;
        var conductivity = C * PortableMath.Pow(gigahertz, D);
        return PortableMath.Sqrt(new(A, -17.98 * conductivity / gigahertz));
    }
}
