namespace ThzRepro.Figures;

/// <summary>The positions of an array's elements, as NumPy and MATLAB get them.</summary>
internal static class PositionTable
{
    /// <summary>N × 2, in wavelengths.</summary>
    public static NumericArray Of(AntennaArray array)
    {
        var positions = array.Positions;
        double[] columns = [.. positions.Select(place => place.X), .. positions.Select(place => place.Y)];
        return new([array.Count, 2], columns, Imaginary: null);
    }
}
