namespace ThzRepro;

/// <summary>What Bayesian learning found.</summary>
public sealed record BayesianFit
{
    internal BayesianFit(
        ChannelEstimate estimate,
        IEnumerable<double> gamma,
        int iterations,
        IEnumerable<double> logLikelihoods
    )
    {
        Estimate = estimate;
        Gamma = gamma.ToValueList();
        Iterations = iterations;
        LogLikelihoods = logLikelihoods.ToValueList();
    }

    /// <summary>The posterior mean of the last E-step.</summary>
    public ChannelEstimate Estimate { get; }

    /// <summary>γ after the last M-step. Entry t·G_R + r belongs to transmit cell t and receive cell r.</summary>
    public IReadOnlyList<double> Gamma { get; }

    /// <summary>The number of iterations run.</summary>
    public int Iterations { get; }

    /// <summary>ln f(y; Γ) of the whitened pilots at the start of each iteration, if it was asked for.</summary>
    public IReadOnlyList<double> LogLikelihoods { get; }
}
