namespace ThzRepro;

/// <summary>The second step of a trial: a function from a random key to one end's training beams, F or W.</summary>
public sealed record TrainingBeams
{
    // Rounded phase shifters leave the paper's own beams a little off their nominal power.
    private const double MostMeanPower = 1.01;

    private readonly Func<TrainingEnd, RandomKey, ComplexMatrix> draw;

    private TrainingBeams(string name, Func<TrainingEnd, RandomKey, ComplexMatrix> draw)
    {
        Name = name;
        this.draw = draw;
    }

    /// <summary>
    /// Lemma 1's beams in a conjugate-symmetric form, which makes Bayesian learning four times cheaper.
    /// </summary>
    public static TrainingBeams Real { get; } =
        new("real", (end, key) => TrainingFrame.Join(DftTraining.RealFrames(end, key)))
        {
            NeedsWholeFrames = true,
            HasOnlyDftPhases = true,
        };

    /// <summary>Lemma 1's beams with Haar-random complex unitaries.</summary>
    public static TrainingBeams Complex { get; } =
        new("complex", (end, key) => TrainingFrame.Join(DftTraining.ComplexFrames(end, key)))
        {
            NeedsWholeFrames = true,
        };

    /// <summary>Random entries ±1/√N, from RF chains that each reach all elements.</summary>
    public static TrainingBeams RandomSigns { get; } = new("random-signs", SignTraining.FullyConnected);

    /// <summary>Random signs, from RF chains that each reach only their own subarray or run of elements.</summary>
    public static TrainingBeams PartialSigns { get; } =
        new("partial-signs", SignTraining.PartlyConnected) { IsPartlyConnected = true };

    /// <summary>The name in legends, tables and manifests. It is the value of the key pilot_design.</summary>
    public string Name { get; private init; }

    internal static IReadOnlyList<TrainingBeams> BuiltIn { get; } =
        ValueList.Of(
            Real,
            Complex,
            RandomSigns,
            PartialSigns,
            new("random-qpsk", PlainTraining.Qpsk),
            new("identity", (end, _) => PlainTraining.Identity(end)),
            new("qpsk-identity", PlainTraining.QpskToIdentity)
        );

    /// <summary>Whether the beams come in Lemma 1's frames, so that the RF chains must divide the antennas.</summary>
    internal bool NeedsWholeFrames { get; private init; }

    /// <summary>Whether shifters that can set the N phases of the DFT give the same bits as exact ones.</summary>
    internal bool HasOnlyDftPhases { get; private init; }

    /// <summary>Whether each RF chain reaches only its own elements.</summary>
    internal bool IsPartlyConnected { get; private init; }

    /// <summary>Whether they are a user's own code.</summary>
    internal bool IsOwn { get; private init; }

    /// <summary>
    /// F and W of one more round, from the pilots of all rounds so far, or null when the training is over. Beams that
    /// are fixed in advance have only their first round.
    /// </summary>
    internal Func<
        IReadOnlyList<Observation>,
        RandomKey,
        (ComplexMatrix Precoder, ComplexMatrix Combiner)?
    > NextRound { get; init; } = (_, _) => null;

    internal IReadOnlyList<Option> Options => Variants?.Options ?? [];

    internal bool IsTrained => Learn is not null;

    // The beams of 0.2.0. Newer ones give way to a user's own of their name.
    private static string[] ReservedNames => ["real", "complex", "random-signs", "partial-signs"];

    private Variants<TrainingBeams>? Variants { get; init; }

    private Func<TrainingSet, TrainingBeams>? Learn { get; init; }

    /// <summary>Training beams of your own.</summary>
    /// <param name="name">Their name.</param>
    /// <param name="draw">
    /// Makes the N × M beams of one end in one trial. The columns of F must have a mean squared norm of at most 1, as
    /// the SNR assumes. It must take all its randomness from the key, and may be called from several threads.
    /// </param>
    /// <exception cref="BadInputException">The name is not plain text, or is that of built-in beams.</exception>
    public static TrainingBeams FromFunction(string name, Func<TrainingEnd, RandomKey, ComplexMatrix> draw)
    {
        PartName.Check(name, "The name of training beams", ReservedNames);
        return new(name, (end, key) => CheckFit(name, draw(end, key), end)) { IsOwn = true };
    }

    /// <summary>Training beams of your own with parameters, which become settings such as mine.steps.</summary>
    /// <param name="defaults">The parameters, with the values that they have unless they are set.</param>
    /// <param name="make">Makes it for some values. It is called often, and must always give the same name.</param>
    /// <exception cref="BadInputException">The function gives a built-in one.</exception>
    public static TrainingBeams FromParameters(Parameters defaults, Func<Parameters, TrainingBeams> make)
    {
        var usual = make(defaults);
        return usual with { Variants = new(usual.Name, usual.IsOwn, defaults, make) };
    }

    /// <summary>Training beams of your own that learn from training channels, once for each point.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="prepare">Learns, and returns what the trials use. Its own name is ignored.</param>
    /// <exception cref="BadInputException">The name is not allowed.</exception>
    public static TrainingBeams FromTraining(string name, Func<TrainingSet, TrainingBeams> prepare)
    {
        var message = $"The beams of {name} are still being learned, so its training channels have no pilots yet.";
        return FromFunction(name, (_, _) => throw new BadInputException(message)) with { Learn = prepare };
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The beams with these values of their parameters, once they have learned what they need.</summary>
    internal TrainingBeams Ready(OptionValues values, Func<TrainingSet> training)
    {
        var chosen = Variants?.For(values) ?? this;
        return chosen.Learn is null ? chosen : chosen.Learn(training()) with { Name = Name };
    }

    /// <summary>One end's beams in one trial.</summary>
    internal ComplexMatrix Draw(TrainingEnd end, RandomKey key) => draw(end, key);

    private static ComplexMatrix CheckFit(string name, ComplexMatrix beams, TrainingEnd end)
    {
        var subject = $"{(end.IsReceiver ? "W" : "F")} of {name}";
        var fits = beams.Rows == end.Antennas && beams.Columns == end.Pilots;
        Require.That(fits, subject, beams.Shape, $"{end.Antennas} × {end.Pilots}: antennas by pilots");

        // W scales the noise with the signal, so only F could win by its power.
        var meanPower = beams.Energy / beams.Columns;
        if (!end.IsReceiver && meanPower > MostMeanPower)
        {
            var allowed = "at most 1, or these pilots would have a higher SNR than the axis says";
            throw Require.Refusal(
                $"The mean squared norm of the columns of {subject}",
                NumberText.Of(meanPower),
                allowed
            );
        }

        return beams;
    }
}
