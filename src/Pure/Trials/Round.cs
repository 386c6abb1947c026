namespace ThzRepro;

/// <summary>One round of training: what a user heard through one F and one W, and the slots that this took.</summary>
internal sealed record Round(Observation Pilots, long SlotCount)
{
    /// <summary>Sounds a channel, round after round, until the training beams have no more to send.</summary>
    /// <exception cref="BadInputException">The training does not fit the hardware.</exception>
    public static IReadOnlyList<Round> AllOf(Scenario scenario, Channel channel, TrialKeys keys)
    {
        var settings = scenario.Configuration;
        ScenarioChecks.CheckTraining(settings);

        var beams = settings.Sounding.Beams;
        var transmitEnd = new TrainingEnd(scenario.Transmitter, settings.Transmitter.PilotCount, isReceiver: false);
        var receiveEnd = new TrainingEnd(scenario.Receiver, settings.Receiver.PilotCount, isReceiver: true);
        (ComplexMatrix, ComplexMatrix)? next = (
            beams.Draw(transmitEnd, keys.TransmitBeams),
            beams.Draw(receiveEnd, keys.ReceiveBeams)
        );

        var rounds = new List<Round>();
        while (next is var (precoder, combiner))
        {
            var pilots = Hear(scenario, channel, precoder, combiner, keys.NoiseOf(rounds.Count));
            pilots = pilots with { Key = keys.Estimator };
            rounds.Add(new(pilots, SlotsFor(settings, precoder.Columns, combiner.Columns)));
            next = beams.NextRound([.. rounds.Select(round => round.Pilots)], keys.BeamsOf(rounds.Count));
        }

        return rounds;
    }

    /// <summary>The pilots of a training that has one round.</summary>
    /// <exception cref="BadInputException">It has several.</exception>
    public static Observation Only(IReadOnlyList<Round> rounds) =>
        rounds is [var only]
            ? only.Pilots
            : throw Require.Refusal("pilot_design", $"one of {rounds.Count} rounds", "one F and one W for this method");

    /// <summary>The slots in which each of so many transmit beams is heard through so many receive beams.</summary>
    public static long SlotsFor(Configuration settings, int transmitBeams, int receiveBeams)
    {
        // The receiver hears as many beams at once as it has RF chains. It hears fewer in the frames of Lemma 1, or if
        // beams_per_slot says so.
        var receiver = settings.Receiver;
        var frames = settings.Sounding.Beams.NeedsWholeFrames
            ? receiver.Frames
            : Slots.Count(receiveBeams, receiver.RfChains);
        return (long)transmitBeams * Math.Max(frames, Slots.Count(receiveBeams, settings.BeamsPerSlot));
    }

    private static Observation Hear(
        Scenario scenario,
        Channel channel,
        ComplexMatrix precoder,
        ComplexMatrix combiner,
        RandomKey noiseKey
    )
    {
        var settings = scenario.Configuration;
        var layout = scenario.Layout;
        var sounding = settings.Sounding with { BeamsPerSlot = settings.BeamsPerSlot };
        var pilots = sounding
            .Observe(channel, layout.Subcarriers, precoder, combiner, scenario.NoiseVariance, noiseKey)
            .WithGrids(layout.ReceiveGrid, layout.TransmitGrid)
            .WithSubcarriers(layout.RelativeFrequencies)
            .WithCarrier(Frequency.FromHertz(layout.CarrierHertz));
        var options = settings.Resolved.Options;
        var ofUsers = options.ChangedOptions.Where(option => option.IsOwn);
        return pilots with { OptionsOfScenario = options.Only([.. Estimators.Options, .. ofUsers]) };
    }
}
