namespace ThzRepro;

/// <summary>
/// Checks that settings fit together. The training and the streams are checked apart from the rest, since not every
/// method and metric has them.
/// </summary>
internal static class ScenarioChecks
{
    // The entries of H in one trial, over all slices. This many take half a gigabyte.
    private const long MostEntries = 1 << 25;
    private const int MostRays = 1000;

    /// <summary>Checks what every use of a scenario needs.</summary>
    public static void CheckWhole(Configuration configuration, AngularGrid receiveGrid, AngularGrid transmitGrid)
    {
        var channel = configuration.Channel;
        if (channel.Bandwidth > channel.Carrier)
        {
            var allowed = $"at most the carrier, {Units.Frequency.Format(channel.Carrier)}";
            throw Require.Refusal("bandwidth", Units.Frequency.Format(channel.Bandwidth), allowed);
        }

        Require.That(channel.Clusters > 0, "line_of_sight", "false", "true when there are no reflected clusters");
        if (channel.Clusters * channel.RaysPerCluster > MostRays)
        {
            var allowed = $"such that the {channel.Clusters} clusters have at most {MostRays} rays in all";
            throw Require.Refusal("rays", NumberText.Of(channel.RaysPerCluster), allowed);
        }

        NoiseChecks.Check(configuration);
        if (channel is { Material: { } material, IsPapers: true, Reflections: > 0 })
            CheckMaterial(material, channel);
        if (channel.Wavefront == Wavefront.Spherical)
            CheckSpherical(channel, receiveGrid.Array, transmitGrid.Array);

        var cells = (long)receiveGrid.Count * transmitGrid.Count;
        if (configuration.Design.FeedbackEntries is { } fedBack && fedBack > cells)
            throw Require.Refusal(
                "feedback_entries",
                NumberText.Of(fedBack),
                $"at most the {cells} cells of the beamspace"
            );

        var entries = (long)receiveGrid.Array.Count * transmitGrid.Array.Count * channel.Blocks * channel.Subcarriers;
        if (entries > MostEntries)
            throw Require.Refusal("N_T × N_R × blocks × subcarriers", NumberText.Of(entries), $"at most {MostEntries}");
    }

    /// <summary>Checks that the training fits the hardware.</summary>
    public static void CheckTraining(Configuration configuration)
    {
        var beams = configuration.Sounding.Beams;
        foreach (var (end, keyPrefix) in Ends(configuration))
        {
            if (beams.NeedsWholeFrames)
                end.CheckTraining(keyPrefix);
            if (beams.IsPartlyConnected)
                end.CheckPartialConnection(keyPrefix);
        }
    }

    /// <summary>Checks that the streams fit the hardware.</summary>
    public static void CheckStreams(Configuration configuration)
    {
        var isDigital = configuration.Design.Design.IsDigital;
        foreach (var (end, keyPrefix) in isDigital ? [] : Ends(configuration))
            end.CheckRfChains(keyPrefix);

        var most = Ends(configuration).Min(each => isDigital ? each.End.Antennas.Count : each.End.RfChains);
        var streams = configuration.Design.Streams;
        if (streams > most)
        {
            var limit = isDigital ? "antennas" : "RF chains";
            throw Require.Refusal("streams", NumberText.Of(streams), $"at most {most}, the {limit} of the smaller end");
        }
    }

    /// <summary>Checks that an estimate has whole blocks of matrices that fit the arrays.</summary>
    public static void CheckEstimate(ChannelEstimate estimate, ChannelLayout layout)
    {
        var rows = layout.Receiver.Count;
        var columns = layout.Transmitter.Count;
        var hasWholeBlocks = estimate.Slices.Count % layout.Subcarriers == 0;
        if (hasWholeBlocks && estimate.Slices.All(slice => slice.Rows == rows && slice.Columns == columns))
            return;

        var allowed = $"a {rows} × {columns} matrix for each of the {layout.Subcarriers} subcarriers";
        throw Require.Refusal("The estimate", $"{estimate.Slices.Count} of {estimate.Matrix.Shape}", allowed);
    }

    private static void CheckMaterial(WallMaterial material, ChannelModel channel)
    {
        var hasOwnIndex = channel.RefractiveIndex != Configuration.Default.Channel.RefractiveIndex;
        Require.That(!hasOwnIndex, "material", material.Name, "none if refractive_index is set");
        foreach (var frequency in channel.Frequencies.Where(frequency => !material.Covers(frequency)))
        {
            var message =
                $"{material.Name} is tabulated in {WallMaterial.Edition} for {material.Range}, but the link uses "
                + $"{Units.Frequency.Format(frequency)}. Choose another material, or set refractive_index instead.";
            throw new BadInputException(message) { Key = "material" };
        }
    }

    private static void CheckSpherical(ChannelModel channel, AntennaArray receiver, AntennaArray transmitter)
    {
        var source = channel.Source;
        var fileLacksRanges = source.Listed?.Table is { HasMatrices: false, HasRanges: false };
        var lacksRanges = source.IsCdl || source.HasOnlyH || fileLacksRanges;
        Require.That(!lacksRanges, "wavefront", "spherical", $"plane, since the rays of {source.Name} have no ranges");

        // Nearer than this, the arrays could touch, and one gain could not serve all their elements.
        var least = Math.Max(receiver.Aperture + transmitter.Aperture, 1) * channel.Wavelength;
        if (source.UsesDistance && channel.Distance < least)
        {
            var allowed = FormattableString.Invariant($"at least the two arrays' sizes together, {least:G3} m");
            throw Require.Refusal("distance", Units.Length.Format(channel.Distance), allowed);
        }
    }

    // Each end, with the prefix of its keys. When both ends are alike, a message names the key that sets both.
    private static (EndOptions End, string KeyPrefix)[] Ends(Configuration configuration) =>
        configuration.Transmitter == configuration.Receiver
            ? [(configuration.Transmitter, "")]
            : [(configuration.Transmitter, "tx_"), (configuration.Receiver, "rx_")];
}
