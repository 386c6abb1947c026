using static System.FormattableString;

namespace ThzRepro;

/// <summary>What a user should know about a link in real units, and about its throughput.</summary>
internal static class LinkWarnings
{
    // The losses of two frequencies in a band may differ by this many dB before one subcarrier is too few.
    private const double MostUnevennessDb = 1;
    private const int FrequenciesTried = 16;

    public static IEnumerable<string> Of(Plan plan)
    {
        var links = plan.Points.Where(point => point.Configuration.HasRealUnits && point.Usage.HasPapersChannel);
        var scenarios = links.Select(point => point.Scenario).DistinctBy(scenario => scenario.Layout).ToList();
        Func<Scenario, string?>[] checks = [DefaultGain, ImpossibleElements, GainAboveOne, UnevenBand];
        var ofLinks = checks.Select(check => scenarios.Select(check).OfType<string>().FirstOrDefault());
        return ofLinks.Append(PilotsFillCoherenceTime(plan)).OfType<string>();
    }

    private static string? DefaultGain(Scenario scenario) =>
        Setting.Named("antenna_gain_db").IsDefaultIn(scenario.Configuration)
            ? "antenna_gain_db is the paper's 25 dBi, and counts for every element. Real elements have far less."
            : null;

    // An element of a plane has the area d², and so at most the gain 4π d²/λ².
    private static string? ImpossibleElements(Scenario scenario)
    {
        var layout = scenario.Layout;
        foreach (var array in new[] { layout.Receiver, layout.Transmitter })
        {
            var mostDb = PortableMath.ToDecibels(4 * Math.PI * array.Spacing * array.Spacing);
            if (array is not { Rows: > 1, Columns: > 1 } || layout.Model.AntennaGainDb <= Math.Ceiling(mostDb))
                continue;
            return Invariant($"antenna_gain_db is the gain of one element, here {layout.Model.AntennaGainDb} dBi. ")
                + Invariant($"At this spacing, an element of a plane has room for only {mostDb:F1} dBi.");
        }

        return null;
    }

    private static string? GainAboveOne(Scenario scenario)
    {
        var model = scenario.Layout.Model;
        var ofElements = model.AntennaGain * PathLoss.Amplitude(model.Carrier, model.Distance, absorption: 0);
        var share = ofElements * ofElements * scenario.Layout.Receiver.Count * scenario.Layout.Transmitter.Count;
        return share > 1
            ? $"At {Units.Length.Format(model.Distance)}, these gains would receive more power than was sent. "
                + "Friis' formula does not hold so near to such antennas, and the results there mean nothing."
            : null;
    }

    private static string? UnevenBand(Scenario scenario)
    {
        var model = scenario.Layout.Model;
        if (model.Subcarriers > 1 || model.Absorption is not null)
            return null;

        try
        {
            var absorption = scenario.With("subcarriers", FrequenciesTried).Layout.Absorption;
            var unevennessDb = 10 / PortableMath.Ln10 * (absorption.Max() - absorption.Min()) * model.Distance;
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
        if (plan.Experiment.Metric != Metrics.Throughput)
            return null;

        static bool IsFilled(Point point) =>
            point.Estimates && point.Scenario.PilotSeconds() >= point.Configuration.Design.CoherenceTime;
        if (plan.Points.FirstOrDefault(IsFilled) is not { } filled)
            return null;
        return Invariant($"The pilots take {filled.Scenario.PilotSeconds() * 1e6:G3} µs, which leaves nothing of the ")
            + "coherence_time for data. The throughput is 0 there.";
    }
}
