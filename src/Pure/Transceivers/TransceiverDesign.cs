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
    public string Name { get; }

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
        PartName.Check(name, "A design's name", BuiltIn.Select(builtIn => builtIn.Name));
        return new(name, problem => new DesignChecks(name, problem).Check(design(problem).ToValueList()))
        {
            IsOwn = true,
        };
    }

    /// <summary>The transceiver for each subcarrier.</summary>
    /// <exception cref="BadInputException">The design's function made transceivers that do not fit.</exception>
    public IReadOnlyList<Transceiver> Run(DesignProblem problem) => design(problem);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
