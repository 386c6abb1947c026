namespace ThzRepro.Figures;

/// <summary>The symbol at a curve's points. The pictures and the TeX file both draw it from this outline.</summary>
/// <param name="Name">Its name in experiment files.</param>
/// <param name="Corners">The corners of its outline, about 1 from the centre, with y upwards.</param>
internal sealed record Marker(string Name, (double X, double Y)[] Corners)
{
    private const string FilledPrefix = "filled-";

    public static Marker None { get; } = new("none", []);

    /// <summary>The open markers of the built-in methods, in their order.</summary>
    public static IReadOnlyList<Marker> OfMethods { get; } =
    [
        new("circle", []) { IsCircle = true },
        new("square", Polygon(4, radius: 1.25, firstDegrees: 45)),
        new("triangle", Polygon(3, radius: 1.25, firstDegrees: 90)),
        new("cross", Star(4, radius: 1.3, innerRadius: 0, firstDegrees: 45)),
        new("diamond", [(0, 1.3), (-0.95, 0), (0, -1.3), (0.95, 0)]),
        new("star", Star(5, radius: 1.35, innerRadius: 0.6, firstDegrees: 90)),
        new("triangle-left", Polygon(3, radius: 1.25, firstDegrees: 180)),
        new("triangle-down", Polygon(3, radius: 1.25, firstDegrees: 270)),
        new("triangle-right", Polygon(3, radius: 1.25, firstDegrees: 0)),
        new("bowtie", [(-1.1, 0.9), (1.1, -0.9), (1.1, 0.9), (-1.1, -0.9)]),
        new("pentagon", Polygon(5, radius: 1.15, firstDegrees: 90)),
        new("hourglass", [(-0.85, 1.05), (0.85, 1.05), (-0.85, -1.05), (0.85, -1.05)]),
        new("parallelogram", [(-0.55, 0.8), (1.3, 0.8), (0.55, -0.8), (-1.3, -0.8)]),
        new("bar", [(-1.25, 0.5), (1.25, 0.5), (1.25, -0.5), (-1.25, -0.5)]),
        new("wedge", [(-0.8, 1.2), (1.2, -0.8), (-0.8, -0.8)]),
        new("chevron-down", [(0, -1.2), (1.2, 1.05), (0, 0.3), (-1.2, 1.05)]),
        new("keystone", [(-1.25, 0.85), (1.25, 0.85), (0.55, -0.85), (-0.55, -0.85)]),
        new("bowl", HalfDisc(upwards: -1)),
    ];

    /// <summary>The same for users' own code.</summary>
    public static IReadOnlyList<Marker> OfUsers { get; } =
    [
        new("hexagon", Polygon(6, radius: 1.25, firstDegrees: 0)),
        new("lozenge", [(0, 0.75), (-1.45, 0), (0, -0.75), (1.45, 0)]),
        new("trapezoid", [(-0.55, 0.85), (0.55, 0.85), (1.25, -0.85), (-1.25, -0.85)]),
        new("chevron", [(0, 1.2), (1.2, -1.05), (0, -0.3), (-1.2, -1.05)]),
        new("shield", [(-0.9, 1), (0.9, 1), (0.9, -0.3), (0, -1.3), (-0.9, -0.3)]),
        new("pillar", [(-0.5, 1.25), (0.5, 1.25), (0.5, -1.25), (-0.5, -1.25)]),
        new("dome", HalfDisc(upwards: 1)),
        new("sparkle", Star(4, radius: 1.6, innerRadius: 0.5, firstDegrees: 0)),
    ];

    /// <summary>The same for the bounds, and for the methods that know the channel.</summary>
    public static IReadOnlyList<Marker> OfReferences { get; } =
    [
        new("asterisk", Star(6, radius: 1.2, innerRadius: 0, firstDegrees: 90)),
        new("plus", Star(4, radius: 1.3, innerRadius: 0, firstDegrees: 0)),
    ];

    public static IReadOnlyList<Marker> Open { get; } = [.. OfMethods, .. OfReferences, .. OfUsers];

    /// <summary>The open markers, and then the filled ones.</summary>
    public static IReadOnlyList<Marker> All { get; } = [.. Open, .. Open.Select(Fill)];

    public bool IsCircle { get; private init; }

    public bool IsFilled { get; private init; }

    /// <summary>The filled marker of the same shape.</summary>
    public Marker Filled => IsFilled ? this : Named(FilledPrefix + Name);

    /// <exception cref="BadInputException">There is no such marker.</exception>
    public static Marker Named(string name)
    {
        Marker[] choices = [.. All, None];
        return choices[Names.IndexOf([.. choices.Select(marker => marker.Name)], name, "marker")];
    }

    private static Marker Fill(Marker open)
    {
        // A cross has no inside, so its arms are widened first.
        var isStrokes = open.Corners.Contains((0, 0));
        var corners = isStrokes ? Widened(open.Corners) : open.Corners;
        return open with { Name = FilledPrefix + open.Name, Corners = corners, IsFilled = true };
    }

    private static (double X, double Y)[] Widened((double X, double Y)[] strokes)
    {
        var firstDegrees = double.RadiansToDegrees(Math.Atan2(strokes[0].Y, strokes[0].X));
        return Star(strokes.Length / 2, radius: 1.35, innerRadius: 0.6, firstDegrees);
    }

    private static (double X, double Y)[] Polygon(int corners, double radius, double firstDegrees) =>
        [.. Enumerable.Range(0, corners).Select(corner => At(radius, firstDegrees + 360.0 * corner / corners))];

    private static (double X, double Y)[] HalfDisc(int upwards)
    {
        var arc = Polygon(16, radius: 1.25, firstDegrees: 0).Where(corner => corner.Y >= 0);
        return [.. arc.Select(corner => (corner.X, Math.Round(upwards * (corner.Y - 0.55), 3)))];
    }

    private static (double X, double Y)[] Star(int arms, double radius, double innerRadius, double firstDegrees)
    {
        var tips = Polygon(arms, radius, firstDegrees);
        var notches = Polygon(arms, innerRadius, firstDegrees + 180.0 / arms);
        return [.. tips.Zip(notches).SelectMany(arm => new[] { arm.First, arm.Second })];
    }

    // The rounding hides the last bits of the sine, which differ between platforms.
    private static (double X, double Y) At(double radius, double degrees)
    {
        var (sine, cosine) = double.SinCosPi(degrees / 180);
        return (Math.Round(radius * cosine, 3), Math.Round(radius * sine, 3));
    }
}
