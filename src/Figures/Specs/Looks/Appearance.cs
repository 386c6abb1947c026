namespace ThzRepro.Figures;

internal enum AxisScale
{
    Linear,
    Log,
}

internal enum LegendPlace
{
    Below,
    Above,
    Right,
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
    None,
}

/// <summary>What an experiment file says about its plot. What it leaves open is null or empty.</summary>
internal sealed record Appearance
{
    private const double MetresPerInch = 0.0254;

    private static readonly Units PrintedLength = new(
        "8.9 cm",
        [
            new("m"),
            new("cm", -2, ShownFrom: 0),
            new("mm", -3),
            new("in", Factor: MetresPerInch),
            new("pt", Factor: MetresPerInch / 72),
        ]
    );

    public static ValueKind<double> Widths { get; } = ValueKind.Quantity(PrintedLength, 0.05, 0.5);

    public static ValueKind<double> Heights { get; } = ValueKind.Quantity(PrintedLength, 0.03, 0.3);

    public static ValueKind<AxisScale> Scales { get; } = ValueKind.Choice<AxisScale>();

    public static ValueKind<LegendPlace> LegendPlaces { get; } = ValueKind.Choice<LegendPlace>();

    public string? SweepLabel { get; init; }

    /// <summary>The ends of the horizontal axis, in SI.</summary>
    public IReadOnlyList<double> SweepRange { get; init; } = [];

    public AxisScale? SweepScale { get; init; }

    /// <summary>The label of the vertical axis, or of a heat map's colour bar.</summary>
    public string? MetricLabel { get; init; }

    public AxisScale? MetricScale { get; init; }

    /// <summary>The label of a heat map's vertical axis.</summary>
    public string? RowLabel { get; init; }

    /// <summary>The width of the whole figure, in metres.</summary>
    public double? Width { get; init; }

    /// <summary>The height of one panel with the labels of its axes, in metres.</summary>
    public double? Height { get; init; }

    public LegendPlace? Legend { get; init; }

    public PanelRule? PanelBy { get; init; }

    public bool ShowsBands { get; init; } = true;

    public bool ShowsSmallPrint { get; init; } = true;

    /// <summary>Whether this metric gets a logarithmic axis.</summary>
    public bool IsLogarithmic(Metric metric) =>
        MetricScale is { } scale ? scale == AxisScale.Log : metric.Scale == ThzRepro.MetricScale.Logarithmic;
}
