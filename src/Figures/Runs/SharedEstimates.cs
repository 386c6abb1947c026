namespace ThzRepro.Figures;

/// <summary>
/// Lets later figures use the estimates of the running one. BL's estimate for a figure of errors, for example, is also
/// the one from which a figure of rates designs its transceiver. Such points are measured and stored at once, so no
/// estimate waits in memory, and a stop loses none.
/// </summary>
internal sealed class SharedEstimates
{
    private readonly Plan plan;
    private readonly List<(TrialWork Work, int?[] PieceOfPoint)> followers = [];

    public SharedEstimates(Plan plan, IEnumerable<TrialWork> later)
    {
        this.plan = plan;
        if (plan.Experiment.Metric.Traits.IsTimed)
            return;

        var pieceOfEstimate = new Dictionary<EstimateKey, int?>();
        foreach (var point in Enumerable.Range(0, plan.Points.Count).Where(point => plan.Points[point].Estimates))
            pieceOfEstimate[plan.EstimateOf(point)] = plan.PieceOf(point);

        // An estimate is timed only in its own figure's turn, when it runs alone and has been warmed up.
        foreach (var work in later.Where(work => !work.Job.IsTimed))
        {
            var estimates = Enumerable.Range(0, work.Plan.Points.Count).Select(work.Plan.EstimateOf);
            var pieces = estimates.Select(estimate => pieceOfEstimate.GetValueOrDefault(estimate)).ToArray();
            if (pieces.Any(piece => piece is not null))
                followers.Add((work, pieces));
        }
    }

    /// <summary>The points that later work lacks in this trial, and whose estimates this part computes.</summary>
    public IEnumerable<Passenger> PassengersOf(TrialPart part)
    {
        var computed = part.Points.Select(plan.PieceOf).ToHashSet();
        foreach (var (work, pieceOfPoint) in followers)
        {
            bool IsComputed(int point) => pieceOfPoint[point] is { } piece && computed.Contains(piece);
            var points = work.MissingIn(part.Trial).Where(IsComputed).ToValueList();
            if (points.Count > 0)
                yield return new Passenger(work.Job, new TrialPart(part.Trial, points), pieceOfPoint);
        }
    }
}
