namespace ThzRepro;

/// <summary>
/// A patch of cells, whose weights fall in a straight line from its centre. They reach zero after so many cells along
/// each axis. A patch that is as wide as an axis covers it evenly.
/// </summary>
internal readonly record struct Patch(int Receive, int Transmit, int Delay)
{
    public const int Whole = int.MaxValue;

    /// <summary>About the main lobe of a beam.</summary>
    public static Patch Beam => new(2, 2, 2);

    /// <summary>A little wider.</summary>
    public static Patch Blur => new(3, 3, 3);

    public static Patch Everywhere => new(Whole, Whole, Whole);

    /// <summary>The widths along the axes of a <see cref="CellGrid"/>. A plane has two axes.</summary>
    public int[] Widths => [Receive, Receive, Transmit, Transmit, Delay];
}
