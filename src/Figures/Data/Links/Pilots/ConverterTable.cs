namespace ThzRepro.Figures;

/// <summary>The converters of a measurement file: one list of thresholds for all slices, or a list for each.</summary>
internal sealed class ConverterTable(Func<SliceIndex, Adc> adcOf)
{
    public const string Name = "adc_thresholds";

    /// <summary>The file's converters, or null if its pilots are not quantised.</summary>
    /// <exception cref="BadInputException">The thresholds do not rise, or their shape does not fit Y's.</exception>
    public static ConverterTable? Of(LinkFile file, LaidOutArray pilots, Remarks remarks)
    {
        if (file[Name] is not { } thresholds)
            return null;

        var values = thresholds.Reals();
        var layout = LayoutPerSlice(file.SizeOf(Name), pilots.Layout);
        var isVector = file.SizeOf(Name).LongAxes.Length <= 1;
        file.Check(layout is not null || isVector, Name, "a vector, or have a column for each slice of Y");
        if (layout is null || (isVector && IsOneList(values, pilots, remarks)))
        {
            var shared = Adc.FromThresholds(values);
            remarks.Say($"Read {Name} as {Plural.Of(values.Length, "threshold")} for all slices.");
            return new(_ => shared);
        }

        remarks.Say($"Read {Name} as {Plural.Of(layout.Length(Axis.Items), "threshold")} for each slice.");
        var lists = new LaidOutArray(thresholds, layout);
        return new(slice =>
            Adc.FromThresholds(Variables.Entries(lists.MatrixAt(slice, Axis.Items)).Select(entry => entry.Real))
        );
    }

    /// <summary>The converter that gave these pilots.</summary>
    /// <exception cref="BadInputException">The slice's thresholds do not rise.</exception>
    public Adc At(SliceIndex slice, ComplexMatrix received)
    {
        var adc = adcOf(slice);
        if (adc.Thresholds is not [0])
            return adc;

        // One threshold does not show a converter's step Δ, but its outputs do: they are ±Δ/2.
        var largestOutput = Outputs(received).Max(Math.Abs);
        return largestOutput > 0 ? Adc.Uniform(1, 2 * largestOutput) : adc;
    }

    // What the converters put out: the real parts, and the imaginary ones unless the pilots are real.
    private static IEnumerable<double> Outputs(ComplexMatrix received)
    {
        var entries = Variables.Entries(received);
        var realParts = entries.Select(entry => entry.Real);
        var isReal = entries.All(entry => entry.Imaginary == 0);
        return isReal ? realParts : realParts.Concat(entries.Select(entry => entry.Imaginary));
    }

    // The thresholds stand where Y has its beams, or else first. The other axes are Y's.
    private static AxisLayout? LayoutPerSlice(ArraySize thresholds, AxisLayout pilots)
    {
        if (pilots.Trials * pilots.SlicesPerTrial == 1 || thresholds.Shape.Length < 2)
            return null;

        var axesBeforeBeams = pilots.Kinds.TakeWhile(kind => kind is not (Axis.Rx or Axis.Tx));
        var placeOfBeams = axesBeforeBeams.Count(kind => kind != Axis.ReIm);
        foreach (var place in new[] { placeOfBeams, 0 }.Where(place => place < thresholds.Shape.Length))
        {
            var axes = pilots.Slices.Axes.ToList();
            axes.Insert(place, (Axis.Items, thresholds.Shape[place]));
            if (axes.Select(axis => axis.Length).Where(length => length > 1).SequenceEqual(thresholds.LongAxes))
                return new(axes);
        }

        return null;
    }

    // A row with as many values as there are slices is either one list, or a one-bit converter for each slice.
    // The pilots tell which: one bit gives only two levels.
    private static bool IsOneList(double[] values, LaidOutArray pilots, Remarks remarks)
    {
        var rises = values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);
        var slices = Enumerable.Range(0, pilots.Layout.Trials).SelectMany(pilots.MatricesOf);
        var isOneBit = slices.All(slice => !Outputs(slice).Distinct().Skip(2).Any());
        if (rises == isOneBit)
        {
            remarks.Warn(
                $"{Name} is read as one threshold for each of the {values.Length} slices. "
                    + "If it is one list for all slices, save it as a column in rising order."
            );
        }

        return rises && !isOneBit;
    }
}
