using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>Builds the variables that are exchanged with NumPy and MATLAB. The last dimension counts the trials.</summary>
internal static class Variables
{
    public static ArrayVariable Numbers(string name, params double[] values) => ArrayVariable.Of(name, new(values.Length == 1 ? [] : [values.Length], values, null));

    public static ArrayVariable Matrices(string name, int[] shape, Func<IEnumerable<ComplexMatrix>> matrices) =>
        new(name, shape, IsComplex: true, () => matrices().Select(matrix => new NumericArray([matrix.Rows, matrix.Columns], matrix.Re, matrix.Im)));

    /// <summary>A real number for each of this many rays in each trial. A trial with fewer rays has NaN for the rest.</summary>
    public static ArrayVariable PerRay<T>(string name, int rays, int[] trialShape, Func<IEnumerable<IReadOnlyList<T>>> trials, Func<T, double> value) =>
        new(name, [rays, .. trialShape], IsComplex: false, () => trials().Select(found => Padded(rays, found, value)));

    /// <summary>A number for each ray in each slice of each trial.</summary>
    public static ArrayVariable PerRayAndSlice<T>(string name, int rays, int[] shape, int slices, bool complex, Func<IEnumerable<IReadOnlyList<T>>> trials, Func<T, int, Complex> value) =>
        new(name, [rays, .. shape], complex, () => trials().SelectMany(found => Enumerable.Range(0, slices).Select(slice =>
            Padded(rays, found, ray => value(ray, slice).Real) with { Imaginary = complex ? Padded(rays, found, ray => value(ray, slice).Imaginary).Real : null })));

    /// <summary>The rays' direction cosines. The second cosine of an end is written only if its array is a plane.</summary>
    public static IEnumerable<ArrayVariable> Directions<T>(
        string suffix, Observation link, int rays, int[] trialShape, Func<IEnumerable<IReadOnlyList<T>>> trials, Func<T, Direction> arrival, Func<T, Direction> departure)
    {
        foreach (var (end, grid, direction) in new[] { ("rx", link.ReceiveGrid, arrival), ("tx", link.TransmitGrid, departure) })
        {
            yield return PerRay($"ray_cos_{end}{suffix}", rays, trialShape, trials, ray => direction(ray).CosX);
            if (grid.Array.Rows > 1)
                yield return PerRay($"ray_cos_{end}_y{suffix}", rays, trialShape, trials, ray => direction(ray).CosY);
        }
    }

    private static NumericArray Padded<T>(int rays, IReadOnlyList<T> found, Func<T, double> value) =>
        new([rays], [.. Enumerable.Range(0, rays).Select(ray => ray < found.Count ? value(found[ray]) : double.NaN)], null);
}
