namespace ThzRepro;

/// <summary>
/// The polar-domain dictionary of Cui and Dai (arXiv:2108.07581). Each direction of a grid has a plane wave, and rings
/// at the ranges Z (1 − cos²)/s for s = 1, 2, …, where Z = D²/(2β²). A plane takes its longer side for D, and the
/// rings of broadside in all directions.
/// </summary>
/// <param name="Beta">β. A larger one sets the rings further apart.</param>
/// <param name="LeastRange">The nearest ring, in wavelengths, or null for the array's Fresnel distance.</param>
internal sealed record PolarDictionary(double Beta = 1.2, double? LeastRange = null)
{
    // The responses of all atoms are kept, and this many entries take 270 MB.
    private const long MostEntries = 1 << 24;

    /// <summary>0.62 √D³: the range in wavelengths from which a wavefront is about parabolic on an array.</summary>
    public static double FresnelDistance(AntennaArray array)
    {
        var aperture = array.Aperture;
        return Math.Max(0.62 * aperture * Math.Sqrt(aperture), Math.Max(aperture, 1));
    }

    /// <summary>The direction and the wavefront of each atom.</summary>
    /// <param name="grid">The directions.</param>
    /// <param name="isReceiver">Whether the array receives.</param>
    /// <param name="user">The method or design that a refusal names.</param>
    /// <exception cref="BadInputException">The dictionary would be too large.</exception>
    public IReadOnlyList<Direction> Atoms(AngularGrid grid, bool isReceiver, string user)
    {
        var array = grid.Array;
        var (rows, columns, spacing) = array.Filled;
        var side = Math.Max(rows, columns) * spacing;
        var atBroadside = side * side / (2 * Beta * Beta);
        var leastRange = LeastRange ?? FresnelDistance(array);

        var atoms = new List<Direction>();
        for (var cell = 0; cell < grid.Count; cell++)
        {
            var direction = grid.DirectionOf(cell);
            var squaredCosine = direction.CosX * direction.CosX + direction.CosY * direction.CosY;
            var firstRing = rows > 1 && columns > 1 ? atBroadside : atBroadside * (1 - squaredCosine);
            atoms.Add(direction);
            for (var ring = 1; array.Count > 2 && firstRing / ring >= leastRange; ring++)
            {
                atoms.Add(direction with { Curvature = (isReceiver ? -ring : ring) / firstRing });
                CheckSize(atoms.Count, array, user);
            }

            CheckSize(atoms.Count, array, user);
        }

        return atoms;
    }

    private static void CheckSize(long atoms, AntennaArray array, string user)
    {
        if (atoms * array.Count <= MostEntries)
            return;

        var most = NumberText.Of(MostEntries / array.Count);
        var message =
            $"{user} takes at most {most} atoms for an array of {array.Count} elements, but its polar dictionary "
            + "would have more. Use a coarser grid, or a smaller array.";
        throw new BadInputException(message) { Key = "grid" };
    }
}
