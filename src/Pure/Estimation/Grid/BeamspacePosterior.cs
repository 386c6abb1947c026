namespace ThzRepro;

/// <summary>
/// The posterior of the beamspace channel in all slices, for the prior CN(0, diag γ). It is the local workspace of
/// <see cref="BayesianLearning"/>. Given γ the subcarriers are independent, so each has a
/// <see cref="SubcarrierPosterior"/> that does its E-step.
/// </summary>
internal sealed class BeamspacePosterior
{
    private readonly int slices;
    private readonly bool tracesLikelihood;
    private readonly List<double> logLikelihoods = [];

    // R_y is the largest matrix by far, so subcarriers with the same number of measurements take turns in one buffer.
    private readonly Dictionary<int, Cholesky> workspacesBySize;

    public BeamspacePosterior(Observation white, bool tracesLikelihood)
    {
        slices = white.Slices.Count;
        this.tracesLikelihood = tracesLikelihood;
        var noiseVariance = white.RequiredNoiseVariance;
        Subcarriers = ValueList.Build(white.Subcarriers, k => new SubcarrierPosterior(white, k, noiseVariance));

        var isComplex = Subcarriers.Any(subcarrier => subcarrier.Sensing.IsComplex);
        var sizes = Subcarriers.Select(subcarrier => subcarrier.Sensing.Measurements).Distinct();
        workspacesBySize = sizes.ToDictionary(size => size, size => new Cholesky(size, isComplex));
    }

    public IReadOnlyList<SubcarrierPosterior> Subcarriers { get; }

    /// <summary>G_R G_T, which is the length of γ.</summary>
    public int Atoms => Subcarriers[0].Sensing.Atoms;

    /// <summary>ln f(y; Γ) of each update so far. It is empty unless the likelihood is traced.</summary>
    public IReadOnlyList<double> LogLikelihoods => logLikelihoods;

    /// <summary>Runs the E-step at every subcarrier.</summary>
    public void Update(double[] gamma)
    {
        foreach (var subcarrier in Subcarriers)
            subcarrier.Update(gamma, workspacesBySize[subcarrier.Sensing.Measurements], tracesLikelihood);

        if (tracesLikelihood)
            logLikelihoods.Add(Subcarriers.Sum(subcarrier => subcarrier.LogLikelihood));
    }

    /// <summary>Ĥ = A_R vec⁻¹(μ_b) A_Tᴴ of each slice.</summary>
    public ChannelEstimate MeanChannel() => ChannelEstimate.Joined(ValueList.Build(slices, MeanChannelOf));

    private ChannelEstimate MeanChannelOf(int slice)
    {
        var (block, k) = Math.DivRem(slice, Subcarriers.Count);
        var subcarrier = Subcarriers[k];
        return subcarrier.Sensing.Estimate(subcarrier.Mean(block));
    }
}
