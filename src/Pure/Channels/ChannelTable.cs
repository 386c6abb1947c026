namespace ThzRepro;

/// <summary>The channels of a file, in its order and at its scale. None of them is zero.</summary>
/// <param name="Count">The number of channels, which is at least 1.</param>
/// <param name="ChannelAt">Makes the channel with an index from 0. Several threads may call it.</param>
internal sealed record ChannelTable(int Count, Func<int, ChannelTable.Entry> ChannelAt)
{
    /// <summary>What the key source may name, in words.</summary>
    public const string Files = "a file of channels: .npz, .npy, .mat, .h5, .csv, .json or .txt";

    private const string Extensions = ".npz .npy .mat .h5 .hdf5 .csv .json .txt";

    /// <summary>What the phase of a gain means.</summary>
    public enum PhaseKind
    {
        /// <summary>It is the phase at the carrier.</summary>
        AtCarrier,

        /// <summary>It leaves out the delay, so that the gain at the frequency f is gain · e^(−j2π f delay).</summary>
        WithoutDelay,

        /// <summary>It is minus the phase at the traced carrier, as Q-D writes it with enablePhaseOutput.</summary>
        Reversed,

        /// <summary>The file has none, so each trial draws its own.</summary>
        Unknown,
    }

    /// <summary>The hash of the file, once the table is a source's.</summary>
    public string Hash { get; private init; } = "";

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
    public PhaseKind Phases { get; init; }

    /// <summary>Whether it has the names of Sionna RT or DeepMIMO, whose phases often lack the delay.</summary>
    public bool MayBeFromSionna { get; init; }

    /// <summary>Whether a column tells its channels apart that 0.2.0 did not know as a key.</summary>
    public bool HasKeyThatWasIgnored { get; init; }

    /// <summary>The carrier that the file states, or null.</summary>
    public double? Carrier { get; init; }

    public bool IsFromQd => Qd is not null;

    /// <summary>Whether it is from Q-D and its strongest rays have the phases nπ, which leave the delays out.</summary>
    public bool HasHalfTurns => Qd is { AreHalfTurns: true };

    /// <summary>
    /// The reader has turned each ray's one gain by its delay over so many Hz, from the file's carrier to ours.
    /// </summary>
    public double CarrierShift { get; init; }

    /// <summary>Whether H already has the errors of the arrays' elements, so that it must not get them again.</summary>
    public bool HasElementErrors { get; init; }

    /// <summary>Whether ray_phase can change a gain.</summary>
    public bool DependsOnRayPhase => HasDelays && Phases != PhaseKind.Unknown;

    private QdPhases? Qd { get; init; }

    /// <summary>Whether a name ends as that of a file of channels does.</summary>
    public static bool HasExtension(string name) =>
        Extensions.Split(' ').Any(extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a value of the key source names a file, or the path of a folder that holds one.</summary>
    public static bool IsNamedBy(string value) =>
        HasExtension(value) || value.LastIndexOfAny(['/', '\\']) > value.LastIndexOf('.');

    /// <summary>The table that a source draws from, or null if it is no file that has been read.</summary>
    public static ChannelTable? Of(ChannelSource source) => source.Listed?.Table;

    /// <summary>The source that gives trial i the channel i, under the name and the hash of the file.</summary>
    public ChannelSource AsSource(string name, string hash) =>
        ChannelSource.OfFile(name) with
        {
            Listed = new(this with { Hash = hash }),
        };

    /// <summary>The same rays, with the phases that NIST's Q-D software writes.</summary>
    public ChannelTable WithPhasesOfQd() => this with { Phases = PhaseKind.WithoutDelay, Qd = new(this) };

    /// <summary>The f at which the phases of a Q-D file are nπ + 2π f τ, or null if there is none.</summary>
    /// <param name="carrierOfRun">It is tried too, for a file whose gains do not give its carrier away.</param>
    public double? TracedCarrier(double carrierOfRun) => Qd?.TracedCarrier(carrierOfRun);

    /// <summary>What the phases mean under the setting ray_phase.</summary>
    public PhaseKind PhasesFor(ChannelModel model)
    {
        if (Phases == PhaseKind.Unknown || model.RayPhase == StatedPhase.Legacy)
            return Phases;
        if (model.RayPhase == StatedPhase.AtCarrier)
            return PhaseKind.AtCarrier;
        if (TracedCarrier(model.Carrier) is not null)
            return PhaseKind.Reversed;
        return model.RayPhase == StatedPhase.WithoutDelay ? PhaseKind.WithoutDelay : Phases;
    }

    /// <summary>One channel of a table.</summary>
    /// <param name="Slices">H for each block and subcarrier, in the order of a channel's slices, or none.</param>
    /// <param name="Rays">Its rays, or none. Each has one gain, or one for each of the table's slices.</param>
    public sealed record Entry(IReadOnlyList<ComplexMatrix> Slices, IReadOnlyList<Ray> Rays);
}
