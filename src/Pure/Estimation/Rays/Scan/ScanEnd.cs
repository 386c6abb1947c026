namespace ThzRepro;

/// <summary>One end of the link, as <see cref="RayScan"/> sees it at one subcarrier.</summary>
internal sealed class ScanEnd
{
    /// <summary>The scan works on matrices of about this many entries at a time, so that they stay in cache.</summary>
    public const int EntriesInCache = 8192;

    /// <summary>
    /// A direction that the beams barely sound counts as sounded with this share of the mean energy. Otherwise the
    /// noise there would pass for a huge ray.
    /// </summary>
    public const double LeastSounding = 0.1;

    // Subarrays that are far apart have very many cells. Beyond this many for all beams, each gets the mean energy.
    private const long MostCellsSounded = 1 << 22;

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
