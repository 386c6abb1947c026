namespace ThzRepro.Figures;

/// <summary>
/// An experiment whose every point has been checked. Running a trial of it is a pure function of the trial's number.
/// </summary>
internal sealed class Plan
{
    // Each piece holds the points that differ only in their transceiver, and so share one estimate.
    private readonly int[][] pieces;
    private readonly int[] pieceOfPoint;

    /// <exception cref="BadInputException">A point cannot be computed.</exception>
    public Plan(Experiment experiment)
    {
        var seriesCount = experiment.Series.Count;
        Require.Between(experiment.Trials, 1, Experiment.MostTrials, "trials");
        Require.Between(seriesCount, 1, Experiment.MostSeries, "The number of series");
        Require.Between(seriesCount * experiment.Sweep.Values.Count, 1, Experiment.MostPoints, "The number of points");

        Experiment = experiment.Metric.IsRandom ? experiment : experiment with { Trials = 1 };
        Points = Point.AllOf(experiment, experiment.Series).ToValueList();
        PlanChecks.Check(Points, Experiment);

        var byEstimate = Enumerable.Range(0, Points.Count).GroupBy(EstimateOf);
        pieces = [.. byEstimate.Select(group => group.ToArray())];
        pieceOfPoint = new int[Points.Count];
        foreach (var (piece, points) in pieces.Index())
            Array.ForEach(points, point => pieceOfPoint[point] = piece);
    }

    public Experiment Experiment { get; }

    /// <summary>The points, series by series, and each series along the sweep.</summary>
    public IReadOnlyList<Point> Points { get; }

    public int SweepLength => Experiment.Sweep.Values.Count;

    /// <summary>The names of the steps that are a user's own code, which no manifest can hold.</summary>
    public IEnumerable<string> OwnParts => Points.SelectMany(point => point.OwnParts).Distinct();

    /// <summary>What the user should know before the run.</summary>
    public IEnumerable<string> Warnings => PlanWarnings.Of(this);

    /// <summary>Facts about the run that need no action.</summary>
    public IEnumerable<string> Notes => PlanNotes.Of(this);

    /// <summary>The piece that a point belongs to. Pieces are independent, so threads can share a trial.</summary>
    public int PieceOf(int point) => pieceOfPoint[point];

    /// <summary>What decides a point's estimates.</summary>
    public EstimateKey EstimateOf(int point) =>
        new(
            Points[point].Method,
            Points[point].Procedure.SettingsOfEstimates,
            Experiment.Seed,
            Experiment.AbsorptionHash
        );

    /// <summary>A sample for every point.</summary>
    public Sample[] Run(int trial)
    {
        var samples = new Sample[Points.Count];
        foreach (var piece in pieces)
        {
            var begun = Begin(trial, piece[0]);
            foreach (var point in piece)
                samples[point] = Measure(begun, point);
        }

        return samples;
    }

    /// <summary>Starts a trial of a point's piece. Nothing is computed until it is measured.</summary>
    public Measurement Begin(int trial, int point) => Points[point].Procedure.Begin(trial);

    /// <summary>The sample of a point, from a trial that was begun for any point with its estimate.</summary>
    public Sample Measure(Measurement begun, int point)
    {
        var (value, weight) = Points[point].Procedure.Measure(begun);
        return new(value, weight);
    }
}
