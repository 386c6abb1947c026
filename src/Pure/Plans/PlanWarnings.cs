using static System.FormattableString;

namespace ThzRepro;

/// <summary>What a user should know about a plan before it runs.</summary>
internal static class PlanWarnings
{
    private const double MostUsefulSnrDb = 110;
    private const int DrawsForPower = 8;

    // A ray this many beamwidths from every cell cannot be told as a few of them.
    private const double WidestGapInBeamwidths = 0.5;

    public static IEnumerable<string> Of(Plan plan)
    {
        string?[] warnings =
        [
            .. NearFieldWarnings.Of(plan),
            LoneSubcarrier(plan),
            ExtremeSnr(plan),
            .. LinkWarnings.Of(plan),
            .. AirWarnings.Of(plan),
            BadScale(plan),
            GapAtEndfire(plan),
            FeedbackForOwnDesign(plan),
            UnsharedPhaseShifters(plan),
            .. SourceRemarks.Warnings(plan),
            IdleSettings.InPlan(plan),
            IdleSettings.InTwinSeries(plan),
            .. HeavyTrials(plan),
        ];
        return warnings.OfType<string>().Distinct();
    }

    // Of the points that deserve a warning, each method gets that of its slowest.
    private static IEnumerable<string?> HeavyTrials(Plan plan)
    {
        var withChannel = plan.Points.Where(point => point.Usage.Has(Parts.Channel));
        foreach (var ofMethod in withChannel.GroupBy(point => point.Method))
        {
            var method = ofMethod.Key;
            var ofSources = ofMethod.GroupBy(point => point.Configuration.Channel.Source);
            var sizes = ofSources.SelectMany(points => SizesOf([.. points], plan.Experiment.Seed));
            var heavy = sizes.Where(size => TrialCost.Of(method, size).IsHeavy).ToList();
            if (heavy.Count > 0)
                yield return TrialCost.Warning(method, heavy.MaxBy(size => TrialCost.Of(method, size).Seconds));
        }
    }

    // The points have one source. Only the paper's has settings for its rays, and a user's own is not called for this.
    private static IEnumerable<ProblemSize> SizesOf(List<Point> points, long seed)
    {
        var first = points[0];
        var source = first.Configuration.Channel.Source;
        var canBeDrawn = !source.IsOwn && source is not { IsFile: true, Listed: null };
        var raysOfSource = canBeDrawn && source != ChannelSource.Paper ? first.DrawRays(seed, trial: 0).Count : 0;
        foreach (var point in points)
        {
            var channel = point.Configuration.Channel;
            var rays = channel.IsPapers ? channel.Clusters * channel.RaysPerCluster : raysOfSource;
            yield return ProblemSize.Of(point.Scenario) with
            {
                Rays = rays,
            };
        }
    }

    private static string? FeedbackForOwnDesign(Plan plan)
    {
        var withFeedback = plan
            .Points.Select(point => point.Configuration.Design)
            .Where(options => options.FeedbackEntries is not null);
        var own = withFeedback.Select(options => options.Design).Except(TransceiverDesign.BuiltIn).FirstOrDefault();
        if (own is null)
            return null;
        return $"The design {own.Name} gets the receiver's whole estimate. To be held to feedback_entries as ours are, "
            + "it must make its precoder from problem.AtTransmitter(), or from H_transmitter in Python and MATLAB.";
    }

    private static string? UnsharedPhaseShifters(Plan plan)
    {
        var wideband = plan.Points.Where(point =>
            point.Usage.Has(Parts.Design) && point.Scenario.Layout.Subcarriers > 1
        );
        var designs = wideband.Select(point => point.Configuration.Design.Design);
        if (designs.FirstOrDefault(design => design.SeesOneSubcarrier) is not { } own)
            return null;
        return $"The design {own.Name} sets its phase shifters anew for each subcarrier, which no hardware can, so it "
            + "has an unfair advantage over ours. A joint design gets all subcarriers at once.";
    }

    private static string? LoneSubcarrier(Plan plan)
    {
        if (plan.Experiment.Metric == Metrics.Throughput || plan.Points.Any(point => point.Configuration.HasRealUnits))
            return null;

        var channels = plan.Points.Select(point => point.Configuration.Channel).ToList();
        if (channels.All(channel => channel.Bandwidth == 0) || channels.Any(channel => channel.Subcarriers > 1))
            return null;
        return "The one subcarrier lies at the carrier, so the bandwidth changes nothing. Set subcarriers too.";
    }

    private static string? ExtremeSnr(Plan plan)
    {
        // In real units, the path's loss takes most of that ratio away.
        if (plan.Points.All(point => point.Configuration.HasRealUnits || point.Configuration.SnrDb <= MostUsefulSnrDb))
            return null;
        return "Above an SNR of about 110 dB, rounding limits most methods and the bounds, and their curves level off.";
    }

    private static string? BadScale(Plan plan)
    {
        var exposed = plan.Points.Where(point =>
            point.Method.DependsOnScale && !point.Configuration.Resolved.Estimators.Normalize
        );
        foreach (var sameChannel in exposed.GroupBy(point => point.Configuration.Channel))
        {
            var signalPower = sameChannel.First().Scenario.MeanEntryPower(plan.Experiment.Seed, DrawsForPower);
            var spoiled = sameChannel
                .Where(point => Normalisation.IsNeededAt(signalPower + point.Scenario.NoiseVariance))
                .ToList();
            if (spoiled.Count == 0)
                continue;

            var methods = string.Join(", ", spoiled.Select(point => point.Method.Name).Distinct());
            var size = Math.Sqrt(signalPower + spoiled[0].Scenario.NoiseVariance);
            return Invariant($"The pilots show a channel with entries of order {size:G2}. As printed, {methods} ")
                + "would start from gains of order 1 and use absolute tolerances, so this scale can spoil the curve. "
                + "Set normalize = true to scale the pilots first, and the estimate back.";
        }

        return null;
    }

    // At half-wavelength spacing the cell at −1 serves for +1 too, but only at the carrier.
    private static string? GapAtEndfire(Plan plan)
    {
        foreach (var point in plan.Points.Where(point => point.Method.Has(Traits.UsesGrid)))
        {
            var channel = point.Configuration.Channel;
            var staysOnGrid = channel.IsPapers && channel.Angles == AngleModel.OnGrid;
            if (staysOnGrid || channel.Subcarriers == 1)
                continue;

            var lowest = channel.RelativeFrequencies[0];
            if (HasGap(point.Scenario.Layout.ReceiveGrid, lowest) || HasGap(point.Scenario.Layout.TransmitGrid, lowest))
            {
                return "Below the carrier, the grid has no cell near the cosine +1, so estimators that use it miss "
                    + "rays from there. Set spacing = 0.499, which adds that cell.";
            }
        }

        return null;
    }

    private static bool HasGap(AngularGrid grid, double relativeFrequency)
    {
        if (grid.Columns > grid.ColumnSteps)
            return false;

        var spacing = grid.Array.Spacing * relativeFrequency;
        var toLastCell = grid.Array.Columns * spacing * 2 / grid.ColumnSteps;
        var toFirstCell = grid.Array.Columns * (1 - 2 * spacing);
        return Math.Min(toLastCell, toFirstCell) > WidestGapInBeamwidths;
    }
}
