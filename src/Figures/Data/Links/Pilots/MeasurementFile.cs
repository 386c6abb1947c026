namespace ThzRepro.Figures;

/// <summary>A user's measurements, read from .npz or .mat and checked.</summary>
/// <param name="Reading">How the axes were read.</param>
/// <param name="Trials">One observation for each trial.</param>
internal sealed record MeasurementFile(Reading Reading, IReadOnlyList<Observation> Trials)
{
    private const string SlotVariable = "beams_per_slot";

    /// <summary>The receive beams that share one noise vector, or null if no variable or option says.</summary>
    public int? BeamsPerSlot { get; private init; }

    /// <summary>
    /// Reads the file, and says how. Y has the usual axes unless some are named. Grids and slots that are given replace
    /// the file's.
    /// </summary>
    /// <exception cref="BadInputException">The file is unreadable, or its variables do not fit together.</exception>
    public static MeasurementFile Read(
        string path,
        IReadOnlyList<Axis>? axes,
        bool needsNoiseVariance,
        (Func<AntennaArray, AngularGrid>? Receive, Func<AntennaArray, AngularGrid>? Transmit) grids,
        int? beamsPerSlot,
        Remarks remarks
    )
    {
        var variables = MeasurementVariables.Read(path, needsNoiseVariance, remarks);

        MeasurementFile Assemble()
        {
            var reading = axes is null ? UsualAxes.Read(variables) : Reading.Of(variables, axes);
            remarks.Say($"Read {reading}.");
            var setup = LinkSetup.Of(reading, grids.Receive, grids.Transmit);
            if (reading.Subcarriers > setup.RelativeFrequencies.Count)
                remarks.Say("The file lists no frequencies, so all subcarriers are taken to lie at the carrier.");

            var slotSize = beamsPerSlot ?? BeamsPerSlotIn(variables);
            var trials = Observe(reading, setup, remarks);
            if (slotSize is { } beams)
                trials = trials.ConvertAll(trial => trial.WithBeamsPerSlot(beams));
            if (trials[0].BeamsPerSlot < trials[0].Combiner.Columns)
                remarks.Say($"Each slot has {Plural.Of(trials[0].BeamsPerSlot, "receive beam")}, and new noise.");
            return new(reading, trials) { BeamsPerSlot = slotSize };
        }

        return ArrayFile.NamingPath(path, Assemble);
    }

    // A file of numbers cannot say "all", so infinity stands for it, as does any number from M_R upwards.
    private static int? BeamsPerSlotIn(MeasurementVariables variables)
    {
        if (variables.Reals(SlotVariable) is not [var beams])
            return null;

        var text = double.IsPositiveInfinity(beams) ? "all" : NumberText.Of(beams);
        return ValueKind.BeamsPerSlot.Parse(text, SlotVariable);
    }

    private static List<Observation> Observe(Reading reading, LinkSetup setup, Remarks remarks)
    {
        var noiseVariances = reading.Variables.Reals("noise_variance", otherCount: reading.Trials);
        var converters = ConverterTable.Of(reading, remarks);
        if (converters is not null)
            remarks.Say($"Read {converters}.");

        var trials = new List<Observation>();
        for (var trial = 0; trial < reading.Trials; trial++)
        {
            var observation = setup.Trial(reading, trial);
            if (noiseVariances is not null)
                observation = observation.WithNoiseVariance(noiseVariances[trial % noiseVariances.Length]);
            if (converters is not null)
                observation = observation.WithAdcs(reading.SlicesOf(trial).Zip(observation.Slices, converters.At));
            trials.Add(observation);
        }

        return trials;
    }
}
