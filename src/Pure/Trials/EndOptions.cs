namespace ThzRepro;

/// <summary>One end of the link, as it was set. Pilots and a grid that are left open follow the array.</summary>
internal sealed record EndOptions
{
    public Shape Antennas { get; init; } = new(1, 16);
    public double Spacing { get; init; } = 0.5;
    public Shape Subarrays { get; init; } = new(1, 1);

    /// <summary>The distance between subarrays, or null if it is the spacing.</summary>
    public double? SubarrayGap { get; init; }

    public int RfChains { get; init; } = 4;
    public int? Pilots { get; init; }
    public Shape? Grid { get; init; }

    /// <summary>M. Unless it is set, it is three quarters of each frame's RF chains, as in the paper.</summary>
    public int PilotCount => Pilots ?? Frames * ((3 * RfChains + 3) / 4);

    /// <summary>N_F: training takes this many frames to send all columns of the DFT through the RF chains.</summary>
    public int Frames => Math.Max(1, Antennas.Count / RfChains);

    /// <summary>The array with its grid.</summary>
    /// <exception cref="BadInputException">The array is too large, or the grid does not fit it.</exception>
    public AngularGrid BuildGrid()
    {
        var array = AntennaArray.Planar(Antennas.Rows, Antennas.Columns).WithSpacing(Spacing);
        return AngularGrid.Of(array.WithSubarrays(Subarrays.Rows, Subarrays.Columns, SubarrayGap ?? Spacing), Grid);
    }

    /// <summary>Checks that Lemma 1's training fits this end. A message names a key with the given prefix.</summary>
    public void CheckTraining(string keyPrefix)
    {
        var antennas = Antennas.Count;
        if (antennas % RfChains != 0)
        {
            var allowed = $"a divisor of the {antennas} antennas, so that training has whole frames";
            throw Require.Refusal(keyPrefix + "rf_chains", NumberText.Of(RfChains), allowed);
        }

        if (PilotCount % Frames != 0 || PilotCount > antennas)
        {
            var frames = $"{Frames} frames ({antennas} antennas over {RfChains} RF chains)";
            var allowed = $"a multiple of the {frames}, from {Frames} to {antennas}";
            throw Require.Refusal(keyPrefix + "pilots", NumberText.Of(PilotCount), allowed);
        }
    }

    /// <summary>Checks that all RF chains can have as many elements of their own.</summary>
    public void CheckPartialConnection(string keyPrefix)
    {
        var allowed = $"a divisor of the {Antennas.Count} antennas, so that each has as many of its own";
        Require.That(Antennas.Count % RfChains == 0, keyPrefix + "rf_chains", NumberText.Of(RfChains), allowed);
    }

    /// <summary>Checks that a hybrid transceiver fits this end. A message names a key with the given prefix.</summary>
    public void CheckRfChains(string keyPrefix) =>
        Require.That(
            RfChains <= Antennas.Count,
            keyPrefix + "rf_chains",
            NumberText.Of(RfChains),
            $"at most the {Antennas.Count} antennas"
        );
}
