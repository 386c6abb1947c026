namespace ThzRepro;

/// <summary>The sizes on which an estimator's time and memory depend.</summary>
internal readonly record struct ProblemSize(
    int ReceiveBeams,
    int TransmitBeams,
    AngularGrid ReceiveGrid,
    AngularGrid TransmitGrid,
    OptionValues Options
)
{
    public int Subcarriers { get; init; }

    /// <summary>The blocks times the subcarriers.</summary>
    public int Slices { get; init; }

    /// <summary>The number of the channel's rays, or 0 if it is not known.</summary>
    public int Rays { get; init; }

    public int ReceiveCells => ReceiveGrid.Count;

    public int TransmitCells => TransmitGrid.Count;

    public long Measurements => (long)ReceiveBeams * TransmitBeams;

    /// <summary>The measurements of all slices.</summary>
    public double AllMeasurements => (double)Measurements * Slices;

    public string Pilots => $"{ReceiveBeams} × {TransmitBeams} pilots";

    public static ProblemSize Of(Observation pilots, OptionValues options) =>
        new(pilots.Combiner.Columns, pilots.Precoder.Columns, pilots.ReceiveGrid, pilots.TransmitGrid, options)
        {
            Subcarriers = pilots.Subcarriers,
            Slices = pilots.Slices.Count,
        };
}
