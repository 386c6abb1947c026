namespace ThzRepro.Tests;

/// <summary>Turns phases that no part may depend on.</summary>
internal static class Phases
{
    /// <summary>A factor of modulus 1. Converters round the real and imaginary parts, so they allow only j.</summary>
    public static Complex Any(Link link, string name)
    {
        var hasConverters = link.Scenario.Get("adc_bits") != "inf";
        var angle = link.Dice.Between(0, 2 * Math.PI, name);
        return hasConverters ? Complex.ImaginaryOne : Complex.FromPolarCoordinates(1, angle);
    }

    public static ComplexMatrix[] Turned(IEnumerable<ComplexMatrix> slices, Complex turn) =>
        [.. slices.Select(slice => slice.Map(entry => turn * entry))];
}
