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

    private readonly LaidOutArray array;
    private readonly Dictionary<SliceIndex, ComplexMatrix> matrices = [];

    private BeamStack(NamedArray stored, List<AxisLayout> layouts)
    {
        array = new(stored, layouts[0]);
        Rival = layouts.Find(other => VaryingAxes(other) != VaryingAxes(Layout));
    }

    public string Name => array.Name;

    public AxisLayout Layout => array.Layout;

    /// <summary>Another meaning that the same shape could have, if there is one.</summary>
    public AxisLayout? Rival { get; }

    public int Antennas => Layout.Length(Axis.Antennas);

    /// <summary>Fits the array to Y, whose axis <paramref name="end"/> counts its beams. Null if it cannot.</summary>
    public static BeamStack? Fit(NamedArray array, AxisLayout pilots, Axis end)
    {
        var size = array.Values.Size;
        var beams = pilots.Length(end);

        // A vector of weights is a single antenna's, unless there is a single beam.
        if (size.Shape.Length < 2 && beams > 1)
            return size.Count == beams ? new(array, [new([(Axis.Antennas, 1), (Axis.Beams, beams)])]) : null;

        bool Fits(AxisLayout layout) =>
            layout.PartsFit(size)
            && layout.Length(Axis.Beams) == beams
            && layout.Slices.Axes.All(axis => axis.Length == 1 || axis.Length == pilots.Length(axis.Kind));

        List<AxisLayout> LayoutsIn(Func<Axis[], List<Axis>> order)
        {
            var orders = FurtherAxes.Where(further => further.All(pilots.Has)).Select(order);
            return [.. orders.Select(kinds => AxisLayout.Of(kinds, size.Shape)).OfType<AxisLayout>().Where(Fits)];
        }

        var layouts = LayoutsIn(further => InOrderOf(pilots, further));
        if (layouts.Count == 0)
            layouts = LayoutsIn(further => [Axis.Antennas, Axis.Beams, .. further]);
        return layouts.Count > 0 ? new(array, layouts) : null;
    }

    /// <summary>The matrix of one slice. Slices that share a matrix get the same object.</summary>
    public ComplexMatrix At(SliceIndex slice)
    {
        var page = new SliceIndex(slice.Trial % Layout.Trials, Block: 0, slice.Subcarrier % Layout.Subcarriers);
        if (!matrices.TryGetValue(page, out var matrix))
            matrices[page] = matrix = array.MatrixAt(page, Axis.Antennas, Axis.Beams);
        return matrix;
    }

    /// <summary>A trial's one matrix for all subcarriers, or its matrix for each.</summary>
    public IReadOnlyList<ComplexMatrix> OfTrial(int trial) => Layout.SlicesOf(trial).Select(At).ToValueList();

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

    private static (bool Subcarriers, bool Trials, bool Parts) VaryingAxes(AxisLayout layout) =>
        (layout.Subcarriers > 1, layout.Trials > 1, layout.Has(Axis.ReIm));
}
