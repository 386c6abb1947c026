namespace ThzRepro;

internal enum AngleModel
{
    OnGrid,
    Continuous,
}

internal enum AbsorptionModel
{
    Hitran,
    ItuP676,
}

internal enum Wavefront
{
    Plane,
    Spherical,
}

internal enum GainConvention
{
    /// <summary>10^(dB/10) at each end multiplies the amplitude, as the paper's equation is printed.</summary>
    Printed,

    /// <summary>10^(dBi/20) at each end multiplies the amplitude.</summary>
    Physical,
}

internal enum BlockFading
{
    NewPhases,
    Static,
}

internal enum SourceScale
{
    /// <summary>Every channel of a file gets unit power per entry.</summary>
    Each,

    /// <summary>One factor for the whole file gives that power on average.</summary>
    Mean,
    None,
}

/// <summary>Which way the arrival angles of CDL and of files point.</summary>
internal enum ArrivalAngles
{
    /// <summary>Back along the ray, as in 3GPP TR 38.901, Sionna RT, DeepMIMO and Q-D.</summary>
    TowardsSource,

    /// <summary>The way that the wave travels, as our cosines do, and as 0.2.0 read the angles.</summary>
    AlongTravel,
}

/// <summary>How the gain of an element depends on the direction.</summary>
internal enum ElementPattern
{
    Isotropic,

    /// <summary>Table 7.3-1 of 3GPP TR 38.901, looking along the x axis.</summary>
    Tr38901,
}

/// <summary>What the user says about the phases of a file's rays.</summary>
internal enum StatedPhase
{
    Auto,
    AtCarrier,
    WithoutDelay,

    /// <summary>Like auto, but blind to the phases that Q-D writes with enablePhaseOutput, as 0.2.0 was.</summary>
    Legacy,
}

/// <summary>The settings of the channel, in SI. The defaults are the paper's office.</summary>
internal sealed record ChannelModel
{
    public ChannelSource Source { get; init; } = ChannelSource.Paper;
    public SourceScale SourceScale { get; init; }
    public string SourceAxes { get; init; } = "auto";
    public string SourceVariable { get; init; } = "H";
    public ArrivalAngles ArrivalAngles { get; init; }
    public StatedPhase RayPhase { get; init; }
    public ElementPattern TransmitPattern { get; init; }
    public double Carrier { get; init; } = 3e11;
    public double Bandwidth { get; init; }
    public int Subcarriers { get; init; } = 1;
    public int Blocks { get; init; } = 1;
    public BlockFading BlockFading { get; init; }
    public double Distance { get; init; } = 10;
    public Atmosphere Air { get; init; } = Atmosphere.Paper;
    public AbsorptionModel AbsorptionModel { get; init; }

    /// <summary>A value of k that replaces the computed one.</summary>
    public double? Absorption { get; init; }

    public double AntennaGainDb { get; init; } = 25;
    public GainConvention GainConvention { get; init; }
    public AngleModel Angles { get; init; }
    public Wavefront Wavefront { get; init; }
    public bool LineOfSight { get; init; } = true;

    /// <summary>Whether the line of sight is at broadside at both ends.</summary>
    public bool Facing { get; init; }

    public int FirstOrderClusters { get; init; } = 3;
    public int SecondOrderClusters { get; init; } = 1;
    public int RaysPerCluster { get; init; } = 1;
    public double RaySpread { get; init; } = 0.1;
    public double DelaySpread { get; init; } = 20e-9;

    /// <summary>A reflected path's length over the distance.</summary>
    public double PathStretch { get; init; } = 1;

    public Complex RefractiveIndex { get; init; } = new(2.24, -0.025);

    /// <summary>The walls' material, which replaces the one refractive index.</summary>
    public WallMaterial? Material { get; init; }

    public IReadOnlyList<double> Roughness { get; init; } = ValueList.Of(0.05e-3, 0.13e-3, 0.15e-3);

    /// <summary>One angle of incidence for every bounce, in place of a uniform draw.</summary>
    public double? Incidence { get; init; }

    public double ElementGainErrorDb { get; init; }
    public double ElementPhaseError { get; init; }

    /// <summary>The wavelength at the carrier.</summary>
    public double Wavelength => PathLoss.SpeedOfLight / Carrier;

    public bool IsPapers => Source == ChannelSource.Paper;

    public bool HasElementErrors => ElementGainErrorDb != 0 || ElementPhaseError != 0;

    public int Reflections => FirstOrderClusters + SecondOrderClusters;

    public int Clusters => Reflections + (LineOfSight ? 1 : 0);

    /// <summary>The subcarriers, which lie at the centres of equal parts of the band.</summary>
    public IReadOnlyList<double> Frequencies => ValueList.Build(Subcarriers, FrequencyOf);

    public IReadOnlyList<double> RelativeFrequencies => ValueList.Build(Subcarriers, k => FrequencyOf(k) / Carrier);

    /// <summary>G_t G_r, as it multiplies the amplitude.</summary>
    public double AntennaGain =>
        PortableMath.FromDecibels(GainConvention == GainConvention.Printed ? 2 * AntennaGainDb : AntennaGainDb);

    /// <summary>Our direction of arrival, which is that of travel, from the direction of an arrival angle.</summary>
    public Direction ArrivalFrom(Direction ofAngle) =>
        ArrivalAngles == ArrivalAngles.TowardsSource ? ofAngle.Opposite : ofAngle;

    public Complex RefractiveIndexAt(double frequency) => Material?.RefractiveIndex(frequency) ?? RefractiveIndex;

    private double FrequencyOf(int subcarrier)
    {
        var stepsFromCarrier = subcarrier - (Subcarriers - 1) / 2.0;
        return Carrier + stepsFromCarrier * Bandwidth / Subcarriers;
    }
}
