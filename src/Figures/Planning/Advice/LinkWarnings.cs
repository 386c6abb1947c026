using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>What a user should know about a link in real units, and about its throughput.</summary>
internal static class LinkWarnings
{
    // The losses of two frequencies in a band may differ by this many dB before one subcarrier is too few.
    private const double MostUnevennessDb = 1;
    private const int FrequenciesTried = 16;

    public static IEnumerable<string> Of(Plan plan)
    {
        var real = plan.Points.Where(point => point.Configuration.HasRealUnits && point.Procedure.HasPapersChannel);
        var links = real.DistinctBy(point => point.Scenario.Layout).ToList();
        Func<Point, string?>[] checks =
        [
            DefaultGain,
            ImpossibleElements,
            GainAboveOne,
            link => UnevenBand(link, plan.Experiment),
        ];
        var ofLinks = checks.Select(check => links.Select(check).OfType<string>().FirstOrDefault());
        return ofLinks.Append(PilotsFillCoherenceTime(plan)).OfType<string>();
    }

    private static string? DefaultGain(Point link) =>
        Setting.Named("antenna_gain_db").IsDefaultIn(link.Configuration)
            ? "antenna_gain_db is the paper's 25 dBi, and counts for every element. Real elements have far less."
            : null;

    // An element of a plane has the area d², and so at most the gain 4π d²/λ².
    private static string? ImpossibleElements(Point link)
    {
        var gainDb = link.Number("antenna_gain_db");
        foreach (var array in new[] { link.Scenario.Layout.Receiver, link.Scenario.Layout.Transmitter })
        {
            var mostDb = PortableMath.ToDecibels(4 * Math.PI * array.Spacing * array.Spacing);
            if (array is not { Rows: > 1, Columns: > 1 } || gainDb <= Math.Ceiling(mostDb))
                continue;
            return Invariant($"antenna_gain_db is the gain of one element, here {gainDb} dBi. ")
                + Invariant($"At this spacing, an element of a plane has room for only {mostDb:F1} dBi.");
        }

        return null;
    }

    private static string? GainAboveOne(Point link) =>
        link.Procedure.ReceivedShare > 1
            ? $"At {link.Text("distance")}, these gains would receive more power than was sent. "
                + "Friis' formula does not hold so near to such antennas, and the results there mean nothing."
            : null;

    private static string? UnevenBand(Point link, Experiment experiment)
    {
        if (link.Number("subcarriers") > 1 || link.Text("absorption") != "auto")
            return null;

        try
        {
            var finer = Assignment.Parse($"subcarriers={FrequenciesTried}").ApplyTo(link.Configuration);
            var absorption = Procedure
                .OfPoints([(link.Method, finer)], link.Metric, experiment.Absorption, experiment.Seed)[0]
                .Absorption;
            var unevennessDb = 10 / PortableMath.Ln10 * (absorption.Max() - absorption.Min()) * link.Number("distance");
            return unevennessDb > MostUnevennessDb
                ? Invariant($"The air's loss varies by {unevennessDb:F0} dB across the band, but the one subcarrier ")
                    + "has only that of the carrier. Set subcarriers, to 16 or more."
                : null;
        }
        catch (BadInputException)
        {
            // The band's edges lie beyond the data for the air or the walls, so nothing can be said of them.
            return null;
        }
    }

    private static string? PilotsFillCoherenceTime(Plan plan)
    {
        static bool IsFilled(Point point) =>
            point.Estimates && point.Procedure.PilotSeconds >= point.Number("coherence_time");
        if (!plan.Experiment.Metric.Traits.CountsTime || plan.Points.FirstOrDefault(IsFilled) is not { } filled)
            return null;
        return Invariant($"The pilots take {filled.Procedure.PilotSeconds * 1e6:G3} µs, which leaves nothing of the ")
            + "coherence_time for data. The throughput is 0 there.";
    }
}
