namespace ThzRepro.Figures;

/// <summary>
/// The paper's SNR leaves out the channel. Most other papers plot the SNR at one receive antenna, E‖H‖²/(N_T N_R σ²).
/// This says how the two differ.
/// </summary>
internal static class ReceivedSnr
{
    private const int DrawsForPower = 100;

    // A figure with more channels than this, as in a sweep over the distance, shows only its first and last.
    private const int MostChannels = 8;

    /// <summary>A sentence with the difference for each channel of a plan, or an empty text.</summary>
    public static string Describe(Plan plan)
    {
        if (!plan.Experiment.Metric.IsRandom)
            return "";

        // One point stands for each channel. Blocks and diffuse rays do not change a channel's mean power.
        var points = plan
            .Points.Where(point => !point.Configuration.HasRealUnits)
            .DistinctBy(point => point.Configuration.OnlyChannelLevel())
            .ToList();
        if (points.Count == 0)
            return "";

        var differing = Setting.Basic.Where(setting => setting.SetsChannelPower && Varies(setting, points)).ToList();
        var shown = points.Count <= MostChannels ? points : [points[0], points[^1]];
        var levels = shown.Select(point => DescribeOne(point, plan.Experiment.Seed, differing));
        var hasEbN0 = points.Any(point => point.Text("ebn0_db") != "none");
        var meaning = hasEbN0 ? " Here the SNR is Eb/N0 times the bits of all streams, over transmit_power." : "";
        return $"Received SNR per antenna: {string.Join("; ", levels.Distinct())}.{meaning}";
    }

    private static bool Varies(Setting setting, List<Point> points) =>
        points.DistinctBy(point => setting.Read(point.Configuration)).Count() > 1;

    private static string DescribeOne(Point point, long seed, List<Setting> differing)
    {
        var offsetDb = PortableMath.ToDecibels(point.Procedure.MeanEntryPower(seed, DrawsForPower));
        var sign = offsetDb < -1e-9 ? '−' : '+';
        var level = double.IsFinite(offsetDb)
            ? FormattableString.Invariant($"SNR {sign} {Math.Abs(offsetDb):F1} dB")
            : "no signal";
        var where = string.Join(", ", differing.Select(setting => setting.Describe(setting.Read(point.Configuration))));
        return where == "" ? level : $"{level} at {where}";
    }
}
