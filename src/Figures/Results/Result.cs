namespace ThzRepro.Figures;

/// <summary>A figure whose trials are all there.</summary>
internal sealed class Result(FigureSpec spec, Plan plan, IEnumerable<Sample[]> trials, string version)
{
    private Summary? summary;
    private IReadOnlyList<Interval>? points;

    public FigureSpec Spec { get; } = spec;

    public Plan Plan { get; } = plan;

    /// <summary>The trials in order, read afresh each time.</summary>
    public IEnumerable<Sample[]> Trials { get; } = trials;

    /// <summary>The version that computed the trials.</summary>
    public string Version { get; } = version;

    public Layout Layout { get; } = new(plan);

    public Summary Summary => summary ??= new(Plan.Experiment.Metric, Trials);

    public IReadOnlyList<Interval> Points => points ??= Summary.Points();

    /// <summary>Whether every curve is exactly flat, which means that the swept setting plays no part with these settings.</summary>
    public bool SweepIsIdle => Plan.SweepLength > 1 && Points.Chunk(Plan.SweepLength).All(curve => curve.All(point => Math.Abs(point.Value - curve[0].Value) <= 1e-12 * Math.Abs(point.Value)));

    /// <summary>The seed and the trial count, for small print.</summary>
    public string Provenance => Plan.Experiment.Metric.IsRandom
        ? FormattableString.Invariant($"{Identity.Product} {Version}, {Spec.Name}, seed {Plan.Experiment.Seed}, {Plan.Experiment.Trials} trial{(Plan.Experiment.Trials == 1 ? "" : "s")}")
        : $"{Identity.Product} {Version}, {Spec.Name}, no random draws";

    /// <summary>How the SNR at a receive antenna relates to the paper's, for each channel in the figure. It is empty where there is no link.</summary>
    public string ReceivedSnr()
    {
        if (!Plan.Experiment.Metric.IsRandom)
            return "";
        string[] keys = ["frequency", "distance", "absorption", "antenna_gain_db"];
        var channels = Plan.Points.Index().DistinctBy(point => point.Item.Scenario.Configuration.Channel with { Blocks = 1, RaysPerCluster = 1 }).ToArray();
        var differing = keys.Select(Settings.Named).Where(setting => channels.DistinctBy(point => setting.Read(point.Item.Scenario.Configuration)).Count() > 1).ToArray();
        var offsets = channels.Where((_, index) => channels.Length <= 8 || index == 0 || index == channels.Length - 1).Select(point =>
        {
            var configuration = point.Item.Scenario.Configuration;
            var offset = Plan.ReceivedSnrDb(point.Index) - configuration.Sounding.SnrDb;
            var where = string.Join(", ", differing.Select(setting => setting.Describe(setting.Read(configuration))));
            var level = double.IsFinite(offset) ? FormattableString.Invariant($"SNR {(offset < 0 ? '−' : '+')} {Math.Abs(offset):F1} dB") : "no signal";
            return where == "" ? level : $"{level} at {where}";
        });
        return $"Received SNR per antenna: {string.Join("; ", offsets.Distinct())}.";
    }
}
