using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>What a user should know about a plan before it runs.</summary>
internal static class PlanWarnings
{
    private const double MostUsefulSnrDb = 110;
    private const int DrawsForPower = 8;

    public static IEnumerable<string> Of(Plan plan)
    {
        string?[] warnings =
        [
            PlaneWavesTooNear(plan),
            BoundOnCoupledArrays(plan),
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

    private static string? PlaneWavesTooNear(Plan plan)
    {
        var withPlaneWaves = plan.Points.Where(point =>
            point.Procedure.HasPapersChannel && !point.Scenario.Layout.IsSpherical
        );
        if (
            withPlaneWaves.FirstOrDefault(point => point.Number("distance") < point.Procedure.RayleighDistance)
            is not { } near
        )
            return null;
        return $"The link of {near.Text("distance")} is shorter than the arrays' Rayleigh distance of "
            + Invariant($"{near.Procedure.RayleighDistance:G3} m, so the plane-wave model is strained. ")
            + "Set wavefront = \"spherical\" to model the near field.";
    }

    private static string? BoundOnCoupledArrays(Plan plan)
    {
        var spherical = plan.Points.Where(point => point.IsBound && point.Scenario.Layout.IsSpherical);
        var links = spherical.DistinctBy(point => point.Scenario.Layout);
        if (links.FirstOrDefault(point => point.Procedure.HasCoupledArrays(plan.Experiment.Seed)) is not { } coupled)
            return null;
        return $"{coupled.Method.Name} takes the line of sight as a product of two responses. Here its rank is above "
            + "one, so this is the bound of a simpler channel, and estimators may stay well above it.";
    }

    // Of the points that deserve a warning, each method gets that of its slowest.
    private static IEnumerable<string> HeavyTrials(Plan plan)
    {
        var heavy = new List<(Method Method, double Seconds, string Sentence)>();
        foreach (
            var link in plan.Points.Where(point => point.Procedure.HasChannel).GroupBy(point => point.Scenario.Layout)
        )
        {
            var rays = link.First().Procedure.CountRays(plan.Experiment.Seed);
            foreach (var point in link)
            {
                if (point.Procedure.CostIfHeavy(rays) is var (seconds, sentence))
                    heavy.Add((point.Method, seconds, sentence));
            }
        }

        return heavy.GroupBy(cost => cost.Method).Select(costs => costs.MaxBy(cost => cost.Seconds).Sentence);
    }

    private static string? FeedbackForOwnDesign(Plan plan)
    {
        var own = plan.Points.FirstOrDefault(point =>
            point.Procedure.DesignIsOwn && point.Text("feedback_entries") != "all"
        );
        if (own is null)
            return null;
        return $"The design {own.Text("design")} gets the receiver's whole estimate. To be held to feedback_entries as "
            + "ours are, it must make its precoder from problem.AtTransmitter(), or from H_transmitter in Python and "
            + "MATLAB.";
    }

    private static string? UnsharedPhaseShifters(Plan plan)
    {
        var bySubcarrier = plan.Points.Where(point =>
            point.Procedure is { HasDesign: true, DesignSeesOneSubcarrier: true }
        );
        if (bySubcarrier.FirstOrDefault(IsWideband) is not { } own)
            return null;
        return $"The design {own.Text("design")} sets its phase shifters anew for each subcarrier, which no hardware "
            + "can, so it has an unfair advantage over ours. A joint design gets all subcarriers at once.";
    }

    private static string? LoneSubcarrier(Plan plan)
    {
        if (plan.Experiment.Metric.Traits.CountsTime || plan.Points.Any(point => point.Configuration.HasRealUnits))
            return null;
        if (plan.Points.All(point => point.Number("bandwidth") == 0) || plan.Points.Any(IsWideband))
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
        var exposed = plan.Points.Where(point => point.Method.Traits.DependsOnScale);
        foreach (var link in exposed.GroupBy(point => point.Scenario.Layout))
        {
            var signalPower = link.First().Procedure.MeanEntryPower(plan.Experiment.Seed, DrawsForPower);
            var spoiled = link.Where(point => point.Procedure.IsSpoiledBy(signalPower)).ToList();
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

    private static string? GapAtEndfire(Plan plan)
    {
        static bool StaysOnGrid(Point point) => point.Procedure.HasPapersChannel && point.Text("angles") == "on-grid";
        var exposed = plan.Points.Where(point =>
            point.Method.Traits.UsesGrid && IsWideband(point) && !StaysOnGrid(point)
        );
        if (!exposed.Any(point => point.Procedure.HasGapAtEndfire))
            return null;
        return "Below the carrier, the grid has no cell near the cosine +1, so estimators that use it miss rays from "
            + "there. Set spacing = 0.499, which adds that cell.";
    }

    private static bool IsWideband(Point point) => point.Number("subcarriers") > 1;
}
