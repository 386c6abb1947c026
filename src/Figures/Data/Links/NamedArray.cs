namespace ThzRepro.Figures;

/// <summary>A loaded variable, which can point at one of its values in a message.</summary>
/// <param name="Name">The file's name for it.</param>
/// <param name="Values">Its numbers, in the order in which the file stores them.</param>
/// <param name="Path">The file, which tells whether its user counts from 1 as in MATLAB, or from 0.</param>
internal sealed record NamedArray(string Name, NumericArray Values, string Path)
{
    /// <summary>The numbers of a variable that must be real.</summary>
    /// <exception cref="BadInputException">It has imaginary parts.</exception>
    public double[] Reals()
    {
        // NaN pads lists of rays, and a complex NaN may have it in both parts.
        var isReal = Values.Imaginary is null || Values.Imaginary.All(part => part == 0 || double.IsNaN(part));
        Require.That(isReal, Name, "complex", "real");
        return Values.Real;
    }

    /// <summary>A stored element as its user would type it: H[0, 2] in Python, or H(1, 3) in MATLAB.</summary>
    public string PlaceOf(int element)
    {
        var isMatlab = Path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);
        var shape = Values.Shape;
        var indices = new int[shape.Length];
        for (var step = 0; step < shape.Length; step++)
        {
            var axis = Values.IsRowMajor ? shape.Length - 1 - step : step;
            indices[axis] = element % shape[axis] + (isMatlab ? 1 : 0);
            element /= shape[axis];
        }

        var list = string.Join(", ", indices);
        return isMatlab ? $"{Name}({list})" : $"{Name}[{list}]";
    }

    /// <summary>The refusal of a stored element, which says where and what it is.</summary>
    public BadInputException Refusal(int element, string allowed)
    {
        var sum = Values.Real[element] + (Values.Imaginary?[element] ?? 0);
        var value = double.IsNaN(sum) ? "NaN" : "infinite";
        return Require.Refusal(PlaceOf(element), double.IsFinite(sum) ? NumberText.Of(sum) : value, allowed);
    }

    /// <summary>Refuses the first value outside a range. NaN passes, because it pads lists of rays.</summary>
    /// <exception cref="BadInputException">A value is complex, or lies outside the range.</exception>
    public void CheckRange(double least, double most, string allowed)
    {
        var values = Reals();
        var element = Array.FindIndex(values, value => value < least || value > most);
        if (element >= 0)
            throw Refusal(element, allowed);
    }
}
