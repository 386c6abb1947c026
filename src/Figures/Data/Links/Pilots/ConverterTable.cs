namespace ThzRepro.Figures;

/// <summary>The converters of a measurement file: one list of thresholds for all slices, or a list for each.</summary>
internal sealed class ConverterTable
{
    private const string Name = "adc_thresholds";

    private readonly NumericArray thresholds;
    private readonly AxisLayout layout;
    private readonly Adc? shared;

    private ConverterTable(NumericArray thresholds, AxisLayout? perSlice)
    {
        this.thresholds = thresholds;
        layout = perSlice ?? new([(Axis.Items, thresholds.Real.Length)]);
        shared = perSlice is null ? Adc.FromThresholds(thresholds.Real) : null;
    }

    /// <summary>The file's converters, or null if its pilots are not quantised.</summary>
    /// <exception cref="BadInputException">The thresholds do not rise, or their shape does not fit Y's.</exception>
    public static ConverterTable? Of(Reading reading, Remarks remarks)
    {
        if (reading.Variables.RealArray(Name) is not { } thresholds)
            return null;

        var perSlice = LayoutPerSlice(thresholds, reading);
        var isVector = thresholds.Shape.Count(length => length > 1) <= 1;
        if (perSlice is not null && isVector && IsOneList(thresholds.Real, reading, remarks))
            perSlice = null;

        var shape = AxisLayout.Describe(thresholds.Shape);
        Require.That(perSlice is not null || isVector, Name, shape, "a vector, or have a column for each slice of Y");
        return new(thresholds, perSlice);
    }

    /// <summary>The converter that gave these pilots.</summary>
    /// <exception cref="BadInputException">The slice's thresholds do not rise.</exception>
    public Adc At(SliceIndex slice, ComplexMatrix received)
    {
        var adc = shared ?? Adc.FromThresholds(ThresholdsAt(slice));
        if (adc.Thresholds is not [0])
            return adc;

        // One threshold does not show a converter's step Δ, but its outputs do: they are ±Δ/2.
        var largestOutput = Outputs(received).Max(Math.Abs);
        return largestOutput > 0 ? Adc.Uniform(1, 2 * largestOutput) : adc;
    }

    private double[] ThresholdsAt(SliceIndex slice)
    {
        var column = layout.ReadMatrix(thresholds, Axis.Items, Axis.Beams, slice);
        return [.. Variables.Entries(column).Select(entry => entry.Real)];
    }

    // What the converters put out: the real parts, and the imaginary ones unless the pilots are real.
    private static IEnumerable<double> Outputs(ComplexMatrix received)
    {
        var entries = Variables.Entries(received);
        var realParts = entries.Select(entry => entry.Real);
        var isReal = entries.All(entry => entry.Imaginary == 0);
        return isReal ? realParts : realParts.Concat(entries.Select(entry => entry.Imaginary));
    }

    public override string ToString()
    {
        var count = layout.Length(Axis.Items);
        var amount = count == 1 ? "1 threshold" : $"{count} thresholds";
        return $"{Name} as {amount} for {(shared is null ? "each slice" : "all slices")}";
    }

    // The thresholds stand where Y has its beams, or else first. The other axes are Y's.
    private static AxisLayout? LayoutPerSlice(NumericArray thresholds, Reading reading)
    {
        if (reading.SliceCount == 1 || thresholds.Shape.Length < 2)
            return null;

        var axesBeforeBeams = reading.Axes.TakeWhile(kind => kind is not (Axis.Rx or Axis.Tx));
        var placeOfBeams = axesBeforeBeams.Count(kind => kind != Axis.ReIm);
        foreach (var place in new[] { placeOfBeams, 0 })
        {
            if (place >= thresholds.Shape.Length)
                continue;

            var axes = reading.Pilots.SliceAxes.ToList();
            axes.Insert(place, (Axis.Items, thresholds.Shape[place]));
            var layout = new AxisLayout(axes);
            if (LongAxes(layout.Shape).SequenceEqual(LongAxes(thresholds.Shape)))
                return layout;
        }

        return null;
    }

    private static IEnumerable<int> LongAxes(int[] shape) => shape.Where(length => length > 1);

    // A row with as many values as there are slices is either one list, or a one-bit converter for each slice.
    // The pilots tell which: one bit gives only two levels.
    private static bool IsOneList(double[] values, Reading reading, Remarks remarks)
    {
        var rises = values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);
        var slices = Enumerable.Range(0, reading.SliceCount).Select(reading.SliceAt);
        var isOneBit = slices.All(slice => HasTwoLevels(reading.Received(slice)));
        if (rises && !isOneBit)
            return true;

        if (rises || !isOneBit)
        {
            remarks.Warn(
                $"{Name} is read as one threshold for each of the {values.Length} slices. "
                    + "If it is one list for all slices, save it as a column in rising order."
            );
        }

        return false;
    }

    private static bool HasTwoLevels(ComplexMatrix received)
    {
        var levels = Outputs(received).Distinct();
        return !levels.Skip(2).Any();
    }
}
