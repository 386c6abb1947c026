using SkiaSharp;

namespace ThzRepro.Figures;

/// <summary>
/// A result with two swept settings, as a heat map for each series of its file. A panel's entries are the map's rows.
/// All maps have the same colours, so that they can be compared.
/// </summary>
internal sealed class MapChart : Chart
{
    private readonly List<string> rowValues;

    public MapChart(Result result, Sweep rowSweep)
        : base(result, MapsOf(result), result.Spec.Appearance with { Legend = LegendPlace.None })
    {
        var appearance = result.Spec.Appearance;
        var sweep = result.Plan.Experiment.Sweep;
        var columnValues = InOrder(sweep);
        var stepOfValue = sweep.Values.Index().ToDictionary(value => value.Item, value => value.Index);
        Steps = columnValues.ConvertAll(value => stepOfValue[value]);

        // The rows are taken from the series, since a manifest lists them there.
        var rows = result.Plan.Experiment.Series.Select(series => series.Row!.Value).Distinct();
        rowValues = InOrder(rowSweep with { Values = [.. rows] });

        Bar = MetricAxis.ForColours(result, Layout.VerticalSteps);
        var barRoom = ColourBar.RoomFor(Bar);

        // The colour bar takes the room of about two steps.
        var horizontal = StepAxis.Of(sweep.Setting, columnValues, appearance.SweepLabel, Layout.HorizontalSteps - 2);
        var vertical = StepAxis.Of(rowSweep.Setting, rowValues, appearance.RowLabel, Layout.VerticalSteps);
        Frame = Layout.FrameFor(horizontal, vertical, barRoom);
    }

    public override Frame Frame { get; }

    /// <summary>The axis of the colour bar.</summary>
    public ChartAxis Bar { get; }

    /// <summary>For each column from the left, the index of its value in the sweep.</summary>
    public IReadOnlyList<int> Steps { get; }

    protected override string FlagMark => "Ring";

    public override string SmallPrint => Result.Provenance;

    public override IEnumerable<string> Texts => base.Texts.Append(Bar.Label);

    /// <summary>The radius of a ring that fits into a cell.</summary>
    public float RingRadius
    {
        get
        {
            var shorterSide = Math.Min(Frame.Box.Width / Steps.Count, Frame.Box.Height / rowValues.Count);
            return Math.Clamp(0.3f * shorterSide, 1, Pen.RingRadius);
        }
    }

    /// <summary>A row's place on the vertical axis.</summary>
    public int PlaceOf(PanelEntry row) => rowValues.IndexOf(Result.Plan.Experiment.Series[row.Series].Row!.Value);

    /// <summary>A row's points from left to right, as indices in the plan.</summary>
    public int[] PointsOf(PanelEntry row) => [.. Steps.Select(step => row.Series * Result.Plan.SweepLength + step)];

    /// <summary>Whether a point's cell is so dark that a ring on it must be white.</summary>
    public bool IsDark(int point) => ShareOf(point) < 0.55;

    protected override void DrawPanel(SKCanvas canvas, Panel panel)
    {
        foreach (var row in panel.Entries)
            DrawRow(canvas, row);
        Frame.Draw(canvas, withGrid: false);
        ColourBar.Draw(canvas, Bar, Frame, Layout.Width);
    }

    private static List<Panel> MapsOf(Result result)
    {
        var all = result.Plan.Experiment.Series;
        var maps = MapRows.Maps(all);
        return maps.ConvertAll(MapOf);

        Panel MapOf(List<int> rows)
        {
            var panel = all[rows[0]].Panel;
            var neighbours = maps.Select(map => map[0]).Where(first => all[first].Panel == panel).ToList();
            var label = Legends.Of(result, neighbours)[neighbours.IndexOf(rows[0])];
            var entries = rows.ConvertAll(row => new PanelEntry(row, result.Layout.Legends[row], Pen.Neutral));
            return new(panel == "" ? label : $"{panel}: {label}", entries);
        }
    }

    // Numbers rise along an axis. If there are words among them, all keep the order of the file.
    private static List<string> InOrder(Sweep sweep)
    {
        double NumberOf(string value) => SweepReader.NumberOf(sweep.Setting, value);
        return sweep.Values.Select(NumberOf).Any(double.IsNaN)
            ? [.. sweep.Values]
            : [.. sweep.Values.OrderBy(NumberOf)];
    }

    private double ShareOf(int point) => Math.Clamp(Bar.ShareAt(Bar.DrawnPlaceOf(Result.Points[point].Value)), 0, 1);

    private void DrawRow(SKCanvas canvas, PanelEntry row)
    {
        var y = PlaceOf(row);
        foreach (var (x, point) in PointsOf(row).Index())
        {
            var topLeft = Frame.At(x - 0.5, y + 0.5);
            var bottomRight = Frame.At(x + 0.5, y - 0.5);
            ColourBar.Fill(canvas, new(topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y), ShareOf(point));
            if (!Result.Points[point].RestsOnFewTrials)
                continue;

            var pen = Pen.Neutral with { Color = IsDark(point) ? "#FFFFFF" : Colours.Black };
            pen.DrawRing(canvas, Frame.At(x, y), RingRadius);
        }
    }
}
