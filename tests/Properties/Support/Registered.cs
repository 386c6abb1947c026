using Role = ThzRepro.Traits.Role;

namespace ThzRepro.Tests;

/// <summary>
/// The built-in parts and settings, and what they declare about themselves. The laws reach the registries only through
/// this class, so a new part gets the laws of its kind by being registered.
/// </summary>
internal static class Registered
{
    public static IReadOnlyList<Method> AllMethods => Methods.All;

    public static IReadOnlyList<Method> Estimators => InRole(Role.Estimator);

    /// <summary>The estimators that need nothing but pilots.</summary>
    public static IReadOnlyList<Method> Untrained => [.. Estimators.Where(method => !method.Declared.IsTrained)];

    public static IReadOnlyList<Method> Bounds => InRole(Role.Bound);

    /// <summary>The metrics that the core computes. A time needs a runner's clock.</summary>
    public static IReadOnlyList<Metric> AllMetrics => [.. Metrics.All.Where(metric => !metric.Declared.IsTimed)];

    public static IReadOnlyList<ChannelSource> Sources => ChannelSource.BuiltIn;

    public static IReadOnlyList<TrainingBeams> Beams => TrainingBeams.BuiltIn;

    public static IReadOnlyList<TransceiverDesign> Designs => TransceiverDesign.BuiltIn;

    /// <summary>The designs that have RF chains and phase shifters.</summary>
    public static IReadOnlyList<TransceiverDesign> HybridDesigns => [.. Designs.Where(design => !design.IsDigital)];

    public static IReadOnlyList<Setting> Settings => Setting.All;

    /// <summary>All estimators, ready for a link's pilots. Those that learn have done so on its channels.</summary>
    public static IReadOnlyList<Method> EstimatorsFor(Link link)
    {
        var training = link.Scenario.DrawTrainingSet(link.Seed);
        return [.. Estimators.Select(method => Method.Of(method.Estimator.TrainedOn(training)))];
    }

    public static bool WorksWithoutNoiseLevel(Method method) => method.Declared.WorksWithoutNoiseLevel;

    public static bool FindsRays(Method method) => method.Declared.FindsRays;

    /// <summary>
    /// Whether NaN may stand for "no value". A bound does not exist if the pilots cannot tell the unknowns apart, and a
    /// model of the air may end at some frequency.
    /// </summary>
    public static bool MayHaveNoValue(Method method) => method.Declared.Role is Role.Bound or Role.Air;

    public static bool CanMeasure(Metric metric, Method method) => metric.Declared.Takes(method.Declared);

    /// <summary>The values that one trial can have. For a metric in dB, a trial gives a ratio.</summary>
    public static (double Least, double Most) RangeOf(Metric metric) =>
        metric.Scale == MetricScale.Decibels
            ? (0, double.PositiveInfinity)
            : (metric.Declared.Least, metric.Declared.Most);

    /// <summary>Whether a setting takes this value, whatever the other settings are.</summary>
    public static bool Allows(Setting setting, string value) => Refusal.Of(() => setting.To(value)) is null;

    private static Method[] InRole(Role role) => [.. Methods.All.Where(method => method.Declared.Role == role)];
}
