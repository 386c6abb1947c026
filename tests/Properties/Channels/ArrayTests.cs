namespace ThzRepro.Tests;

public class ArrayTests
{
    [Law]
    public void Dictionaries_of_lines_and_planes_are_semi_unitary(Dice dice)
    {
        var array = AntennaArray.Planar(dice.From(1, 4, "rows"), dice.From(2, 9, "columns"));
        var rowCells = array.Rows == 1 ? 1 : array.Rows + dice.From(0, 3, "more rows");
        var columnCells = array.Columns + dice.From(0, 9, "more columns");
        var grid = AngularGrid.Create(array, rowCells, columnCells);

        var dictionary = grid.Dictionary();

        var oversampling = (double)grid.Count / array.Count;
        Close(oversampling * ComplexMatrix.Identity(array.Count), dictionary.TimesAdjoint(dictionary));
    }

    [Law]
    public void An_element_has_the_phase_that_its_place_and_the_frequency_give(Dice dice)
    {
        var azimuth = dice.Between(0, Math.PI, "az");
        var elevation = dice.Between(-1.5, 1.5, "el");
        var spacing = dice.Between(0.2, 2, "d");
        var relativeFrequency = dice.Between(0.9, 1.1, "f");
        var direction = Direction.FromAngles(azimuth, elevation);

        Complex Element(int index, int _)
        {
            var (row, column) = Math.DivRem(index, 5);
            var pathInSpacings = column * Math.Cos(azimuth) * Math.Cos(elevation) + row * Math.Sin(elevation);
            var phase = -2 * Math.PI * spacing * relativeFrequency * pathInSpacings;
            return Complex.FromPolarCoordinates(1 / Math.Sqrt(15), phase);
        }

        var response = AntennaArray.Planar(3, 5).WithSpacing(spacing).Steering(direction, relativeFrequency);
        Close(ComplexMatrix.Create(15, 1, Element), response);
        Close([azimuth, elevation], [direction.Azimuth, direction.Elevation], 1e-9);
    }

    [Law]
    public void Transforming_axis_by_axis_equals_multiplying_by_the_dictionary(Dice dice)
    {
        var array = AntennaArray.Planar(dice.From(1, 7, "rows"), dice.From(1, 9, "columns"));
        var grid = AngularGrid.Default(array.WithSpacing(dice.Between(0.3, 0.9, "spacing")));
        var transform = new GridTransform(grid, 1.04);
        var dictionary = grid.Dictionary(1.04);
        var atAntennas = dice.Matrix(grid.Array.Count, 3, "x");
        var atCells = dice.Matrix(grid.Count, 2, "y");

        Close(dictionary.AdjointTimes(atAntennas), transform.Analyse(atAntennas));
        Close(dictionary * atCells, transform.Synthesise(atCells));
    }

    [Law]
    public void A_planar_array_of_one_column_is_a_line_along_the_second_cosine(Dice dice)
    {
        var elements = dice.From(2, 20, "elements");
        var direction = Direction.FromAngles(dice.Between(0, 3, "az"), dice.Between(-1, 1, "el"));

        var column = AntennaArray.Planar(elements, 1).Steering(direction);

        Close(AntennaArray.Line(elements).Steering(new(direction.CosY, 0)), column);
    }

    [Law]
    public void The_first_row_of_a_plane_responds_as_a_line(Dice dice)
    {
        var direction = Direction.FromAngles(dice.Between(0, 3, "az"), dice.Between(-1, 1, "el"));

        var firstRow = AntennaArray.Planar(4, 6).Steering(direction).Reshape(6, 4).Column(0);

        // Both responses have unit norm, and the row is one of four.
        Close(AntennaArray.Line(6).Steering(direction), 2 * firstRow);
    }
}
