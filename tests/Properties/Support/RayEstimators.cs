namespace ThzRepro.Tests;

/// <summary>Ĥ alone from the two estimators that find rays, without the work of describing those.</summary>
internal static class RayEstimators
{
    extension(Gridless)
    {
        public static ChannelEstimate Estimate(Observation pilots) => Method.Named("gridless").Estimate(pilots);
    }
}

internal static class AdaptiveEstimator
{
    extension(Adaptive)
    {
        public static ChannelEstimate Estimate(Observation pilots) => Method.Named("adaptive").Estimate(pilots);
    }
}
