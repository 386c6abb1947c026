namespace ThzRepro.Figures;

/// <summary>What the name of a column says that it holds.</summary>
internal enum RayQuantity
{
    Unknown,

    /// <summary>It tells the channels apart, alone or with other such columns.</summary>
    Key,

    /// <summary>It numbers the rays or the rows.</summary>
    Counter,

    /// <summary>It describes a ray in a way that we do not need, such as by its number of reflections.</summary>
    Remark,

    Azimuth,
    Zenith,

    /// <summary>A vertical angle whose name says that it is counted from the horizon.</summary>
    FromHorizon,

    /// <summary>"Elevation" in full. It is counted from the horizon, if the values bear that out.</summary>
    Elevation,

    /// <summary>"El", which some programs count from the horizon and others from the zenith.</summary>
    OpenVertical,

    CosX,
    CosY,

    Power,
    Amplitude,

    /// <summary>It can be a power or an amplitude, unless it is in dB or complex.</summary>
    Gain,
    Loss,
    Real,
    Imaginary,
    Phase,
    Delay,
}

/// <summary>The end of the link to which a column belongs.</summary>
internal enum RayEnd
{
    None,
    Arrival,
    Departure,
}
