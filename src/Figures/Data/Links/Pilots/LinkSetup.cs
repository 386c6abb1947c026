namespace ThzRepro.Figures;

/// <summary>The arrays, grids and band that a measurement file describes.</summary>
/// <param name="Receive">The receiver's array and grid.</param>
/// <param name="Transmit">The transmitter's array and grid.</param>
/// <param name="RelativeFrequencies">f/f_c of each subcarrier, or a single 1 if the file lists no frequencies.</param>
internal sealed record LinkSetup(AngularGrid Receive, AngularGrid Transmit, IReadOnlyList<double> RelativeFrequencies)
{
    /// <summary>A grid that is given replaces the file's.</summary>
    /// <exception cref="BadInputException">A variable is out of range, or does not fit F or W.</exception>
    public static LinkSetup Of(
        Reading reading,
        Func<AntennaArray, AngularGrid>? receiveGrid,
        Func<AntennaArray, AngularGrid>? transmitGrid
    ) =>
        new(
            GridOf(reading.Variables, "rx", reading.Combiners, receiveGrid),
            GridOf(reading.Variables, "tx", reading.Precoders, transmitGrid),
            BandOf(reading.Variables)
        )
        {
            Carrier = CarrierOf(reading.Variables),
        };

    /// <summary>The carrier in Hz, if the file gives it or its band.</summary>
    private double? Carrier { get; init; }

    /// <summary>The pilots of one trial, with no noise level or converters yet.</summary>
    public Observation Trial(Reading reading, int trial)
    {
        var precoders = reading.Precoders.OfTrial(trial);
        var combiners = reading.Combiners.OfTrial(trial);

        // Without frequencies, subcarriers differ from blocks only if they have beams of their own.
        var beamSets = Math.Max(precoders.Count, combiners.Count);
        var ratios = ValueList.Build(Math.Max(beamSets, RelativeFrequencies.Count), RelativeFrequencyOf);
        var slices = reading.SlicesOf(trial).Select(reading.Received);
        var pilots = Observation.FromSubcarriers(slices, precoders, combiners, ratios).WithGrids(Receive, Transmit);
        return Carrier is { } hertz ? pilots.WithCarrier(Frequency.FromHertz(hertz)) : pilots;
    }

    /// <summary>The same for one slice.</summary>
    public Observation Slice(Reading reading, SliceIndex slice)
    {
        var pilots = Observation.Create(
            reading.Received(slice),
            reading.Precoders.At(slice),
            reading.Combiners.At(slice)
        );
        return pilots.WithGrids(Receive, Transmit).WithSubcarriers([RelativeFrequencyOf(slice.Subcarrier)]);
    }

    private static AngularGrid GridOf(
        MeasurementVariables variables,
        string end,
        BeamStack beams,
        Func<AntennaArray, AngularGrid>? given
    )
    {
        var described = new DescribedArray(variables, end, beams);
        return (given ?? described.Grid() ?? AngularGrid.Default)(described.Build());
    }

    private static double[] BandOf(MeasurementVariables variables)
    {
        if (variables.RealArray("frequencies")?.Real is not { } frequencies)
            return [1];

        foreach (var frequency in frequencies)
            Require.Positive(frequency, "frequencies");
        var carrier = Require.Positive(variables.Reals("carrier")?[0] ?? MiddleOf(frequencies), "carrier");
        return Array.ConvertAll(frequencies, frequency => frequency / carrier);
    }

    // No estimate of H needs it, so a carrier that cannot be one is left unknown.
    private static double? CarrierOf(MeasurementVariables variables)
    {
        var frequencies = variables.RealArray("frequencies")?.Real;
        var carrier = variables.Reals("carrier")?[0] ?? (frequencies is null ? double.NaN : MiddleOf(frequencies));
        return carrier > 0 && double.IsFinite(carrier) ? carrier : null;
    }

    private static double MiddleOf(double[] frequencies) => (frequencies.Min() + frequencies.Max()) / 2;

    private double RelativeFrequencyOf(int subcarrier) => RelativeFrequencies[subcarrier % RelativeFrequencies.Count];
}
