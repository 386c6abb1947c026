using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The two arrays, and the numbers that describe a ray between them: at most four cosines, and perhaps two curvatures.
/// </summary>
internal sealed class RayGeometry
{
    private RayGeometry(AntennaArray receiver, AntennaArray transmitter, IReadOnlyList<RayAxis> axes)
    {
        Receiver = receiver;
        Transmitter = transmitter;
        Axes = axes;
        CosineAxes = [.. axes.Where(axis => axis.IsCosine)];
    }

    public AntennaArray Receiver { get; }

    public AntennaArray Transmitter { get; }

    /// <summary>The receiver's cosines, then the transmitter's, and then any curvatures.</summary>
    public IReadOnlyList<RayAxis> Axes { get; }

    public IReadOnlyList<RayAxis> CosineAxes { get; }

    public bool HasRanges => Axes.Count > CosineAxes.Count;

    /// <summary>The geometry of plane waves.</summary>
    public static RayGeometry Of(Observation observation)
    {
        var receiver = observation.ReceiveGrid.Array;
        var transmitter = observation.TransmitGrid.Array;
        RayAxis[] axes = [.. CosinesOf(receiver, LinkEnd.Receiver), .. CosinesOf(transmitter, LinkEnd.Transmitter)];
        return new(receiver, transmitter, axes);
    }

    /// <summary>The geometry in which rays may come from as near as each array's Fresnel distance.</summary>
    public RayGeometry WithRanges()
    {
        LinkEnd[] ends = [LinkEnd.Receiver, LinkEnd.Transmitter];
        var curvatures = ends.Where(end => SeesCurvature(end.ArrayOf(this))).Select(CurvatureAt);
        return new(Receiver, Transmitter, [.. CosineAxes, .. curvatures]);
    }

    /// <summary>The same geometry with another prior for each curvature, given its axis' index.</summary>
    public RayGeometry WithPriors(Func<int, double> deviation)
    {
        var axes = Axes.Select((axis, i) => axis.IsCosine ? axis : axis with { PriorDeviation = deviation(i) });
        return new(Receiver, Transmitter, [.. axes]);
    }

    /// <summary>
    /// A gain whose phase refers to the middle of both arrays, times this factor, refers to their first elements.
    /// </summary>
    public Complex Centring(RayPath path, double relativeFrequency)
    {
        var atReceiver = Receiver.Centring(path.Arrival, relativeFrequency);
        var atTransmitter = Transmitter.Centring(path.Departure, relativeFrequency);
        return atReceiver * atTransmitter.Conjugate();
    }

    /// <summary>
    /// The priors of the rays' curvatures. Without them, a curvature that the pilots hardly show, as near endfire,
    /// would take any value.
    /// </summary>
    public IEnumerable<ParameterPrior> PriorsOf(RayPath[] paths)
    {
        for (var parameter = CosineAxes.Count * paths.Length; parameter < Axes.Count * paths.Length; parameter++)
        {
            var axis = Axes[parameter / paths.Length];
            var value = axis.ValueOf(paths[parameter % paths.Length]);
            yield return new(parameter, value, axis.PriorDeviation * axis.PriorDeviation);
        }
    }

    /// <summary>The paths after a step, whose entry axis · count + ray belongs to that axis and ray.</summary>
    public RayPath[] Moved(IReadOnlyList<RayPath> paths, ComplexMatrix step)
    {
        var moved = paths.ToArray();
        foreach (var (index, axis) in Axes.Index())
        {
            for (var ray = 0; ray < moved.Length; ray++)
            {
                var value = axis.ValueOf(moved[ray]) + step[index * moved.Length + ray].Real;
                moved[ray] = axis.WithValue(moved[ray], value);
            }
        }

        return moved;
    }

    private static bool SeesCurvature(AntennaArray array) =>
        array.Count >= LeastElementsForRange && array.Aperture >= LeastApertureForRange;

    private static IEnumerable<RayAxis> CosinesOf(AntennaArray array, LinkEnd end)
    {
        var positions = array.Positions.Select(position => position.From(array.Middle)).ToArray();
        var (rows, columns, spacing) = array.Filled;
        if (columns > 1)
        {
            var across = Array.ConvertAll(positions, position => position.X);
            yield return new(end, AxisKind.CosX, across) { BeamsPerUnit = columns * spacing, Spacing = spacing };
        }

        if (rows > 1)
        {
            var up = Array.ConvertAll(positions, position => position.Y);
            yield return new(end, AxisKind.CosY, up) { BeamsPerUnit = rows * spacing, Spacing = spacing };
        }
    }

    // At broadside, the path of an element at p changes with the curvature at the rate −|p|²/2.
    private RayAxis CurvatureAt(LinkEnd end)
    {
        var array = end.ArrayOf(this);
        var rates = array.Positions.Select(position => -position.From(array.Middle).SquaredLength / 2).ToArray();
        var mean = rates.Average();
        return new(end, AxisKind.Curvature, Array.ConvertAll(rates, rate => rate - mean))
        {
            BeamsPerUnit = -rates.Min(),
            PriorDeviation = 1 / PolarDictionary.FresnelDistance(array),
        };
    }
}
