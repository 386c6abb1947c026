namespace ThzRepro.Figures;

/// <summary>A user's measurements, read from .npz or .mat and checked.</summary>
/// <param name="Trials">One observation, or one for each trial if the beams differ between trials.</param>
/// <param name="Shape">The dimensions of Y beyond its rows and columns.</param>
internal sealed record MeasurementFile(IReadOnlyList<Observation> Trials, int[] Shape)
{
    private static readonly string[] Known =
        ["Y", "F", "W", "noise_variance", "rx_shape", "tx_shape", "rx_spacing", "tx_spacing", "rx_grid", "tx_grid", "frequencies", "carrier", "adc_thresholds"];

    public static MeasurementFile Read(string path, bool needsNoiseVariance, Shape? receiveGrid, Shape? transmitGrid)
    {
        var arrays = ArrayFile.Read(path, Known);
        if (Known.Take(needsNoiseVariance ? 4 : 3).FirstOrDefault(name => !arrays.ContainsKey(name)) is { } missing)
        {
            throw new BadInputException($"{path}: the variable {missing} is missing. The file has: {string.Join(", ", ArrayFile.Names(path).Take(30).DefaultIfEmpty("nothing"))}."
                + (missing == "noise_variance" ? " The methods gridless and ls work without it." : " Letter case matters."));
        }

        return new Node(path, "").Located(() => Assemble(arrays, receiveGrid, transmitGrid));
    }

    private static MeasurementFile Assemble(IReadOnlyDictionary<string, NumericArray> arrays, Shape? receiveGrid, Shape? transmitGrid)
    {
        IReadOnlyList<ComplexMatrix> y = Pages(arrays["Y"], "Y", 5), f = Pages(arrays["F"], "F", 3), w = Pages(arrays["W"], "W", 3);
        var shape = arrays["Y"].Shape[2..];
        var trials = Math.Max(f.Count, w.Count);
        Require.That(
            trials == 1 || (Math.Min(f.Count, w.Count) is var fewer && (fewer == 1 || fewer == trials) && shape is [.., var last] && last == trials),
            "Y", Describe(arrays["Y"]), $"as long in its last dimension as F ({Describe(arrays["F"])}) and W ({Describe(arrays["W"])}), which have a page for each trial");

        var noise = Reals(arrays, "noise_variance", 1, trials);
        var ratios = Reals(arrays, "frequencies") is { } hertz ? Relative(hertz, Reals(arrays, "carrier", 1)?[0]) : [1];
        Require.That(ratios.Length == 1 || shape is [var first, ..] && first == ratios.Length, "Y", Describe(arrays["Y"]), $"as long in its third dimension as frequencies, which has {ratios.Length} values");
        var adcs = Converters(arrays, y.Count);
        var (receive, transmit) = (Grid(arrays, "rx", w[0].Rows, receiveGrid), Grid(arrays, "tx", f[0].Rows, transmitGrid));
        return new([.. y.Chunk(y.Count / trials).Select((slices, trial) =>
        {
            var observation = Observation.FromSlices(slices, f[trial % f.Count], w[trial % w.Count]).WithGrids(receive, transmit).WithSubcarriers(ratios);
            observation = noise is null ? observation : observation.WithNoiseVariance(noise[trial % noise.Length]);
            return adcs is null ? observation : observation.WithAdcs(slices.Select((slice, index) => WithStep(adcs[(trial * slices.Length + index) % adcs.Length], slice)));
        })], shape);
    }

    private static string Describe(NumericArray array) => array.Shape.Length == 0 ? "a single number" : array.Shape.Length == 1 ? $"a vector of {array.Shape[0]}" : string.Join(" × ", array.Shape);

    private static IReadOnlyList<ComplexMatrix> Pages(NumericArray array, string name, int mostDimensions)
    {
        Require.That(array.Shape.Length >= 2 && array.Shape.Length <= mostDimensions && array.Real.Length > 0, name, Describe(array), $"a matrix with entries, or a stack of them of up to {mostDimensions} dimensions");
        var size = array.Shape[0] * array.Shape[1];
        return ValueList.Build(array.Real.Length / size, page =>
            new ComplexMatrix(array.Shape[0], array.Shape[1], array.Real[(page * size)..((page + 1) * size)], array.Imaginary?[(page * size)..((page + 1) * size)]));
    }

    // An optional variable of real numbers, of one of these lengths, or of any if none is named.
    private static double[]? Reals(IReadOnlyDictionary<string, NumericArray> arrays, string name, params int[] lengths)
    {
        if (!arrays.TryGetValue(name, out var array))
            return null;
        Require.That(array.Imaginary?.Any(part => part != 0) != true, name, "complex", "real");
        Require.That(lengths.Length == 0 ? array.Real.Length > 0 : lengths.Contains(array.Real.Length), name, Describe(array),
            lengths.Length == 0 ? "at least one number" : lengths.Max() == 1 ? "one number" : $"{string.Join(" or ", lengths.Distinct())} numbers");
        return array.Real;
    }

    private static double[] Relative(double[] frequencies, double? carrier) =>
        Array.ConvertAll(frequencies, frequency => Require.Positive(frequency, "frequencies") / Require.Positive(carrier ?? (frequencies.Min() + frequencies.Max()) / 2, "carrier"));

    // A vector for all slices, or a column for each.
    private static Adc[]? Converters(IReadOnlyDictionary<string, NumericArray> arrays, int slices)
    {
        if (Reals(arrays, "adc_thresholds") is not { } thresholds)
            return null;
        var array = arrays["adc_thresholds"];
        var perSlice = array.Shape.Length > 1 && slices > 1 && thresholds.Length == array.Shape[0] * slices && array.Shape[1..].Where(length => length > 1).SequenceEqual(arrays["Y"].Shape[2..].Where(length => length > 1));
        Require.That(perSlice || array.Shape.Count(length => length > 1) <= 1, "adc_thresholds", Describe(array), "a vector, or have a column for each slice of Y");
        return [.. thresholds.Chunk(perSlice ? array.Shape[0] : thresholds.Length).Select(Adc.FromThresholds)];
    }

    // One threshold does not show a converter's step Δ, but its outputs do: they are ±Δ/2.
    private static Adc WithStep(Adc adc, ComplexMatrix slice) => adc.Thresholds is [0] && slice.Peak > 0 ? Adc.Uniform(1, 2 * slice.Peak) : adc;

    private static AngularGrid Grid(IReadOnlyDictionary<string, NumericArray> arrays, string end, int elements, Shape? given)
    {
        Shape? ShapeOf(string name) => Reals(arrays, name, 1, 2) is { } sides ? ValueKind.Shape.Parse(string.Join('x', sides.Select(side => Require.Text(side))), name) : null;
        var shape = ShapeOf(end + "_shape") ?? new(1, elements);
        Require.That((long)shape.Rows * shape.Columns == elements, end + "_shape", $"{shape.Rows} × {shape.Columns}", $"{elements} elements in all, one for each row of {(end == "rx" ? "W" : "F")}");
        return EndOptions.GridOf(AntennaArray.Planar(shape.Rows, shape.Columns).WithSpacing(Reals(arrays, end + "_spacing", 1)?[0] ?? 0.5), given ?? ShapeOf(end + "_grid"));
    }
}
