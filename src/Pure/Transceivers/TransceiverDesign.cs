namespace ThzRepro;

/// <summary>The fourth step of a trial: a function from a channel estimate to a precoder and a combiner.</summary>
public sealed record TransceiverDesign
{
    private static readonly Option<bool> Rescale = new(
        "rescale_precoder",
        "Whether Algorithm 3's precoder is scaled back to full power.",
        ValueKind.Switch,
        false
    )
    {
        Label = "Precoder rescaled to full power",
    };

    private readonly Func<DesignProblem, IReadOnlyList<Transceiver>> design;

    private TransceiverDesign(string name, Func<DesignProblem, IReadOnlyList<Transceiver>> design)
    {
        Name = name;
        this.design = design;
    }

    /// <summary>The paper's Algorithm 3.</summary>
    public static TransceiverDesign Beamspace { get; } =
        new("beamspace", problem => BeamspaceDesign.Run(problem, Rescale.In(problem.OptionValues)))
        {
            Options = ValueList.Of<Option>(Rescale),
        };

    /// <summary>Beams on the grid, by simultaneous orthogonal matching pursuit.</summary>
    public static TransceiverDesign Somp { get; } = new("somp", ApproximatingDesigns.OnGrid);

    /// <summary>The same with beams that may also focus on a point in the near field.</summary>
    public static TransceiverDesign Focused { get; } =
        new("focused", ApproximatingDesigns.Focused)
        {
            CheckGrid = (grid, end) => ApproximatingDesigns.FocusedAtoms(grid, end),
        };

    /// <summary>Phase shifters that may take any phases.</summary>
    public static TransceiverDesign Factored { get; } =
        new("factored", problem => ApproximatingDesigns.Factored(problem, delayLines: 0));

    /// <summary>The same behind true-time delays, which keep the beams aimed across a band.</summary>
    public static TransceiverDesign TrueTimeDelay { get; } =
        new("true-time-delay", problem =>
            ApproximatingDesigns.Factored(problem, DelayNetwork.Lines.In(problem.OptionValues))
        )
        {
            Options = ValueList.Of<Option>(DelayNetwork.Lines),
        };

    /// <summary>An RF chain for every antenna.</summary>
    public static TransceiverDesign Digital { get; } = new("digital", DigitalDesign.Run) { IsDigital = true };

    /// <summary>The name in legends, tables and manifests. It is the value of the key design.</summary>
    public string Name { get; private init; }

    internal static IReadOnlyList<TransceiverDesign> BuiltIn { get; } =
        ValueList.Of(Beamspace, Somp, Factored, TrueTimeDelay, Digital, Focused);

    internal IReadOnlyList<Option> Options { get; private init; } = ValueList.Of<Option>();

    /// <summary>Whether it has an RF chain for every antenna, and so no phase shifters.</summary>
    internal bool IsDigital { get; private init; }

    /// <summary>Whether it is a user's own code.</summary>
    internal bool IsOwn { get; private init; }

    /// <summary>Refuses an end whose grid is too large for it.</summary>
    internal Action<AngularGrid, LinkEnd> CheckGrid { get; private init; } = (_, _) => { };

    /// <summary>Whether it designs each subcarrier alone, and so cannot share the phase shifters among them.</summary>
    internal bool SeesOneSubcarrier { get; private init; }

    internal bool IsTrained => Learn is not null;

    // The designs of 0.2.0. A newer one gives way to a user's own of its name.
    private static string[] ReservedNames => ["beamspace", "somp", "factored", "true-time-delay", "digital", "focused"];

    private Variants<TransceiverDesign>? Variants { get; init; }

    private Func<TrainingSet, TransceiverDesign>? Learn { get; init; }

    /// <summary>A design of your own, for one subcarrier at a time.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="design">
    /// Makes the transceiver. It must have ‖F_RF F_BB‖² of at most P_T N_S, and analog stages that the RF chains and
    /// phase shifters can make. It may be called from several threads.
    /// </param>
    /// <exception cref="BadInputException">The name is not plain text, or is that of a built-in design.</exception>
    public static TransceiverDesign FromFunction(string name, Func<DesignProblem, Transceiver> design)
    {
        IEnumerable<Transceiver> OneByOne(DesignProblem problem) =>
            ValueList.Build(problem.Channels.Count, k => design(problem.AtSubcarrier(k)));
        return FromJointFunction(name, OneByOne) with { SeesOneSubcarrier = true };
    }

    /// <summary>A design of your own for all subcarriers at once, which can then share their phase shifters.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="design">Makes a transceiver for each subcarrier. It may be called from several threads.</param>
    /// <exception cref="BadInputException">The name is not plain text, or is that of a built-in design.</exception>
    public static TransceiverDesign FromJointFunction(string name, Func<DesignProblem, IEnumerable<Transceiver>> design)
    {
        PartName.Check(name, "A design's name", ReservedNames);
        return new(name, problem => new DesignChecks(name, problem).Check(design(problem).ToValueList()))
        {
            IsOwn = true,
        };
    }

    /// <summary>A design of your own with parameters, which become settings such as mine.steps.</summary>
    /// <param name="defaults">The parameters, with the values that they have unless they are set.</param>
    /// <param name="make">Makes it for some values. It is called often, and must always give the same name.</param>
    /// <exception cref="BadInputException">The function gives a built-in one.</exception>
    public static TransceiverDesign FromParameters(Parameters defaults, Func<Parameters, TransceiverDesign> make)
    {
        var usual = make(defaults);
        var variants = new Variants<TransceiverDesign>(usual.Name, usual.IsOwn, defaults, make);
        return usual with { Variants = variants, Options = variants.Options };
    }

    /// <summary>A design of your own that learns from training channels, once for each point.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="prepare">Learns, and returns what the trials use. Its own name is ignored.</param>
    /// <exception cref="BadInputException">The name is not allowed.</exception>
    public static TransceiverDesign FromTraining(string name, Func<TrainingSet, TransceiverDesign> prepare) =>
        FromJointFunction(name, _ => throw TrainingSet.IsNeededBy(name)) with
        {
            Learn = prepare,
        };

    /// <summary>The transceiver for each subcarrier.</summary>
    /// <exception cref="BadInputException">The design's function made transceivers that do not fit.</exception>
    public IReadOnlyList<Transceiver> Run(DesignProblem problem) => design(problem);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The design with these values of its parameters.</summary>
    internal TransceiverDesign For(OptionValues values) => Variants?.For(values) ?? this;

    /// <summary>The same, once it has learned what it needs.</summary>
    internal TransceiverDesign Ready(OptionValues values, Func<TrainingSet> training)
    {
        var chosen = For(values);
        return chosen.Learn is null ? chosen : chosen.Learn(training()) with { Name = Name };
    }
}
