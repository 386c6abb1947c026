namespace ThzRepro;

/// <summary>One end of the link, as set. Pilots and grid that are left open follow the array.</summary>
internal sealed record EndOptions
{
    public Shape Antennas { get; init; } = new(1, 16);
    public double Spacing { get; init; } = 0.5;
    public int RfChains { get; init; } = 4;
    public int? Pilots { get; init; }
    public Shape? Grid { get; init; }

    /// <summary>M: as set, or three quarters of each frame's RF chains, as in both of the paper's systems.</summary>
    public int PilotCount => Pilots ?? Frames * ((3 * RfChains + 3) / 4);

    private int Elements => Antennas.Rows * Antennas.Columns;

    private int Frames => Elements / RfChains;

    /// <summary>Checks that the settings fit together, and returns the array with its grid. Messages name keys with this prefix.</summary>
    public AngularGrid Resolve(string prefix)
    {
        Require.That(Elements % RfChains == 0, prefix + "rf_chains", Require.Text(RfChains), $"a divisor of the {Elements} antennas, so that training has whole frames");
        Require.That(
            PilotCount % Frames == 0 && PilotCount <= Elements,
            prefix + "pilots",
            Require.Text(PilotCount),
            $"a multiple of the {Frames} frames ({Elements} antennas over {RfChains} RF chains), from {Frames} to {Elements}");
        var array = AntennaArray.Planar(Antennas.Rows, Antennas.Columns).WithSpacing(Spacing);
        return GridOf(array, Grid);
    }

    /// <summary>The grid of this shape. One number counts for each axis, and no shape means the default.</summary>
    public static AngularGrid GridOf(AntennaArray array, Shape? cells) => cells switch
    {
        null => AngularGrid.Default(array),
        { Rows: 1 } line => AngularGrid.Uniform(array, line.Columns),
        { } plane => AngularGrid.Create(array, plane.Rows, plane.Columns),
    };
}
