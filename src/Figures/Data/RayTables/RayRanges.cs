namespace ThzRepro.Figures;

/// <summary>The least and the greatest value of each column of a table of rays.</summary>
internal sealed class RayRanges(int columns)
{
    private readonly double[] least = [.. Enumerable.Repeat(double.PositiveInfinity, columns)];
    private readonly double[] greatest = [.. Enumerable.Repeat(double.NegativeInfinity, columns)];

    public void Note(RayColumn column, double value)
    {
        least[column.Position] = Math.Min(Least(column), value);
        greatest[column.Position] = Math.Max(Greatest(column), value);
    }

    public double Least(RayColumn column) => least[column.Position];

    public double Greatest(RayColumn column) => greatest[column.Position];

    /// <summary>The greatest absolute value.</summary>
    public double Extent(RayColumn column) => Math.Max(-Least(column), Greatest(column));
}
