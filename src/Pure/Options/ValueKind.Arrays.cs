namespace ThzRepro;

// Files and options give arrays and grids in the same way as settings do.
internal static partial class ValueKind
{
    /// <summary>Reads "32" or "4x8". A refusal names the key.</summary>
    public static (int Rows, int Columns) ParseSides(string text, string key)
    {
        var shape = Shape.Parse(text, key);
        return (shape.Rows, shape.Columns);
    }

    /// <summary>Reads a grid as the setting grid does. The result gives that grid to an array.</summary>
    public static Func<AntennaArray, AngularGrid> ParseGrid(string text, string key)
    {
        var steps = Shape.Parse(text, key);
        return array => AngularGrid.Of(array, steps);
    }
}
