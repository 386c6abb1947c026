namespace ThzRepro;

/// <summary>
/// One end's half of <see cref="RayAtoms"/>: the array's responses to L rays, and their derivatives along this end's
/// axes. Phases refer to the middle of the array.
/// </summary>
internal sealed class EndResponses
{
    /// <summary>The responses behind the beams with this adjoint or, if it is null, at the antennas.</summary>
    public EndResponses(
        RayGeometry geometry,
        LinkEnd end,
        IReadOnlyList<RayPath> paths,
        double relativeFrequency,
        ComplexMatrix? beamsAdjoint
    )
    {
        var array = end.ArrayOf(geometry);
        var directions = paths.Select(end.DirectionOf).ToArray();
        var plain = array.Responses(directions, relativeFrequency);
        var responses = plain.ScaleColumns(ray => array.Centring(directions[ray], relativeFrequency));

        List<ComplexMatrix> parts = [responses];
        List<int> columns = [.. Enumerable.Range(0, paths.Count)];
        foreach (var axis in geometry.Axes)
        {
            // A derivative by a cosine of the other end leaves this end's response as it is.
            var firstColumn = 0;
            if (end.Has(axis))
            {
                firstColumn = parts.Count * paths.Count;
                parts.Add(Derivatives(responses, PathSlopes(array, directions, axis), relativeFrequency));
            }

            columns.AddRange(Enumerable.Range(firstColumn, paths.Count));
        }

        var atAntennas = ComplexMatrix.SideBySide(parts);
        Matrix = beamsAdjoint is null ? atAntennas : beamsAdjoint * atAntennas;
        ColumnOfTerm = [.. columns];
    }

    /// <summary>The L responses as columns, and then L derivatives for each of this end's axes.</summary>
    public ComplexMatrix Matrix { get; }

    /// <summary>For each term of <see cref="RayAtoms"/>, the column that is this end's factor of it.</summary>
    public int[] ColumnOfTerm { get; }

    // This is how fast the path of an element shortens along an axis, for each ray.
    private static Func<int, int, double> PathSlopes(AntennaArray array, Direction[] directions, RayAxis axis)
    {
        if (axis.IsCosine && directions.All(direction => direction.Curvature == 0))
            return (element, _) => axis.Positions[element];

        var positions = array.Positions;
        return (element, ray) =>
        {
            var slopes = SphericalWave.Slopes(positions[element], directions[ray]);
            return axis.Kind switch
            {
                AxisKind.CosX => slopes.ByCosX - array.Middle.X,
                AxisKind.CosY => slopes.ByCosY - array.Middle.Y,
                _ => slopes.ByCurvature,
            };
        };
    }

    // An element whose path is shorter by d responds with e^(−j 2π d f/f_c).
    private static ComplexMatrix Derivatives(
        ComplexMatrix responses,
        Func<int, int, double> pathSlope,
        double relativeFrequency
    )
    {
        Complex Derivative(int element, int ray)
        {
            var phaseSlope = -2 * Math.PI * relativeFrequency * pathSlope(element, ray);
            return new Complex(0, phaseSlope) * responses[element, ray];
        }

        return ComplexMatrix.Create(responses.Rows, responses.Columns, Derivative);
    }
}
