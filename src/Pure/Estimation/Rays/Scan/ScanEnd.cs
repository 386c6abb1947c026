using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>One end of the link, as <see cref="RayScan"/> sees it at one subcarrier.</summary>
internal sealed class ScanEnd
{
    private readonly ComplexMatrix beams;
    private readonly Func<GridTransform> transform;

    // This is Aᴴ W or Aᴴ F, where one product with it is quicker than those with the beams and the dictionary.
    private readonly ComplexMatrix? fromBeamsToCells;

    public ScanEnd(AngularGrid grid, ComplexMatrix beams, Func<GridTransform> transform)
    {
        this.beams = beams;
        this.transform = transform;
        Grid = grid;
        TakesMean = !grid.Array.IsUniform && (long)grid.Count * beams.Columns > MostCellsSounded;
        if (grid.Array is { IsUniform: true, IsPlanar: false } && beams.Columns <= beams.Rows)
            fromBeamsToCells = Transform.Analyse(beams);

        var energies = TakesMean ? [.. Enumerable.Repeat(beams.Energy / beams.Rows, grid.Count)] : SoundedEnergies();
        var leastEnergy = LeastSounding * energies.Average();
        InverseEnergies = Array.ConvertAll(energies, energy => 1 / Math.Max(energy, leastEnergy));
    }

    public AngularGrid Grid { get; }

    public bool TakesMean { get; }

    /// <summary>Multiplies by the dictionary of the scan's grid.</summary>
    public GridTransform Transform => transform();

    /// <summary>1/‖Wᴴ a‖² or 1/‖Fᴴ a‖², for the response a of each cell.</summary>
    public double[] InverseEnergies { get; }

    /// <summary>Aᴴ W X or Aᴴ F X, which has a row for each cell where X has one for each beam.</summary>
    public ComplexMatrix ToCells(in MatrixView x) =>
        fromBeamsToCells is null ? Transform.Analyse(Product.Of(beams.View, x)) : Product.Of(fromBeamsToCells.View, x);

    private double[] SoundedEnergies()
    {
        var energies = new double[Grid.Count];
        var beamsAtOnce = Math.Max(1, EntriesInCache / Grid.Count);
        for (var first = 0; first < beams.Columns; first += beamsAtOnce)
        {
            var responses = Transform.Analyse(beams.ColumnRange(first, Math.Min(beamsAtOnce, beams.Columns - first)));
            for (var entry = 0; entry < responses.Size; entry++)
                energies[entry % Grid.Count] += responses[entry].SquaredModulus();
        }

        return energies;
    }
}
