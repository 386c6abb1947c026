namespace ThzRepro.Figures;

/// <summary>The variables of a user's estimator and design, with the names and axes of an exported trial.</summary>
internal static class CallInputs
{
    public const string AdcThresholds = "adc_thresholds";

    /// <summary>The axes after a matrix's own two: subcarriers and then blocks, each if there are several.</summary>
    public static int[] SliceAxes(Observation pilots)
    {
        var subcarriers = pilots.RelativeFrequencies.Count;
        int[] lengths = [subcarriers, pilots.Slices.Count / subcarriers];
        return [.. lengths.Where(length => length > 1)];
    }

    /// <summary>A variable for an estimator, or null if these pilots do not have it.</summary>
    public static SentArray? Of(Observation pilots, string name) =>
        name switch
        {
            "Y" => Stack(pilots.Slices, SliceAxes(pilots)),
            "F" => Beams(pilots, pilots.PrecoderOf),
            "W" => Beams(pilots, pilots.CombinerOf),
            "noise_variance" => Number(pilots.NoiseVariance),
            "beams_per_slot" => Count(pilots.BeamsPerSlot),
            "carrier" => Carrier(pilots.CarrierHertz),
            "frequencies" => Frequencies(pilots.CarrierHertz, pilots.RelativeFrequencies, keepsAxis: false),
            AdcThresholds => Thresholds(pilots),
            _ => OfEnd(name, pilots.ReceiveGrid, pilots.TransmitGrid),
        };

    /// <summary>A variable for a design, or null if this problem does not have it.</summary>
    public static SentArray? Of(DesignProblem problem, string name, bool isJoint)
    {
        int[] axes = isJoint ? [problem.Estimate.Slices.Count] : [];
        var receiver = problem.Receiver;
        var transmitter = problem.Transmitter;
        return name switch
        {
            "H" => Stack(problem.Estimate.Slices, axes),
            "H_transmitter" => Stack(problem.AtTransmitter().Estimate.Slices, axes),
            "noise_variance" => Number(problem.NoiseVariance),
            "streams" => Count(problem.Streams),
            "rx_rf_chains" => Count(receiver.RfChains),
            "tx_rf_chains" => Count(transmitter.RfChains),
            "rf_chains" when receiver.RfChains == transmitter.RfChains => Count(receiver.RfChains),
            "rf_chains" => throw new AddedCodeException(
                $"It asks for rf_chains, but the receiver has {receiver.RfChains} and the transmitter "
                    + $"{transmitter.RfChains}. Ask for rx_rf_chains and tx_rf_chains."
            ),
            "transmit_power" => Number(problem.TransmitPower),
            // An experiment has one phase_bits for both ends.
            "phase_step" => Number(Math.Max(receiver.PhaseStep, transmitter.PhaseStep)),
            "carrier" => Carrier(problem.CarrierHertz),
            "frequencies" => Frequencies(problem.CarrierHertz, problem.RelativeFrequencies, keepsAxis: isJoint),
            _ => OfEnd(name, receiver.Grid, transmitter.Grid),
        };
    }

    /// <summary>What a parameter without a default gets when its variable does not exist.</summary>
    public static SentArray InPlaceOfMissing(string name) =>
        name == AdcThresholds
            ? new(new([0], [], Imaginary: null))
            : throw new AddedCodeException(
                $"It asks for {name}, but the carrier is not known. Add carrier to the data, or do without {name}."
            );

    public static SentArray Count(double value) => Number(value) with { IsWhole = true };

    public static SentArray Number(double value) => new(new([], [value], Imaginary: null));

    private static SentArray Pair(int rows, int columns) => new(new([2], [rows, columns], null), IsWhole: true);

    private static SentArray? Carrier(double hertz) => double.IsNaN(hertz) ? null : Number(hertz);

    public static SentArray? Frequencies(double carrier, IReadOnlyList<double> ratios, bool keepsAxis)
    {
        if (double.IsNaN(carrier))
            return null;

        int[] shape = ratios.Count > 1 || keepsAxis ? [ratios.Count] : [];
        return new(new(shape, [.. ratios.Select(ratio => ratio * carrier)], Imaginary: null));
    }

    public static SentArray OfEnd(string name, AngularGrid receive, AngularGrid transmit) =>
        OfGrid(name["rx_".Length..], name.StartsWith("rx_", StringComparison.Ordinal) ? receive : transmit);

    public static SentArray OfGrid(string name, AngularGrid grid) =>
        name switch
        {
            "shape" => Pair(grid.Array.Rows, grid.Array.Columns),
            "positions" => new(Variables.Positions(grid.Array)),
            "grid" => Pair(grid.RowSteps, grid.ColumnSteps),
            _ => Number(grid.Array.Spacing),
        };

    private static SentArray? Thresholds(Observation pilots)
    {
        if (pilots.Adcs.Count == 0)
            return null;

        int[] shape = [pilots.Adcs[0].Thresholds.Count, .. SliceAxes(pilots)];
        return new(new(shape, [.. pilots.Adcs.SelectMany(adc => adc.Thresholds)], Imaginary: null));
    }

    // Measured data can have other beams at each subcarrier, and only then do the beams get a third axis.
    private static SentArray Beams(Observation pilots, Func<int, ComplexMatrix> beamsOf)
    {
        var beams = Enumerable.Range(0, pilots.RelativeFrequencies.Count).Select(beamsOf).ToList();
        var areShared = beams.Skip(1).All(beams[0].Equals);
        return areShared ? Stack([beams[0]], []) : Stack(beams, [beams.Count]);
    }

    public static SentArray Stack(IReadOnlyList<ComplexMatrix> matrices, int[] furtherAxes)
    {
        if (matrices.Any(matrix => matrix.Rows != matrices[0].Rows || matrix.Columns != matrices[0].Columns))
            throw new AddedCodeException("It asks for matrices that differ in shape, and so cannot be one array.");

        int[] shape = [matrices[0].Rows, matrices[0].Columns, .. furtherAxes];
        return new(NumericArray.Of(shape, [.. matrices.SelectMany(Variables.Entries)]));
    }
}
