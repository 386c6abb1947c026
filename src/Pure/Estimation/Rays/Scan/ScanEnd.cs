using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>One end of the link, as <see cref="RayScan"/> sees it at one subcarrier.</summary>
internal sealed class ScanEnd
{
    public ScanEnd(AngularGrid grid, ComplexMatrix beams, double relativeFrequency)
    {
        Grid = grid;
        Transform = new GridTransform(grid, relativeFrequency);
        TakesMean = !grid.Array.IsUniform && (long)grid.Count * beams.Columns > MostCellsSounded;
        var energies = TakesMean
            ? [.. Enumerable.Repeat(beams.Energy / beams.Rows, grid.Count)]
            : SoundedEnergies(beams, grid.Count);
        var leastEnergy = LeastSounding * energies.Average();
        InverseEnergies = Array.ConvertAll(energies, energy => 1 / Math.Max(energy, leastEnergy));
    }

    public AngularGrid Grid { get; }

    public bool TakesMean { get; }

    /// <summary>Multiplies by the dictionary of the scan's grid.</summary>
    public GridTransform Transform { get; }

    /// <summary>1/‖Wᴴ a‖² or 1/‖Fᴴ a‖², for the response a of each cell.</summary>
    public double[] InverseEnergies { get; }

    private double[] SoundedEnergies(ComplexMatrix beams, int cells)
    {
        var energies = new double[cells];
        var beamsAtOnce = Math.Max(1, EntriesInCache / cells);
        for (var first = 0; first < beams.Columns; first += beamsAtOnce)
        {
            var count = Math.Min(beamsAtOnce, beams.Columns - first);
            var responses = Transform.Analyse(beams.ColumnRange(first, count));
            for (var beam = 0; beam < count; beam++)
            {
                for (var cell = 0; cell < energies.Length; cell++)
                    energies[cell] += responses[cell + beam * cells].SquaredModulus();
            }
        }

        return energies;
    }
}
