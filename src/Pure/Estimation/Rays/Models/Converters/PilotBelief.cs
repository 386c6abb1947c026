namespace ThzRepro;

/// <summary>
/// The noiseless pilots are believed to be CN(Mean, Uncertainty), and to reach the converters with noise of variance
/// Noise.
/// </summary>
internal sealed record PilotBelief(IReadOnlyList<ComplexMatrix> Mean, double Uncertainty, double Noise);
