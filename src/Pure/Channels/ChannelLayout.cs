namespace ThzRepro;

/// <summary>What a channel must fit: the two arrays, the subcarriers and the pilot blocks.</summary>
public sealed record ChannelLayout
{
    internal ChannelLayout(
        AngularGrid receiveGrid,
        AngularGrid transmitGrid,
        ChannelModel model,
        IReadOnlyList<double> absorption
    )
    {
        ReceiveGrid = receiveGrid;
        TransmitGrid = transmitGrid;
        Model = model;
        Absorption = absorption;
    }

    /// <summary>The receiver's array.</summary>
    public AntennaArray Receiver => ReceiveGrid.Array;

    /// <summary>The transmitter's array.</summary>
    public AntennaArray Transmitter => TransmitGrid.Array;

    /// <summary>The receiver's grid, for a source that puts its rays on it.</summary>
    public AngularGrid ReceiveGrid { get; }

    /// <summary>The transmitter's grid.</summary>
    public AngularGrid TransmitGrid { get; }

    /// <summary>The carrier f_c, in Hz.</summary>
    public double CarrierHertz => Model.Carrier;

    /// <summary>The frequency of each subcarrier, in Hz.</summary>
    public IReadOnlyList<double> Frequencies => Model.Frequencies;

    /// <summary>f/f_c of each subcarrier.</summary>
    public IReadOnlyList<double> RelativeFrequencies => Model.RelativeFrequencies;

    /// <summary>The number of pilot blocks.</summary>
    public int Blocks => Model.Blocks;

    /// <summary>The number of matrices in a channel: one for each subcarrier of each block.</summary>
    public int SliceCount => Blocks * Subcarriers;

    /// <summary>Whether the experiment asks for spherical wavefronts, so that a source should give ranges.</summary>
    public bool IsSpherical => Model.Wavefront == Wavefront.Spherical;

    internal int Subcarriers => Model.Subcarriers;

    /// <summary>The settings of the paper's model.</summary>
    internal ChannelModel Model { get; }

    /// <summary>k in 1/m at each subcarrier.</summary>
    internal IReadOnlyList<double> Absorption { get; }
}
