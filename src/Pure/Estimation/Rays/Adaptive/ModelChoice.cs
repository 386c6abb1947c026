using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>The model that the pilots speak for.</summary>
/// <param name="Explanation">The channel between arrays with ideal elements.</param>
/// <param name="Calibration">The elements' gains, or null if they are ideal.</param>
internal sealed record ModelChoice(IExplanation Explanation, CalibratedFit? Calibration)
{
    public static ModelChoice Of(Observation observation)
    {
        if (observation.Adcs.Count == 0)
            return OfWhite(observation.Whitened());

        // The richer models know only Gaussian noise. For rays alone, the converters' true likelihood is better.
        var isLikeNoise = RoundingTest.IsLikeNoise(observation);
        if (isLikeNoise)
        {
            var asNoise = OfWhite(observation.Whitened());
            if (asNoise is not { Explanation: SpecularExplanation { HasRanges: false }, Calibration: null })
                return asNoise;
        }

        var rays = QuantisedSearch.Solve(observation);
        if (!isLikeNoise && ConverterExplanation.Suits(rays))
            return new(new ConverterExplanation(observation, rays), Calibration: null);
        return new(new SpecularExplanation(rays), Calibration: null);
    }

    // A search for many rays on many subcarriers takes long, and a few of them already show a dense part.
    private static ModelChoice OfWhite(Observation white)
    {
        for (var count = FirstSubcarriersTried; 2 * count < white.Subcarriers; count *= SubcarrierGrowth)
        {
            var spread = ValueList.Build(count, index => (2 * index + 1) * white.Subcarriers / (2 * count));
            if (new ModelSearch(white.AtSubcarriers(spread)).IfDenseThenFor(white) is { } dense)
                return dense;
        }

        return new ModelSearch(white).Run();
    }
}
