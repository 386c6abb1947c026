namespace ThzRepro;

/// <summary>
/// Something that an estimator found beside Ĥ, such as the cosines of its rays. Metrics read it by its name.
/// </summary>
public sealed record FurtherArray
{
    private FurtherArray(string name, IReadOnlyList<int> shape, IReadOnlyList<Complex> values)
    {
        Name = name;
        Shape = shape;
        Values = values;
    }

    /// <summary>Its name. Rays have those that the command estimate writes, such as ray_gain and ray_cos_rx.</summary>
    public string Name { get; }

    /// <summary>The length of each axis. A single number has no axis.</summary>
    public IReadOnlyList<int> Shape { get; }

    /// <summary>Its entries, of which the first axis runs fastest.</summary>
    public IReadOnlyList<Complex> Values { get; }

    /// <summary>An array with any axes, from entries of which the first axis runs fastest.</summary>
    /// <exception cref="BadInputException">The name is empty, or the entries do not fill the shape.</exception>
    public static FurtherArray Create(string name, IEnumerable<int> shape, IEnumerable<Complex> values)
    {
        Require.That(!string.IsNullOrWhiteSpace(name), "The name of a further array", "empty", "a word");
        var array = new FurtherArray(name, shape.ToValueList(), values.ToValueList());
        var size = array.Shape.Aggregate(1.0, (product, length) => product * length);
        var fits = size == array.Values.Count && array.Shape.All(length => length >= 0);
        var found = NumberText.Of(array.Values.Count);
        Require.That(fits, $"The number of entries of {name}", found, "the product of the lengths of its axes");
        return array;
    }

    /// <summary>A vector of complex numbers.</summary>
    /// <exception cref="BadInputException">The name is empty.</exception>
    public static FurtherArray OfComplex(string name, IEnumerable<Complex> values)
    {
        var entries = values.ToList();
        return Create(name, [entries.Count], entries);
    }

    /// <summary>A vector of real numbers.</summary>
    /// <exception cref="BadInputException">The name is empty.</exception>
    public static FurtherArray OfReal(string name, IEnumerable<double> values) =>
        OfComplex(name, values.Select(value => new Complex(value, 0)));

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>
    /// The arrays of one name from several slices, along a new last axis. If their shapes differ, as those of rays do,
    /// each becomes a vector that is filled up with NaN.
    /// </summary>
    internal static FurtherArray Stacked(IReadOnlyList<FurtherArray> ofSlices)
    {
        var first = ofSlices[0];
        if (ofSlices.Count == 1)
            return first;

        var longest = ofSlices.Max(array => array.Values.Count);
        IEnumerable<Complex> Filled(FurtherArray array) =>
            array.Values.Concat(Enumerable.Repeat(new Complex(double.NaN, 0), longest - array.Values.Count));

        var shapeOfEach = ofSlices.All(array => array.Shape.Equals(first.Shape)) ? first.Shape : [longest];
        return Create(first.Name, [.. shapeOfEach, ofSlices.Count], ofSlices.SelectMany(Filled));
    }
}
