namespace ThzRepro.Figures;

/// <summary>A user's measurements, read from a file of arrays and checked.</summary>
internal sealed class MeasurementFile
{
    private const string Noise = "noise_variance";
    private const string Slots = "beams_per_slot";

    private static readonly string[] Matrices = ["Y", "F", "W"];
    private static readonly string[] Optional = [.. DescribedArray.OwnVariables, ConverterTable.Name, Slots];

    // f/f_c of each subcarrier, or a single 1 if the file lists no frequencies.
    private readonly double[] ratios;
    private readonly double? carrier;

    private MeasurementFile(LinkFile link, MeasurementOptions options, Remarks remarks)
    {
        Link = link;
        Reading = Reading.Of(link, options.Axes);
        remarks.Say($"Read {Reading}.");

        carrier = link.Carrier;
        ratios = link.RelativeFrequencies() ?? [1];
        if (Reading.Layout.Subcarriers > ratios.Length)
            remarks.Say("The file lists no frequencies, so all subcarriers are taken to lie at the carrier.");

        BeamsPerSlot = options.BeamsPerSlot ?? BeamsPerSlotIn(link);
        Trials = Observe(options, remarks);
        if (Trials[0].BeamsPerSlot < Trials[0].Combiner.Columns)
            remarks.Say($"Each slot has {Plural.Of(Trials[0].BeamsPerSlot, "receive beam")}, and new noise.");
    }

    /// <summary>Every variable that is read.</summary>
    public static IReadOnlyList<string> Variables { get; } = [.. Matrices, Noise, .. LinkFile.Settings, .. Optional];

    public LinkFile Link { get; }

    /// <summary>How the axes were read.</summary>
    public Reading Reading { get; }

    /// <summary>One observation for each trial.</summary>
    public IReadOnlyList<Observation> Trials { get; }

    /// <summary>The receive beams that share one noise vector, or null if no variable or option says.</summary>
    public int? BeamsPerSlot { get; }

    /// <summary>Reads the file, and says how.</summary>
    /// <exception cref="BadInputException">The file is unreadable, or its variables do not fit together.</exception>
    public static MeasurementFile Read(IArrays file, MeasurementOptions options, Remarks remarks) =>
        InputFault.Naming(file.Place, () => new MeasurementFile(Open(file, options, remarks), options, remarks));

    /// <summary>Some slices as another reading would give them, with no noise level or converters.</summary>
    /// <exception cref="BadInputException">The file's other variables rule that reading out.</exception>
    public IEnumerable<Observation> SlicesOf(Reading reading, IEnumerable<int> numbers)
    {
        var receive = GridOf("rx", reading.Combiners, given: null);
        var transmit = GridOf("tx", reading.Precoders, given: null);
        foreach (var slice in numbers.Select(reading.Layout.SliceAt))
        {
            var received = reading.Pilots.MatrixAt(slice);
            var pilots = Observation.Create(received, reading.Precoders.At(slice), reading.Combiners.At(slice));
            yield return pilots.WithGrids(receive, transmit).WithSubcarriers([RatioOf(slice.Subcarrier)]);
        }
    }

    private static LinkFile Open(IArrays file, MeasurementOptions options, Remarks remarks)
    {
        var finder = VariableFinder.In(file, topLevel => Matrices.All(topLevel.Contains), remarks.Warn);
        foreach (var variable in Matrices.Where(variable => !finder.Required(variable)))
            throw finder.Missing($"the variable {variable} is missing");

        var withoutNoise = $"These methods work without it: {MeasuredEstimation.NamesWithoutNoiseLevel}.";
        if (!options.NeedsNoiseVariance)
            finder.Optional(Noise);
        else if (!finder.Required(Noise))
            throw finder.Missing($"the variable {Noise} is missing", withoutNoise);
        foreach (var variable in Optional)
            finder.Optional(variable);

        var link = new LinkFile(file, finder);
        link.Load([.. link.Variables.Where(variable => link[variable] is null)]);
        var renamed = finder
            .Found.Where(each => each.Key != each.Value)
            .Select(each => $"{each.Key} from {each.Value}");
        if (renamed.Any())
            remarks.Say($"Took {string.Join(", ", renamed)}.");
        return link;
    }

    // A file of numbers cannot say "all", so infinity stands for it, as does any number from M_R upwards.
    private static int? BeamsPerSlotIn(LinkFile link) =>
        link.Number(Slots) is { } beams
            ? ValueKind.BeamsPerSlot.Parse(double.IsPositiveInfinity(beams) ? "all" : NumberText.Of(beams), Slots)
            : null;

    private AngularGrid GridOf(string end, BeamStack beams, Func<AntennaArray, AngularGrid>? given) =>
        new DescribedArray(Link, end, beams.Antennas, $"row of {beams.Name}").Grid(given);

    private double RatioOf(int subcarrier) => ratios[subcarrier % ratios.Length];

    private IReadOnlyList<Observation> Observe(MeasurementOptions options, Remarks remarks)
    {
        var receive = GridOf("rx", Reading.Combiners, options.ReceiveGrid);
        var transmit = GridOf("tx", Reading.Precoders, options.TransmitGrid);
        var noiseVariances = Link.Reals(Noise, otherCount: Reading.Layout.Trials);
        var converters = ConverterTable.Of(Link, Reading.Pilots, remarks);

        // Without frequencies, subcarriers differ from blocks only if they have beams of their own.
        var beamSets = Math.Max(Reading.Precoders.Layout.Subcarriers, Reading.Combiners.Layout.Subcarriers);
        var subcarriers = ValueList.Build(Math.Max(beamSets, ratios.Length), RatioOf);

        Observation TrialAt(int trial)
        {
            var slices = Reading.Pilots.MatricesOf(trial);
            var (precoders, combiners) = (Reading.Precoders.OfTrial(trial), Reading.Combiners.OfTrial(trial));
            var pilots = Observation.FromSubcarriers(slices, precoders, combiners, subcarriers);
            pilots = pilots.WithGrids(receive, transmit);

            // No estimate of H needs the carrier, so one that cannot be true is left unknown.
            if (carrier is > 0 and < double.PositiveInfinity)
                pilots = pilots.WithCarrier(Frequency.FromHertz(carrier.Value));
            if (noiseVariances is not null)
                pilots = pilots.WithNoiseVariance(noiseVariances[trial % noiseVariances.Length]);
            if (converters is not null)
                pilots = pilots.WithAdcs(Reading.Layout.SlicesOf(trial).Zip(slices, converters.At));
            return BeamsPerSlot is { } beams ? pilots.WithBeamsPerSlot(beams) : pilots;
        }

        return ValueList.Build(Reading.Layout.Trials, TrialAt);
    }
}

/// <summary>What the method and the command line say about measurements. A value overrules the file's.</summary>
internal sealed record MeasurementOptions(bool NeedsNoiseVariance, IReadOnlyList<Axis>? Axes, int? BeamsPerSlot)
{
    public Func<AntennaArray, AngularGrid>? ReceiveGrid { get; init; }

    public Func<AntennaArray, AngularGrid>? TransmitGrid { get; init; }
}
