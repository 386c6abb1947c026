namespace ThzRepro;

/// <summary>
/// A value for every setting of the model, checked as a whole. Settings have the keys and units of experiment files:
/// <c>Scenario.SystemII.With("frequency", "0.5 THz").With("rays", 3)</c>.
/// </summary>
public sealed record Scenario
{
    private readonly Absorption absorption;

    /// <summary>Checks a configuration. The spectrum may be given, to save preparing the same air again.</summary>
    internal Scenario(
        Configuration configuration,
        Absorption absorption,
        Func<Atmosphere, Func<double, double>>? spectrumOf = null
    )
    {
        Configuration = configuration;
        this.absorption = absorption;

        var transmitGrid = configuration.Transmitter.BuildGrid();
        var receiveGrid = configuration.Receiver.BuildGrid();
        ScenarioChecks.CheckWhole(configuration, receiveGrid, transmitGrid);

        var model = configuration.Resolved.Channel;
        var absorptionOfBand = AbsorptionOverBand(model, spectrumOf ?? absorption.Spectrum);
        Layout = new ChannelLayout(receiveGrid, transmitGrid, model, absorptionOfBand);
        model.Source.Listed?.CheckFits(Layout, model.Source.Name);
    }

    /// <summary>
    /// The paper's System-I: 32 antennas, 8 RF chains, 24 pilots and 36 cells at each end, at 0.3 THz, 10 m and an SNR
    /// of 10 dB.
    /// </summary>
    public static Scenario SystemI => SystemII.With("system", "I");

    /// <summary>The paper's System-II: the same with 16 antennas, 4 RF chains, 12 pilots and 20 cells.</summary>
    public static Scenario SystemII => new(Configuration.Default, Absorption.BuiltIn);

    /// <summary>σ² = 10^(−SNR/10). With tx_power_dbm, it is the noise power over the transmit power.</summary>
    public double NoiseVariance => PortableMath.FromDecibels(-Configuration.SnrDb);

    /// <summary>The arrays, the subcarriers and the blocks.</summary>
    public ChannelLayout Layout { get; }

    internal Configuration Configuration { get; private init; }

    /// <summary>The source, with the values of its parameters.</summary>
    internal ChannelSource Source => Configuration.Source.For(Configuration.Options);

    internal HybridEnd Receiver =>
        new(Layout.ReceiveGrid, Configuration.Receiver.RfChains, Configuration.Sounding.PhaseBits);

    internal HybridEnd Transmitter =>
        new(Layout.TransmitGrid, Configuration.Transmitter.RfChains, Configuration.Sounding.PhaseBits);

    /// <summary>Changes a setting to a word, or to a quantity with its unit.</summary>
    /// <exception cref="BadInputException">There is no such key, or the value does not fit the others.</exception>
    public Scenario With(string key, string value) => WithAll((key, value));

    /// <summary>Changes a setting to a number that needs no unit.</summary>
    /// <exception cref="BadInputException">There is no such key, or the value does not fit the others.</exception>
    public Scenario With(string key, double value) => With(key, NumberText.Of(value));

    /// <summary>
    /// Changes several settings at once, for those that only fit together, such as antennas and grid.
    /// </summary>
    /// <exception cref="BadInputException">There is no such key, or the values do not fit together.</exception>
    public Scenario WithAll(params (string Key, string Value)[] settings)
    {
        var changes = Array.ConvertAll(settings, setting => SettingNamed(setting.Key).To(setting.Value));
        var changed = Changed(changes);
        NoiseChecks.CheckGiven(changed.Configuration, changes.Select(change => change.Setting.Key));
        return changed;
    }

    /// <summary>Takes its channels from another source.</summary>
    public Scenario WithSource(ChannelSource source) => Changed([Assignment.Of(source)]);

    /// <summary>Sounds the channel with other training beams.</summary>
    public Scenario WithTraining(TrainingBeams beams) => Changed([Assignment.Of(beams)]);

    /// <summary>Makes its transceivers with another design.</summary>
    public Scenario WithDesign(TransceiverDesign design) => Changed([Assignment.Of(design)]);

    /// <summary>Takes absorption from another source, such as line lists.</summary>
    /// <exception cref="BadInputException">That source does not cover the scenario's air or band.</exception>
    public Scenario WithAbsorption(Absorption absorption) => new(Configuration, absorption);

    /// <summary>A setting's value, as an experiment file would give it.</summary>
    /// <exception cref="BadInputException">There is no such key.</exception>
    public string Get(string key) => SettingNamed(key).Read(Configuration);

    /// <summary>
    /// The channel and pilots of a trial, counted from 0: the very draws of an experiment with this seed.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The trial is negative, or the training does not fit the hardware.
    /// </exception>
    public Trial Draw(long seed, int trial)
    {
        var keys = new TrialKeys(seed, trial);
        var channel = DrawChannel(keys);
        return new(channel, Round.Only(Round.AllOf(WithReadyBeams(seed), channel, keys)));
    }

    /// <summary>The channel of that trial alone, which needs no training.</summary>
    /// <exception cref="BadInputException">The trial is negative.</exception>
    public Channel DrawChannel(long seed, int trial) => DrawChannel(new TrialKeys(seed, trial));

    /// <summary>The transceiver for each slice, which the scenario's design makes from an estimate alone.</summary>
    /// <exception cref="BadInputException">The estimate or the streams do not fit the hardware.</exception>
    public IReadOnlyList<Transceiver> Design(ChannelEstimate estimate) => Design(estimate, key: default);

    /// <summary>
    /// All five steps of one trial with one method, for <see cref="Metric.Evaluate"/> or to look into.
    /// </summary>
    public Measurement Measure(Method method, long seed, int trial)
    {
        var scenario = Changed(Procedure.ImpliedBy(method));
        var ready = scenario.WithReadyBeams(seed).WithReadyDesign(seed);
        return new(method, ready, method.Ready(ready, seed), seed, trial);
    }

    /// <inheritdoc/>
    public override string ToString() => $"Scenario({Configuration})";

    internal Channel DrawChannel(TrialKeys keys) => Source.Draw(Layout, keys.Channel, keys.Trial);

    internal TrainingSet DrawTrainingSet(long seed) => new TrainingChannels(this, seed).Draw();

    /// <summary>The scenario whose beams have the values of their parameters, and have learned.</summary>
    internal Scenario WithReadyBeams(long seed)
    {
        var beams = Configuration.Sounding.Beams.Ready(Configuration.Options, () => DrawTrainingSet(seed));
        return this with { Configuration = SeamSettings.Put(Configuration, beams) };
    }

    /// <summary>The same for the design. It may learn from pilots, so the beams come first.</summary>
    internal Scenario WithReadyDesign(long seed)
    {
        var design = Configuration.Design.Design.Ready(Configuration.Options, () => DrawTrainingSet(seed));
        return this with { Configuration = SeamSettings.Put(Configuration, design) };
    }

    internal IReadOnlyList<Transceiver> Design(ChannelEstimate estimate, RandomKey key)
    {
        CheckStreams();
        ScenarioChecks.CheckEstimate(estimate, Layout);

        // Each block has a transceiver of its own, since its channel may have new phases.
        var transceivers = new List<Transceiver>();
        var subcarriers = Layout.Subcarriers;
        for (var first = 0; first < estimate.Slices.Count; first += subcarriers)
        {
            var block = new ChannelEstimate(
                estimate.Slices.Skip(first).Take(subcarriers),
                estimate.Beamspace.Skip(first).Take(subcarriers)
            );
            var problem = new DesignProblem(
                block,
                Layout.RelativeFrequencies,
                Receiver,
                Transmitter,
                NoiseVariance,
                Configuration.Design
            )
            {
                CarrierHertz = Layout.CarrierHertz,
                Key = key.At(first),
                OptionValues = Configuration.Options,
            };
            transceivers.AddRange(Configuration.Design.Design.For(Configuration.Options).Run(problem));
        }

        return transceivers.ToValueList();
    }

    /// <summary>Checks that the design can run on the hardware.</summary>
    internal void CheckStreams()
    {
        ScenarioChecks.CheckStreams(Configuration);
        Configuration.Design.Design.CheckGrid(Layout.ReceiveGrid, LinkEnd.Receiver);
        Configuration.Design.Design.CheckGrid(Layout.TransmitGrid, LinkEnd.Transmitter);
    }

    /// <summary>The same scenario with this power allocation, unless it has chosen one.</summary>
    internal Scenario WithUsualAllocation(PowerAllocation usual)
    {
        var design = Configuration.Design with { PowerAllocation = Configuration.Design.PowerAllocation ?? usual };
        return this with { Configuration = Configuration with { Design = design } };
    }

    private static IReadOnlyList<double> AbsorptionOverBand(
        ChannelModel model,
        Func<Atmosphere, Func<double, double>> spectrumOf
    )
    {
        // Other sources also work at carriers for which there is no absorption data.
        if (!model.Source.MayUseAir)
            return ValueList.Of<double>();
        if (model.Absorption is { } given)
            return ValueList.Build(model.Subcarriers, _ => given);

        var isItu = model.AbsorptionModel == AbsorptionModel.ItuP676;
        var spectrum = isItu ? Absorption.ItuP676.Spectrum(model.Air) : spectrumOf(model.Air);
        return model.Frequencies.Select(spectrum).ToValueList();
    }

    private Setting SettingNamed(string key) => Setting.Named(key, Setting.OwnIn(Configuration));

    private Scenario Changed(IReadOnlyList<Assignment> changes) =>
        changes.Count == 0 ? this : new(Assignment.Apply(Configuration, changes), absorption);
}
