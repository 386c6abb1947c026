namespace ThzRepro;

/// <summary>
/// The trial of one point of a figure. It is prepared once, and then run for any trial number:
/// <code>
/// once:            the parts get their parameters, and learn from training channels
/// for each user:   channel → rounds of (beams → pilots) → the method's output
/// then:            feedback and design → metric
/// </code>
/// </summary>
internal sealed partial record Procedure
{
    /// <summary>The name of the random number generator, as manifests record it.</summary>
    public const string Generator = RandomKey.Algorithm;

    // Preparing may take long, and a point whose trials are stored never needs it.
    private readonly Lazy<Scenario> readyScenario;
    private readonly Lazy<Func<UserLink, MethodOutput>> readyMethod;

    private Procedure(Method method, Metric metric, Scenario scenario, long seed, SharedTraining shared)
    {
        Method = method;
        Metric = metric;
        Scenario = scenario;
        Seed = seed;
        Usage = Usage.Of(method.Declared, metric.Declared, scenario.Configuration);
        readyScenario = new(PrepareScenario);
        readyMethod = shared.For(method, scenario, new(() => method.Ready(readyScenario.Value, seed)));
    }

    public static IReadOnlyList<Method> BuiltInMethods => Methods.All;

    public static IReadOnlyList<Metric> BuiltInMetrics => Metrics.All;

    public Method Method { get; }

    public Metric Metric { get; }

    public Scenario Scenario { get; }

    public long Seed { get; }

    public Configuration Configuration => Scenario.Configuration;

    /// <summary>The scenario with which a user gets these numbers, step by step and without the metric.</summary>
    public Scenario ScenarioForReplay => Metric.Complete(Scenario);

    /// <summary>The settings that decide the channels, pilots and estimates. All others have their defaults.</summary>
    public Configuration SettingsOfEstimates
    {
        get
        {
            var resolved = Configuration.Resolved;
            var ofEstimates = Usage.Of(Method.Declared, Nmse.Entry.Declared, resolved);
            var learning = ofEstimates.Has(Parts.Learning) ? resolved : Configuration.Default;
            return resolved with
            {
                Sounding = HasExactTraining() ? resolved.Sounding with { PhaseBits = null } : resolved.Sounding,
                Options = resolved.Options.Only(ofEstimates.OptionsOfParts),
                TrainingChannels = learning.TrainingChannels,
                TrainingSource = learning.TrainingSource,
                Design = new(),
                Averaging = default,
                Precision = null,
            };
        }
    }

    private Usage Usage { get; }

    private ChannelLayout Layout => Scenario.Layout;

    public static Traits.OfMethod TraitsOf(Method method) => method.Declared;

    public static Traits.OfMetric TraitsOf(Metric metric) => metric.Declared;

    /// <summary>The settings that a method has whatever the experiment says.</summary>
    public static IReadOnlyList<Assignment> ImpliedBy(Method method) => [.. method.Implies.Select(Assignment.Parse)];

    /// <summary>The procedure of each point. A point's settings already have those that its method implies.</summary>
    /// <exception cref="BadInputException">A point's settings do not fit together, or its parts.</exception>
    public static IReadOnlyList<Procedure> OfPoints(
        IEnumerable<(Method Method, Configuration Settings)> points,
        Metric metric,
        Absorption absorption,
        long seed
    )
    {
        // Preparing a spectrum from line lists is slow, so each kind of air is prepared once.
        var spectra = new Dictionary<Atmosphere, Func<double, double>>();
        Func<double, double> SpectrumOf(Atmosphere air)
        {
            if (!spectra.TryGetValue(air, out var spectrum))
                spectra[air] = spectrum = absorption.Spectrum(air);
            return spectrum;
        }

        var shared = new SharedTraining();
        var procedures = new List<Procedure>();
        foreach (var (method, settings) in points)
        {
            var scenario = new Scenario(settings, absorption, SpectrumOf);
            var procedure = new Procedure(method, metric, scenario, seed, shared);
            procedure.CheckSettings();
            procedures.Add(procedure);
        }

        return procedures;
    }

    /// <summary>Starts a trial. Nothing is computed until it is measured.</summary>
    public Measurement Begin(int trial) => new(Method, readyScenario.Value, readyMethod.Value, Seed, trial);

    /// <summary>A trial's pilots alone, for which the method need not learn.</summary>
    public Observation DrawPilots(int trial) => readyScenario.Value.Draw(Seed, trial).Observation;

    /// <summary>This point's part of a trial that was begun for any point with the same estimates.</summary>
    public (double Value, double Weight) Measure(Measurement begun) =>
        Metric.Measure(begun.WithTransceiverOf(readyScenario.Value));

    public bool Equals(Procedure? other) =>
        Method == other?.Method && Metric == other.Metric && Scenario == other.Scenario && Seed == other.Seed;

    public override int GetHashCode() => HashCode.Combine(Method, Scenario);

    public override string ToString() => $"{Metric} of {Method} in {Scenario}";

    // A part that the point does not use need not learn.
    private Scenario PrepareScenario()
    {
        var withBeams = HasPilots || Learns ? Scenario.WithReadyBeams(Seed) : Scenario;
        return HasDesign ? withBeams.WithReadyDesign(Seed) : withBeams;
    }

    // The DFT of N antennas has only N phases. Shifters that can set all of them give the beams of exact ones.
    private bool HasExactTraining()
    {
        if (Configuration.Sounding is not { PhaseBits: { } bits, Beams.HasOnlyDftPhases: true })
            return false;

        var phases = 1 << bits;
        return phases % Layout.Transmitter.Count == 0 && phases % Layout.Receiver.Count == 0;
    }
}
