namespace ThzRepro;

/// <summary>A ray as a method's further arrays describe it.</summary>
/// <param name="Path">Its directions.</param>
/// <param name="Power">Σ |gain|² over the slices.</param>
internal sealed record ReportedRay(RayPath Path, double Power)
{
    /// <summary>
    /// The rays that a method has reported. That is one list, or one for each slice if it takes the slices alone. An
    /// entry with NaN only fills its array up, and is no ray.
    /// </summary>
    /// <exception cref="BadInputException">An array is missing, or does not fit the others.</exception>
    public static IEnumerable<IReadOnlyList<ReportedRay>> ListsOf(
        Method method,
        Estimated output,
        IReadOnlyList<RayAxis> axes
    )
    {
        var arrays = output.FurtherArrays;
        List<string> names = [RayArrays.Gain, .. axes.Select(RayArrays.NameOf)];
        FurtherArray Named(string name) =>
            arrays.FirstOrDefault(array => array.Name == name)
            ?? throw new BadInputException(
                $"{method.Name} reports no {name}. For this metric, it must return these beside H: "
                    + $"{string.Join(", ", names)}."
            );

        var gains = Named(RayArrays.Gain);
        var cosines = axes.Select(axis => Named(RayArrays.NameOf(axis))).ToList();
        CheckShapes(method, gains, cosines);
        var count = cosines[0].Values.Count;

        ReportedRay? RayAt(int ray)
        {
            var path = default(RayPath);
            foreach (var (axis, array) in axes.Zip(cosines))
                path = axis.WithValue(path, array.Values[ray].Real);

            var power = 0.0;
            for (var entry = ray; entry < gains.Values.Count; entry += count)
                power += gains.Values[entry].SquaredModulus();

            var isRay = double.IsFinite(power) && axes.All(axis => double.IsFinite(axis.ValueOf(path)));
            return isRay ? new(path, power) : null;
        }

        var lists = method.Declared.TakesSlicesAlone ? output.Estimate.Slices.Count : 1;
        var length = count / lists;
        return ValueList.Build(lists, list =>
            Enumerable.Range(list * length, length).Select(RayAt).OfType<ReportedRay>().ToValueList()
        );
    }

    private static void CheckShapes(Method method, FurtherArray gains, List<FurtherArray> cosines)
    {
        var count = cosines[0].Values.Count;
        var hasRowForEachRay = gains.Shape is [var rows, ..] && rows == count && gains.Values.Count > 0;
        var gainsFit = gains.Values.Count == count || hasRowForEachRay;
        var unfit = gainsFit ? cosines.Find(array => array.Values.Count != count) : gains;
        if (unfit is not null)
        {
            var shape = string.Join(" × ", unfit.Shape.DefaultIfEmpty(1).Select(length => NumberText.Of(length)));
            var allowed = $"{NumberText.Of(count)} along its first axis, like that of {cosines[0].Name}";
            throw Require.Refusal($"The size of {unfit.Name} of {method.Name}", shape, allowed);
        }

        // A complex number here is most likely a gain under the wrong name.
        if (cosines.Find(array => array.Values.Any(value => Math.Abs(value.Imaginary) > 0)) is { } complex)
            throw Require.Refusal($"{complex.Name} of {method.Name}", "complex", "real");
    }
}
