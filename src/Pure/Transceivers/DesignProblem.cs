namespace ThzRepro;

/// <summary>One end's hardware.</summary>
internal sealed record HybridEnd(AngularGrid Grid, int RfChains, int? PhaseBits);

/// <summary>What is known of one block's channel: Ĥ and, if the estimator used a grid, H_b, for each subcarrier.</summary>
internal sealed record DesignProblem(
    IReadOnlyList<ComplexMatrix> Channels,
    IReadOnlyList<ComplexMatrix> GivenBeamspace,
    IReadOnlyList<double> RelativeFrequencies,
    HybridEnd Receiver,
    HybridEnd Transmitter,
    double NoiseVariance,
    DesignOptions Options)
{
    /// <summary>H_b for each subcarrier. Without the estimator's own, it is the projection (N_R N_T/G_R G_T) A_Rᴴ Ĥ A_T.</summary>
    public IReadOnlyList<ComplexMatrix> Beamspace() => GivenBeamspace.Count > 0 ? GivenBeamspace : Channels.Select((channel, k) =>
        (double)channel.Size / Receiver.Grid.Count / Transmitter.Grid.Count
        * new GridTransform(Receiver.Grid, RelativeFrequencies[k]).Analyse(channel, new(Transmitter.Grid, RelativeFrequencies[k]))).ToValueList();

    /// <summary>The indices t·G_R + r of the strongest beamspace entries, by their power over the band.</summary>
    public static int[] Dominant(IReadOnlyList<ComplexMatrix> beamspace, int count)
    {
        var powers = new double[beamspace[0].Size];
        foreach (var subcarrier in beamspace)
            subcarrier.AddPowersTo(powers);
        return [.. Enumerable.Range(0, powers.Length).OrderByDescending(entry => powers[entry]).Where((entry, rank) => rank == 0 || powers[entry] > 0).Take(count)];
    }
}
