using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>Turns the rows of a table into rays, and notes the range of each column's values.</summary>
internal sealed class RayRows(RayColumns columns, RayNumbers numbers)
{
    private const double HorizontalZenith = 0.5;

    // The numbers of the current row, by the position of their column.
    private readonly double[] values = new double[columns.All.Count];

    public RayRanges Ranges { get; } = new(columns.All.Count);

    /// <summary>The ray of a row, or null if the row only pads a list of rays.</summary>
    /// <exception cref="BadInputException">A cell is missing, or cannot be what its header says.</exception>
    public ListedRay? Read(string[] cells, TextLine source)
    {
        var imaginary = ReadValues(cells, source);
        var strength = ValueOf(columns.Strength);
        if (HasNoPower(strength, imaginary) || IsEmptyRay(strength))
            return null;

        foreach (var column in columns.Used)
        {
            RayValueChecks.Check(column, ValueOf(column), source);
            Ranges.Note(column, ValueOf(column));
        }

        if (!double.IsFinite(imaginary))
            throw source.Error($"{columns.Strength.Label} has no imaginary part here. Correct or remove this row.");
        if (IsPaddedWithZeros())
        {
            throw source.Error(
                "every number of this ray is 0. It looks like padding, but 0 dB would be a strong ray. "
                    + "Remove such rows."
            );
        }

        var gain = columns.IsComplex ? new Complex(strength, imaginary) : Amplitude(strength) * Phasor();
        var delay = columns.Delay is null ? double.NaN : InBaseUnits(columns.Delay);
        return new ListedRay(DirectionAt(columns.Arrival), DirectionAt(columns.Departure), gain, delay);
    }

    // Returns the imaginary part of the gain, which is 0 unless the table gives one.
    private double ReadValues(string[] cells, TextLine source)
    {
        var imaginary = 0.0;
        foreach (var column in columns.Used)
        {
            var cell = cells[column.Position];
            var isComplex = column.Unit.Kind == RayUnitKind.Complex;
            var value = isComplex ? numbers.Complex(cell, column, source) : numbers.Real(cell, column, source);
            values[column.Position] = value.Real;
            if (isComplex)
                imaginary = value.Imaginary;
        }

        return columns.Imaginary is null ? imaginary : ValueOf(columns.Imaginary);
    }

    private bool HasNoPower(double strength, double imaginary)
    {
        if (columns.Strength.Quantity == RayQuantity.Loss)
            return double.IsPositiveInfinity(strength);
        if (columns.Strength.Unit.Kind == RayUnitKind.Decibels)
            return double.IsNegativeInfinity(strength);
        return strength == 0 && imaginary == 0;
    }

    // A row with a direction but no strength has lost a cell, and is no padding.
    private bool IsEmptyRay(double strength)
    {
        bool IsFiller(RayColumn column) =>
            ValueOf(column) is double.NaN or 0 || (column == columns.Delay && ValueOf(column) < 0);

        return double.IsNaN(strength) && columns.Used.All(IsFiller);
    }

    // Without zenith angles, such a row is an ordinary line of sight. With them, both ends would look straight up.
    private bool IsPaddedWithZeros() =>
        columns.Arrival.Vertical?.Quantity == RayQuantity.Zenith
        && columns.Departure.Vertical?.Quantity == RayQuantity.Zenith
        && columns.Used.All(column => ValueOf(column) == 0);

    private double Amplitude(double strength)
    {
        var column = columns.Strength;
        if (column.Quantity == RayQuantity.Loss)
            return ListedRay.AmplitudeOf(-strength);
        if (column.Unit.Kind == RayUnitKind.Decibels)
            return ListedRay.AmplitudeOf(strength) / Math.Sqrt(column.Unit.PerBase);
        return column.Quantity == RayQuantity.Amplitude ? strength : Math.Sqrt(InBaseUnits(column));
    }

    private Complex Phasor() => columns.Phase is null ? Complex.One : PortableMath.CisPi(InBaseUnits(columns.Phase));

    private Direction DirectionAt(RayEndColumns end)
    {
        if (end.Horizontal.Quantity == RayQuantity.CosX)
            return ListedRay.Clamped(ValueOf(end.Horizontal), end.Vertical is null ? 0 : ValueOf(end.Vertical));

        var zenith = end.Vertical switch
        {
            null => HorizontalZenith,
            { Quantity: RayQuantity.Zenith } => InBaseUnits(end.Vertical),
            _ => HorizontalZenith - InBaseUnits(end.Vertical),
        };
        return ListedRay.DirectionOf(InBaseUnits(end.Horizontal), zenith);
    }

    private double ValueOf(RayColumn column) => values[column.Position];

    // Angles come out in half turns, delays in seconds and powers in watts.
    private double InBaseUnits(RayColumn column) => ValueOf(column) / column.Unit.PerBase;
}
