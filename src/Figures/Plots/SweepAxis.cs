namespace ThzRepro.Figures;

/// <summary>The horizontal axis of a plot of curves, and where the points lie along it.</summary>
internal sealed class SweepAxis
{
    private const double MarginShare = 0.025;
    private const double MarginAroundOneValue = 0.5;

    // Two gaps that differ by less than this share are equal but for rounding.
    private const double RoundingShare = 1e-6;

    // Values are the ticks only if their labels are this short.
    private const int MostLettersOfTick = 5;

    private readonly Result result;
    private readonly bool isLogarithmic;

    // Each point's value in the axis' unit, or NaN if it has none.
    private readonly double[] numbers;

    // The places of the lowest and the highest of them.
    private readonly double first;
    private readonly double last;

    public SweepAxis(Result result, int mostSteps)
    {
        this.result = result;
        var appearance = result.Spec.Appearance;
        var sweep = result.Plan.Experiment.Sweep;
        var column = result.Layout.Axis;
        var inSi = result.Plan.Points.Select(column.Number).ToArray();
        if (inSi.Any(double.IsNaN) && column != Column.FeedbackBits)
        {
            numbers = Array.ConvertAll(inSi, _ => double.NaN);
            last = sweep.Values.Count - 1;
            Axis = StepAxis.Of(sweep.Setting, sweep.Values, appearance.SweepLabel, mostSteps);
            return;
        }

        isLogarithmic = appearance.SweepScale == AxisScale.Log;
        Unit = AxisUnit.For(column.Units, [.. inSi.Where(double.IsFinite)]);
        numbers = Array.ConvertAll(inSi, Unit.FromSi);
        var values = numbers.Where(double.IsFinite).Distinct().Order().ToList();
        first = PlaceOf(values[0]);
        last = PlaceOf(values[^1]);
        Axis = AxisOfNumbers(values, mostSteps);
        Marks = [.. result.Spec.Marks.Select(MarkAt).Where(mark => Axis.Contains(mark.Place))];
    }

    public ChartAxis Axis { get; }

    public AxisUnit Unit { get; } = AxisUnit.None;

    /// <summary>The values of the sweep that get a vertical line.</summary>
    public IReadOnlyList<AxisTick> Marks { get; } = [];

    /// <summary>Whether a point's place follows from its number in the table.</summary>
    public bool HasNumber(int point) => !double.IsNaN(numbers[point]);

    /// <summary>A point's place along the axis.</summary>
    public double X(int point)
    {
        if (HasNumber(point))
            return PlaceOf(numbers[point]);

        // Words stand at equal distances. So does a reference that needs no feedback, which spans the other series.
        var step = point % result.Plan.SweepLength;
        var lastStep = Math.Max(1, result.Plan.SweepLength - 1);
        return first + (last - first) * step / lastStep;
    }

    /// <summary>The place of any value of the swept setting.</summary>
    public double PlaceOfValue(string value)
    {
        var inSi = SweepReader.NumberOf(result.Plan.Experiment.Sweep.Setting, value);
        return PlaceOf(Unit.FromSi(inSi));
    }

    private double PlaceOf(double number) => ChartAxis.PlaceOf(number, isLogarithmic);

    private AxisTick MarkAt(string mark) => new(PlaceOfValue(mark), mark);

    private ChartAxis AxisOfNumbers(List<double> values, int mostSteps)
    {
        var label = result.Spec.Appearance.SweepLabel ?? Unit.Label(result.Layout.Axis.Label);
        var (left, right) = Range();
        var areWhole = values.All(double.IsInteger);
        var axis = ChartAxis.Of(label, left, right, isLogarithmic, mostSteps, areWhole);

        // Values such as 8, 12, 16, or 8, 16, 32 on a logarithmic axis, are better ticks than round numbers.
        var atValues = values.ConvertAll(value => new AxisTick(PlaceOf(value), AxisTicks.Text(value)));
        var areShort = atValues.All(tick => tick.Text.Length <= MostLettersOfTick);
        var areFew = values.Count > 2 && values.Count <= mostSteps;
        var isFitted = result.Spec.Appearance.SweepRange.Count == 0;
        return isFitted && areFew && areShort && AreEvenlySpaced(atValues) ? axis with { Ticks = atValues } : axis;
    }

    private bool AreEvenlySpaced(List<AxisTick> ticks)
    {
        var gap = (last - first) / (ticks.Count - 1);
        return ticks.Index().All(tick => Math.Abs(tick.Item.Place - first - tick.Index * gap) < RoundingShare * gap);
    }

    private (double Left, double Right) Range()
    {
        if (result.Spec.Appearance.SweepRange is [var low, var high])
            return (PlaceOf(Unit.FromSi(low)), PlaceOf(Unit.FromSi(high)));

        var aroundOneValue = Math.Max(MarginAroundOneValue, 0.1 * Math.Abs(first));
        var margin = last > first ? MarginShare * (last - first) : aroundOneValue;
        return (first - margin, last + margin);
    }
}
