namespace ThzRepro.Figures;

/// <summary>
/// All that decides a point's channel, pilots and estimate in each trial. Points with equal keys can share them, even
/// if they belong to different figures or metrics.
/// </summary>
internal sealed record EstimateKey(Method Method, Configuration Configuration, long Seed, string AbsorptionHash);
