namespace ThzRepro.Figures;

/// <summary>Builds variables with a value for each ray of each trial. NaN pads the shorter lists.</summary>
/// <param name="raysOfTrials">Gives the rays of each trial, again for each variable.</param>
/// <param name="trialShape">The axis of the trials, or none.</param>
internal sealed class RayLists<TRay>(Func<IEnumerable<IReadOnlyList<TRay>>> raysOfTrials, int[] trialShape)
{
    public int MostRays { get; } = raysOfTrials().Max(rays => rays.Count);

    public ArrayVariable PerRay(string name, Func<TRay, double> value) => PerRay(name, [], (ray, _) => value(ray));

    /// <summary>A variable with further axes between the rays and the trials. Their indices count as one.</summary>
    public ArrayVariable PerRay(string name, int[] further, Func<TRay, int, double> value) =>
        Variables.Reals(name, [MostRays, .. further, .. trialShape], () => Padded(further, value, double.NaN));

    /// <summary>The first cosine of a direction, and the second for an array that is a plane.</summary>
    public IEnumerable<ArrayVariable> Cosines(
        string name,
        AntennaArray array,
        Func<TRay, Direction> of,
        string suffix = ""
    )
    {
        yield return PerRay(name + suffix, ray => of(ray).CosX);
        if (array.IsPlanar)
            yield return PerRay($"{name}_y{suffix}", ray => of(ray).CosY);
    }

    /// <summary>The values of such a variable, in column-major order.</summary>
    public IEnumerable<T> Padded<T>(int[] further, Func<TRay, int, T> value, T padding) =>
        from rays in raysOfTrials()
        from index in Enumerable.Range(0, further.Aggregate(1, (count, length) => count * length))
        from ray in Enumerable.Range(0, MostRays)
        select ray < rays.Count ? value(rays[ray], index) : padding;
}
