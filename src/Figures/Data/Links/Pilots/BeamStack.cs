namespace ThzRepro.Figures;

/// <summary>F or W of a measurement file: one matrix, or one for each subcarrier or trial.</summary>
/// <remarks>
/// Its axes are those of Y in the same order, with antennas and beams in place of rx and tx. It has no blocks, and may
/// leave out any other axis. It may also have the matrix first, and then subcarriers and trials, whatever Y's order.
/// </remarks>
internal sealed class BeamStack
{
    // The sets of further axes to try. Where two fit, the earlier one is taken.
    private static readonly Axis[][] FurtherAxes =
    [
        [],
        [Axis.ReIm],
        [Axis.Trials],
        [Axis.Subcarriers],
        [Axis.Trials, Axis.ReIm],
        [Axis.Subcarriers, Axis.ReIm],
        [Axis.Subcarriers, Axis.Trials],
        [Axis.Subcarriers, Axis.Trials, Axis.ReIm],
    ];

    private readonly NumericArray array;
    private readonly Dictionary<SliceIndex, ComplexMatrix> matrices = [];

    private BeamStack(string name, NumericArray array, List<AxisLayout> layouts)
    {
        this.array = array;
        Name = name;
        Layout = layouts[0];
        Rival = layouts.Find(other => VaryingAxes(other) != VaryingAxes(Layout));
    }

    public string Name { get; }

    public AxisLayout Layout { get; }

    /// <summary>Another meaning that the same shape could have, if there is one.</summary>
    public AxisLayout? Rival { get; }

    public int Antennas => Layout.Length(Axis.Antennas);

    /// <summary>Fits the array to Y, whose axis <paramref name="end"/> counts its beams. Null if it cannot.</summary>
    public static BeamStack? Fit(string name, NumericArray array, AxisLayout pilots, Axis end)
    {
        var beams = pilots.Length(end);
        if (array.Shape.Length < 2 && beams > 1)
        {
            // A vector of weights is a single antenna's, unless there is a single beam.
            var row = new AxisLayout([(Axis.Antennas, 1), (Axis.Beams, beams)]);
            return array.Real.Length == beams ? new(name, array, [row]) : null;
        }

        Func<Axis[], List<Axis>>[] orders = [further => InOrderOf(pilots, further), MatrixFirst];
        foreach (var order in orders)
        {
            var layouts = new List<AxisLayout>();
            foreach (var further in FurtherAxes.Where(further => further.All(pilots.Has)))
            {
                if (AxisLayout.Of(order(further), array.Shape) is { } layout && Fits(layout, array, pilots, beams))
                    layouts.Add(layout);
            }

            if (layouts.Count > 0)
                return new(name, array, layouts);
        }

        return null;
    }

    /// <summary>The matrix of one slice. Slices that share a matrix get the same object.</summary>
    public ComplexMatrix At(SliceIndex slice)
    {
        var trial = slice.Trial % Layout.Length(Axis.Trials);
        var subcarrier = slice.Subcarrier % Layout.Length(Axis.Subcarriers);
        var page = new SliceIndex(trial, Block: 0, subcarrier);
        if (!matrices.TryGetValue(page, out var matrix))
        {
            matrix = Layout.ReadMatrix(array, Axis.Antennas, Axis.Beams, page);
            matrices[page] = matrix;
        }

        return matrix;
    }

    /// <summary>A trial's one matrix for all subcarriers, or its matrix for each.</summary>
    public IReadOnlyList<ComplexMatrix> OfTrial(int trial) =>
        ValueList.Build(Layout.Length(Axis.Subcarriers), subcarrier => At(new(trial, Block: 0, subcarrier)));

    private static List<Axis> MatrixFirst(Axis[] further) => [Axis.Antennas, Axis.Beams, .. further];

    private static List<Axis> InOrderOf(AxisLayout pilots, Axis[] further)
    {
        var kinds = new List<Axis>();
        foreach (var (kind, _) in pilots.Axes)
        {
            if (kind is Axis.Rx or Axis.Tx)
                kinds.Add(kinds.Contains(Axis.Antennas) ? Axis.Beams : Axis.Antennas);
            else if (further.Contains(kind))
                kinds.Add(kind);
        }

        // Y may lack the axis of an end that has a single beam.
        if (!kinds.Contains(Axis.Antennas))
            kinds.Insert(0, Axis.Antennas);
        if (!kinds.Contains(Axis.Beams))
            kinds.Insert(kinds.IndexOf(Axis.Antennas) + 1, Axis.Beams);
        return kinds;
    }

    private static bool Fits(AxisLayout layout, NumericArray array, AxisLayout pilots, int beams)
    {
        var hasParts = array.Imaginary is null && layout.Length(Axis.ReIm) == 2;
        if (layout.Has(Axis.ReIm) && !hasParts)
            return false;

        var slicesFit = layout.SliceAxes.All(axis => axis.Length == 1 || axis.Length == pilots.Length(axis.Kind));
        return slicesFit && layout.Length(Axis.Beams) == beams;
    }

    private static (bool Subcarriers, bool Trials, bool Parts) VaryingAxes(AxisLayout layout) =>
        (layout.Length(Axis.Subcarriers) > 1, layout.Length(Axis.Trials) > 1, layout.Has(Axis.ReIm));
}
