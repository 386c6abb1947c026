namespace ThzRepro;

/// <summary>The size of a patch of directions: a box of cells, which may be smoothed with itself.</summary>
/// <param name="Reach">How many cells the box reaches from its centre, along each axis.</param>
/// <param name="Passes">1 for the box itself, and 2 for a pyramid that is twice as wide.</param>
internal readonly record struct PatchSize(int Reach, int Passes)
{
    /// <summary>The patch that covers all directions evenly.</summary>
    public static PatchSize Everywhere => new(Reach: int.MaxValue, Passes: 1);

    /// <summary>Patches that are about 1, 3 and 6 beamwidths wide.</summary>
    public static PatchSize[] OfClusters =>
        [new(Reach: 1, Passes: 1) { IsPeaked = true }, new(Reach: 2, Passes: 2), new(Reach: 5, Passes: 2)];

    /// <summary>Whether the centre counts twice along each axis.</summary>
    public bool IsPeaked { get; init; }

    /// <summary>Each cell's mean of a map, weighted by the patch that is centred there.</summary>
    public double[] Smoothed(double[] map, MapShape shape)
    {
        if (this == Everywhere)
        {
            var mean = map.Average();
            return Array.ConvertAll(map, _ => mean);
        }

        if (IsPeaked)
            return shape.PeakedMeans(map);

        // A sliding sum of positive numbers can round to just below zero.
        var cells = shape.CellsInBox(Reach);
        for (var pass = 0; pass < Passes; pass++)
            map = Array.ConvertAll(shape.BoxSums(map, Reach), sum => Math.Max(0, sum / cells));
        return map;
    }
}
