namespace ThzRepro;

/// <summary>
/// One end's half of <see cref="RayAtoms"/>: the array's responses to L rays, and their derivatives along this end's
/// axes. Phases refer to the middle of the array. Most fits never ask for the derivatives.
/// </summary>
internal sealed class EndResponses
{
    private readonly RayGeometry geometry;
    private readonly LinkEnd end;
    private readonly Direction[] directions;
    private readonly double relativeFrequency;
    private readonly ComplexMatrix? beamsAdjoint;
    private readonly ComplexMatrix atAntennas;

    /// <summary>The responses behind the beams with this adjoint or, if it is null, at the antennas.</summary>
    public EndResponses(
        RayGeometry geometry,
        LinkEnd end,
        IReadOnlyList<RayPath> paths,
        double relativeFrequency,
        ComplexMatrix? beamsAdjoint
    )
    {
        this.geometry = geometry;
        this.end = end;
        this.relativeFrequency = relativeFrequency;
        this.beamsAdjoint = beamsAdjoint;
        directions = [.. paths.Select(end.DirectionOf)];
        var array = end.ArrayOf(geometry);
        var fromFirstElement = array.Responses(directions, relativeFrequency);
        atAntennas = fromFirstElement.ScaleColumns(ray => array.Centring(directions[ray], relativeFrequency));
        Responses = BehindBeams(atAntennas);
    }

    /// <summary>The L responses as columns.</summary>
    public ComplexMatrix Responses { get; }

    /// <summary>The L responses, and then L derivatives for each of this end's axes.</summary>
    public ComplexMatrix Matrix =>
        field ??= ComplexMatrix.SideBySide([Responses, .. geometry.Axes.Where(end.Has).Select(Derivatives)]);

    /// <summary>This end's column for each of the L atoms, and then for their derivatives along each axis.</summary>
    public int[] ColumnOfTerm
    {
        get
        {
            var rays = directions.Length;
            List<int> columns = [.. Enumerable.Range(0, rays)];
            var ownAxes = 0;

            // A derivative along an axis of the other end leaves this end's response as it is.
            foreach (var axis in geometry.Axes)
                columns.AddRange(Enumerable.Range(end.Has(axis) ? ++ownAxes * rays : 0, rays));
            return [.. columns];
        }
    }

    private Position[] Positions => field ??= [.. end.ArrayOf(geometry).Positions];

    private ComplexMatrix BehindBeams(ComplexMatrix columns) => beamsAdjoint is null ? columns : beamsAdjoint * columns;

    // An element whose path is shorter by d responds with e^(−j 2π d f/f_c).
    private ComplexMatrix Derivatives(RayAxis axis)
    {
        var arePlane = axis.IsCosine && directions.All(direction => direction.Curvature == 0);
        var derivatives = ComplexMatrix.Buffer(atAntennas.Rows, atAntennas.Columns);
        var entry = 0;
        foreach (var direction in directions)
        {
            foreach (var pathSlope in arePlane ? axis.Positions : PathSlopes(axis, direction))
            {
                var phaseSlope = -2 * Math.PI * relativeFrequency * pathSlope;
                derivatives.Re[entry] = -phaseSlope * atAntennas.Im![entry];
                derivatives.Im![entry] = phaseSlope * atAntennas.Re[entry];
                entry++;
            }
        }

        return BehindBeams(derivatives);
    }

    // This is how fast the path of each element shortens along an axis, for a curved wave.
    private double[] PathSlopes(RayAxis axis, Direction direction)
    {
        var middle = end.ArrayOf(geometry).Middle;
        return Array.ConvertAll(Positions, position =>
        {
            var slopes = SphericalWave.Slopes(position, direction);
            return axis.Kind switch
            {
                AxisKind.CosX => slopes.ByCosX - middle.X,
                AxisKind.CosY => slopes.ByCosY - middle.Y,
                _ => slopes.ByCurvature,
            };
        });
    }
}
