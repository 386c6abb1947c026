namespace ThzRepro;

/// <summary>What a part declares about itself. Checks, warnings and plots go by this, and never by its name.</summary>
internal static class Traits
{
    /// <summary>What a method gives in a trial.</summary>
    public enum Role
    {
        /// <summary>An estimate, from the pilots alone.</summary>
        Estimator,

        /// <summary>A lower bound on the squared error.</summary>
        Bound,

        /// <summary>The true channel.</summary>
        Oracle,

        /// <summary>The gain of one analog beam. It has no channel.</summary>
        Beam,

        /// <summary>The absorption of the air alone.</summary>
        Air,
    }

    /// <summary>The traits of a method.</summary>
    /// <param name="Label">Its name in a legend.</param>
    /// <param name="Description">What it does, for the tool's list.</param>
    public sealed record OfMethod(string Label, string Description)
    {
        public Role Role { get; init; } = Role.Estimator;

        public IReadOnlyList<Option> Options
        {
            get;
            init => field = value.ToValueList();
        } = ValueList.Of<Option>();

        /// <summary>Whether it is a user's own code.</summary>
        public bool IsOwn { get; init; }

        /// <summary>Whether it learns from training channels before the trials.</summary>
        public bool IsTrained { get; init; }

        /// <summary>Whether it learns nothing from the pilots or the noise, so that a sweep trains it once.</summary>
        public bool LearnsFromChannelsAlone { get; init; }

        /// <summary>Whether it may run with noise_known = false, or on a file without noise_variance.</summary>
        public bool WorksWithoutNoiseLevel { get; init; }

        /// <summary>Whether no slice helps with another. Threads then share the slices of a measurement.</summary>
        public bool TakesSlicesAlone { get; init; }

        /// <summary>Whether it describes the channel by cells of the angular grid, and so has a beamspace.</summary>
        public bool UsesGrid { get; init; }

        /// <summary>Whether its memory grows with the square of M_R M_T, and its time with the cube.</summary>
        public bool IsCubic { get; init; }

        /// <summary>Whether it expects channel gains near 1. It then has the option normalize.</summary>
        public bool DependsOnScale { get; init; }

        /// <summary>Whether it scans all directions, and has the rays among its further outputs.</summary>
        public bool FindsRays { get; init; }

        /// <summary>Whether 0.1.0 had it. A newer method gives way to a user's own one of the same name.</summary>
        public bool ReservesItsName { get; init; }

        /// <summary>For a bound, whether it takes the rays' directions as unknown, and so bounds them too.</summary>
        public bool BoundsDirections { get; init; }

        /// <summary>For a bound, the most rays that it takes from a source other than the paper's.</summary>
        public int MostRays { get; init; }
    }

    /// <summary>The traits of a metric.</summary>
    /// <param name="Description">What it measures, for the tool's list.</param>
    public sealed record OfMetric(string Description)
    {
        /// <summary>The methods that it can measure.</summary>
        public IReadOnlyList<Role> Accepts
        {
            get;
            init => field = value.ToValueList();
        } = ValueList.Of(Role.Estimator, Role.Oracle);

        public IReadOnlyList<Option> Options
        {
            get;
            init => field = value.ToValueList();
        } = ValueList.Of<Option>();

        /// <summary>Whether it is a user's own code.</summary>
        public bool IsOwn { get; init; }

        /// <summary>The least value that it can have, in the unit of its column. No interval goes below it.</summary>
        public double Least { get; init; } = double.NegativeInfinity;

        /// <summary>The greatest value that it can have. No interval goes above it.</summary>
        public double Most { get; init; } = double.PositiveInfinity;

        /// <summary>Whether its trials have denominators of their own.</summary>
        public bool IsRatio { get; init; }

        /// <summary>Whether it depends on the modulation.</summary>
        public bool CountsBits { get; init; }

        /// <summary>Whether it counts seconds: it then depends on the bandwidth, and pays for the pilots.</summary>
        public bool CountsTime { get; init; }

        /// <summary>Whether its trials are squared errors, and a point is the root of their mean.</summary>
        public bool IsRootMeanSquare { get; init; }

        /// <summary>Whether it measures the rays that a method reports.</summary>
        public bool NeedsRays { get; init; }

        /// <summary>Whether it is the time that an estimate takes. Only a runner has the clock for that.</summary>
        public bool IsTimed { get; init; }

        /// <summary>Whether 0.2.0 had it. A newer metric gives way to a user's own one of the same name.</summary>
        public bool ReservesItsName { get; init; }

        /// <summary>Whether it may measure a transceiver that is designed from the estimate.</summary>
        public bool UsesDesign => Accepts.Contains(Role.Oracle);

        /// <summary>Whether it can measure a method. Only a trial shows if a user's method has rays.</summary>
        public bool Takes(OfMethod method) =>
            Accepts.Contains(method.Role)
            && (!NeedsRays || method.FindsRays || method.BoundsDirections || method.IsOwn);
    }
}
