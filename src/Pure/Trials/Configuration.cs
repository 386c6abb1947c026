namespace ThzRepro;

/// <summary>How a metric that is a ratio, such as the NMSE, is averaged over the trials.</summary>
internal enum Averaging
{
    Sums,
    Ratios,
}

/// <summary>
/// The value of every setting. Each is valid alone, and a <see cref="Scenario"/> checks that they fit together.
/// </summary>
internal sealed record Configuration
{
    /// <summary>The paper's System-II. Stored trials list only what differs from it, so it must never change.</summary>
    public static Configuration Default { get; } = new();

    public EndOptions Transmitter { get; init; } = new();
    public EndOptions Receiver { get; init; } = new();
    public ChannelModel Channel { get; init; } = new();
    public Sounding Sounding { get; init; } = new();
    public DesignOptions Design { get; init; } = new();
    public Averaging Averaging { get; init; }

    /// <summary>The options that single estimators, designs and metrics have.</summary>
    public OptionValues Options { get; init; } = OptionValues.Defaults;

    /// <summary>The receivers that one transmitter serves. Each has its own channel, pilots and estimate.</summary>
    public int Users { get; init; } = 1;

    /// <summary>How many channels a part learns from.</summary>
    public int TrainingChannels { get; init; } = 1000;

    /// <summary>Where those come from, or null if from the trials' source.</summary>
    public ChannelSource? TrainingSource { get; init; }

    /// <summary>The half-width of the interval at which a point gets no more trials, or null.</summary>
    public double? Precision { get; init; }

    public ChannelSource Source => Channel.Source;

    /// <summary>Whether the source names a file, which may or may not have been read.</summary>
    public bool SourceIsFile => Source.IsFile;

    /// <summary>The channels of that file once it has been read, or null.</summary>
    public ChannelTable? Table => Source.Listed?.Table;

    /// <summary>The channels of the file that training_source names, once it has been read, or null.</summary>
    public ChannelTable? TrainingTable => TrainingSource?.Listed?.Table;

    /// <summary>The settings under which the training channels are drawn.</summary>
    public Configuration OfTraining => SeamSettings.Put(this, TrainingSource ?? Source);

    /// <summary>What the phases of the file's rays mean under these settings, or null if there is no file.</summary>
    public ChannelTable.PhaseKind? PhasesOfFile => Table?.PhasesFor(Channel);

    public Atmosphere Air => Channel.Air;

    /// <summary>Whether H has errors of the arrays' elements, from the settings or from a file.</summary>
    public bool HasElementErrors => Channel.HasElementErrors || Table?.HasElementErrors == true;

    /// <summary>The keys whose values are not used, because tx_power_dbm or ebn0_db decides in their place.</summary>
    public IEnumerable<string> OverruledKeys => NoiseChecks.OverruledKeys(this);

    /// <summary>Whether the power is given in dBm, so that the channel and the noise have their real sizes.</summary>
    public bool HasRealUnits => Sounding.TransmitPowerDbm is not null;

    /// <summary>The receive beams that share one noise vector, however the settings give that number.</summary>
    public int BeamsPerSlot
    {
        get
        {
            var usual = Sounding.Beams.NeedsWholeFrames ? Slots.AllBeams : Receiver.RfChains;
            var beams = Sounding.BeamsPerSlot ?? usual;
            return beams >= Receiver.PilotCount ? Slots.AllBeams : beams;
        }
    }

    /// <summary>The transmit power over the noise power at an antenna, however the settings give it.</summary>
    public double SnrDb
    {
        get
        {
            if (Sounding.TransmitPowerDbm is { } power)
                return power - LinkBudget.ThermalNoiseDbm(Channel.Bandwidth) - (Sounding.NoiseFigureDb ?? 0);

            // One use of the channel has the energy P_T, and carries so many bits.
            var bits = Design.Streams * Design.Modulation.Bits;
            var overEbN0 = PortableMath.ToDecibels(bits / Design.TransmitPower);
            return Sounding.EbN0Db is { } ebN0 ? ebN0 + overEbN0 : Sounding.SnrDb;
        }
    }

    /// <summary>The settings as they are computed with. Real units need physical gains, and scaled pilots.</summary>
    public Configuration Resolved =>
        this with
        {
            Sounding = Sounding with { SnrDb = SnrDb, EbN0Db = null, TransmitPowerDbm = null, NoiseFigureDb = null },
            Channel = HasRealUnits ? Channel with { GainConvention = GainConvention.Physical } : Channel,
            Options = HasRealUnits ? Options.With(Normalisation.Normalize, true) : Options,
        };

    /// <summary>Refuses a key that the user gave, whatever its value, if another key overrules it.</summary>
    public void CheckGiven(IEnumerable<string> keys) => NoiseChecks.CheckGiven(this, keys);

    /// <summary>The same settings, but for those that have no effect on the channel's mean power.</summary>
    public Configuration OnlyChannelLevel() => new() { Channel = Channel with { Blocks = 1, RaysPerCluster = 1 } };

    /// <summary>The settings that are not at their defaults.</summary>
    public override string ToString() =>
        string.Join(", ", Setting.ChangedIn(this).Select(change => $"{change.Setting.Key} = {change.Value}"));
}
