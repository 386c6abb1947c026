namespace ThzRepro;

/// <summary>
/// A wall whose permittivity follows the frequency. Its rows are from table 3 of <see cref="Edition"/>, with the
/// lowest band first. Where two rows of that table cover a band, a material keeps to one of them.
/// </summary>
internal readonly record struct WallMaterial(string Name, IReadOnlyList<WallMaterial.Row> Rows)
{
    public const string Edition = "ITU-R P.2040-4";

    public static IReadOnlyList<WallMaterial> All { get; } =
        ValueList.Of(
            Of("concrete", new(1, 100, A: 5.24, C: 0.0462, D: 0.7822), new(110, 330, A: 5.17, C: 0.0145, D: 1.09)),
            Of("glass", new(0.1, 100, A: 6.31, C: 0.0036, D: 1.3394), new(220, 450, A: 5.79, C: 0.0004, D: 1.658)),
            Of("ceiling-board", new(1, 100, A: 1.48, C: 0.0011, D: 1.075), new(220, 450, A: 1.52, C: 0.0029, D: 1.029)),
            Of("plywood", new(1, 40, A: 2.71, C: 0.33, D: 0), new(100, 400, A: 2.17, C: 0.0063, D: 1.045)),
            Of("marble", new(1, 60, A: 7.074, C: 0.0055, D: 0.9262), new(100, 400, A: 8.62, C: 0.0027, D: 1.15))
        );

    /// <summary>The bands of its rows, such as "1 to 100 and 110 to 330 GHz".</summary>
    public string Range => string.Join(" and ", Rows.Select(row => row.Band)) + " GHz";

    public bool Covers(double hertz) => Rows.Any(row => row.Covers(hertz));

    /// <summary>n = √ε. Outside all bands, it follows the last row.</summary>
    public Complex RefractiveIndex(double hertz)
    {
        var row = Rows.FirstOrDefault(row => row.Covers(hertz), Rows[^1]);
        var gigahertz = hertz / 1e9;
        var conductivity = row.C * PortableMath.Pow(gigahertz, row.D);
        return PortableMath.Sqrt(new(row.A, -17.98 * conductivity / gigahertz));
    }

    private static WallMaterial Of(string name, Row low, Row high) => new(name, ValueList.Of(low, high));

    /// <summary>A row of the table. Within its band, ε = a − j 17.98 c f^d/f with f in GHz.</summary>
    internal sealed record Row(double LowestGhz, double HighestGhz, double A, double C, double D)
    {
        public string Band => $"{NumberText.Of(LowestGhz)} to {NumberText.Of(HighestGhz)}";

        public bool Covers(double hertz) => hertz >= LowestGhz * 1e9 && hertz <= HighestGhz * 1e9;
    }
}
