namespace ThzRepro;

/// <summary>Converts between a grid or an array and its shapes, as settings and files give them.</summary>
internal static class GridShapes
{
    /// <summary>The grid of this shape. One number counts for each axis, and no shape means the default.</summary>
    public static AngularGrid GridOf(AntennaArray array, Shape? cells) =>
        cells switch
        {
            null => AngularGrid.Default(array),
            { Rows: 1 } line => AngularGrid.Uniform(array, line.Columns),
            { } plane => AngularGrid.Create(array, plane.Rows, plane.Columns),
        };

    /// <summary>The rows and columns of an array's subarrays, and the gap between them.</summary>
    public static (Shape Subarrays, double Gap) SubarraysOf(AntennaArray array) => (array.Subarrays, array.SubarrayGap);

    public static Shape ShapeOf(AngularGrid grid) => new(grid.RowSteps, grid.ColumnSteps);
}
