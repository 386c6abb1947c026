namespace ThzRepro;

/// <summary>One way to explain the pilots, for arrays with ideal elements.</summary>
internal interface IExplanation
{
    /// <summary>The posterior mean of H.</summary>
    ChannelEstimate Mean();

    /// <summary>The rays, and what goes with them. Only a report needs this.</summary>
    Findings Describe();
}

/// <summary>What an explanation found, beside Ĥ.</summary>
/// <param name="Specular">The rays, their count and the noise level.</param>
/// <param name="Dense">The dense part's power.</param>
/// <param name="ErrorAtDirections">The expected Σ ‖Ĥ − H‖² if the rays' directions are right.</param>
/// <param name="ErrorOfDirections">What the errors of the directions add to that.</param>
internal sealed record Findings(
    GridlessFit Specular,
    AngularPower Dense,
    double ErrorAtDirections,
    double ErrorOfDirections
)
{
    /// <summary>The delay in seconds after which the band cannot tell delays apart, or NaN if rays have none.</summary>
    public double DelayPeriod { get; init; } = double.NaN;
}
