namespace ThzRepro;

/// <summary>One channel of a table.</summary>
/// <param name="Slices">H for each block and subcarrier, in the order of a channel's slices, or none.</param>
/// <param name="Rays">Its rays, or none. Each has one gain, or one for each of the table's slices.</param>
internal sealed record ListedChannel(IReadOnlyList<ComplexMatrix> Slices, IReadOnlyList<Ray> Rays);

/// <summary>The channels of a file, in its order and at its scale. None of them is zero.</summary>
/// <param name="Count">The number of channels, which is at least 1.</param>
/// <param name="ChannelAt">Makes the channel with an index from 0. Several threads may call it.</param>
internal sealed record ChannelTable(int Count, Func<int, ListedChannel> ChannelAt)
{
    public required bool HasMatrices { get; init; }

    public required bool HasRays { get; init; }

    /// <summary>Whether its rays have ranges.</summary>
    public bool HasRanges { get; init; }

    /// <summary>The subcarriers for which it has H or gains. With 1, a ray's delay spreads it over any band.</summary>
    public int Subcarriers { get; init; } = 1;

    public int Blocks { get; init; } = 1;

    /// <summary>
    /// Whether a gain multiplies the unit-norm responses, as a <see cref="Ray"/>'s does. If not, it is the amplitude of
    /// a path between two elements, which is smaller by √(N_R N_T).
    /// </summary>
    public bool GainsIncludeArrays { get; init; }

    /// <summary>Whether its arrivals are those of angles, which arrival_angles turns, and not our cosines.</summary>
    public bool HasArrivalAngles { get; init; }

    /// <summary>Whether a ray has a delay other than 0.</summary>
    public bool HasDelays { get; init; }

    /// <summary>What the phases of its gains mean while ray_phase is auto.</summary>
    public RayPhases Phases { get; init; }

    /// <summary>Whether it has the names of Sionna RT or DeepMIMO, whose phases often lack the delay.</summary>
    public bool MayBeFromSionna { get; init; }

    /// <summary>Whether a column tells its channels apart that 0.2.0 did not know as a key.</summary>
    public bool HasKeyThatWasIgnored { get; init; }

    /// <summary>The carrier that the file states, or null.</summary>
    public double? Carrier { get; init; }

    /// <summary>The phases of a Q-D file, or null for any other.</summary>
    public QdPhases? Qd { get; init; }

    /// <summary>
    /// The reader has turned each ray's one gain by its delay over so many Hz, from the file's carrier to ours.
    /// </summary>
    public double CarrierShift { get; init; }

    /// <summary>Whether H already has the errors of the arrays' elements, so that it must not get them again.</summary>
    public bool HasElementErrors { get; init; }

    /// <summary>What the phases mean under the setting ray_phase.</summary>
    public RayPhases PhasesFor(ChannelModel model)
    {
        if (Phases == RayPhases.Unknown || model.RayPhase == StatedPhase.Legacy)
            return Phases;
        if (model.RayPhase == StatedPhase.AtCarrier)
            return RayPhases.AtCarrier;
        if (Qd?.TracedCarrier(model.Carrier) is not null)
            return RayPhases.Reversed;
        return model.RayPhase == StatedPhase.WithoutDelay ? RayPhases.WithoutDelay : Phases;
    }

    /// <summary>Whether ray_phase can change a gain.</summary>
    public bool DependsOnRayPhase => HasDelays && Phases != RayPhases.Unknown;
}

internal enum RayPhases
{
    /// <summary>It is the phase at the carrier.</summary>
    AtCarrier,

    /// <summary>It leaves out the delay, so that the gain at the frequency f is gain · e^(−j2π f delay).</summary>
    WithoutDelay,

    /// <summary>It is minus the phase at the carrier of the trace, as Q-D writes it with enablePhaseOutput.</summary>
    Reversed,

    /// <summary>The file has none, so each trial draws its own.</summary>
    Unknown,
}
