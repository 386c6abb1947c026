namespace ThzRepro.Figures;

/// <summary>
/// The points of one series, sorted by what is drawn at them. A point that a few trials carry gets a ring, a faint line
/// and no band. Each point is its index in the plan, and they run from left to right.
/// </summary>
internal sealed class Curve
{
    public const float FaintOpacity = 0.55f;
    public const float BarOpacity = 0.3f;
    public const float BarWidth = 5;

    private const int MostMarkers = 16;
    private const int MarkersOfLongSweep = 10;
    private const int MostRings = 64;
    private const int MostPointsOfBoldLine = 1000;

    private readonly Result result;
    private readonly int series;
    private readonly int[] points;

    public Curve(Result result, SweepAxis sweep, int series)
    {
        this.result = result;
        this.series = series;
        var length = result.Plan.SweepLength;
        var all = Enumerable.Range(series * length, length).OrderBy(sweep.X).ToArray();

        // Beyond each end of the axis, only the nearest point matters: the line leads towards it.
        var axis = sweep.Axis;
        var first = Math.Max(0, Array.FindLastIndex(all, point => sweep.X(point) <= axis.Low));
        var beyond = Array.FindIndex(all, point => sweep.X(point) >= axis.High);
        var near = beyond < 0 ? all[first..] : all[first..(beyond + 1)];
        points = Array.FindAll(near, point => sweep.X(point) >= axis.Floor && sweep.X(point) <= axis.Ceiling);
    }

    public float LineWidth => points.Length > MostPointsOfBoldLine ? 0.8f : Pen.LineWidth;

    /// <summary>The stretches that get the usual line.</summary>
    public IEnumerable<int[]> SoundStretches => Stretches(flagged: false);

    /// <summary>The stretches that get the faint line.</summary>
    public IEnumerable<int[]> FlaggedStretches => Stretches(flagged: true);

    /// <summary>The stretches that get the 95 % band.</summary>
    public IEnumerable<int[]> Bands => HasIntervals ? SoundStretches : [];

    /// <summary>A band needs two neighbours, so a point without a sound one shows its interval as a bar.</summary>
    public int[] Bars => HasIntervals ? PointsWhere(IsAloneAmongFlagged) : [];

    public int[] Marked => PointsWhere(HasMarker);

    public int[] Ringed => PointsWhere(place => IsFlagged(place) && (HasMarker(place) || points.Length <= MostRings));

    private bool HasIntervals => result.Plan.Experiment.Trials > 1 && result.Spec.Appearance.ShowsBands;

    private int[] PointsWhere(Func<int, bool> holdsAtPlace) => [.. points.Where((_, place) => holdsAtPlace(place))];

    private bool IsFlagged(int place) => result.Points[points[place]].RestsOnFewTrials;

    private bool IsAloneAmongFlagged(int place)
    {
        var hasSoundLeft = place > 0 && !IsFlagged(place - 1);
        var hasSoundRight = place + 1 < points.Length && !IsFlagged(place + 1);
        return !IsFlagged(place) && !hasSoundLeft && !hasSoundRight;
    }

    // A long sweep has about ten markers, and none if there is no other curve to tell it from and none was chosen.
    private bool HasMarker(int place)
    {
        var all = result.Plan.Experiment.Series;
        var needsMarkers = all.Count > 1 || all[series].Marker != "";
        return points.Length <= MostMarkers || (needsMarkers && place % (points.Length / MarkersOfLongSweep) == 0);
    }

    // The longest runs of line segments of one kind. A segment is flagged if either of its ends is.
    private IEnumerable<int[]> Stretches(bool flagged)
    {
        var start = 0;
        for (var end = 1; end <= points.Length; end++)
        {
            if (end < points.Length && (IsFlagged(end - 1) || IsFlagged(end)) == flagged)
                continue;
            if (end - start > 1)
                yield return points[start..end];
            start = end;
        }
    }
}
