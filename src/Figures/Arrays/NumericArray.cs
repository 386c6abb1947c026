namespace ThzRepro.Figures;

/// <summary>An array from or for a NumPy or MATLAB file. It is column-major, with the first index fastest, whatever the file's order.</summary>
/// <param name="Shape">Empty for a NumPy scalar. MATLAB's arrays have at least two dimensions.</param>
/// <param name="Real">The real parts.</param>
/// <param name="Imaginary">The imaginary parts, or null for a real array.</param>
internal sealed record NumericArray(int[] Shape, double[] Real, double[]? Imaginary);
