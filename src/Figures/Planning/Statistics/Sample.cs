namespace ThzRepro.Figures;

/// <summary>One trial's part of one point. The point is Σ Value / Σ Weight over the trials.</summary>
internal readonly record struct Sample(double Value, double Weight = 1)
{
    /// <summary>The point's value in this trial alone.</summary>
    public double Ratio => Weight == 0 ? Value : Value / Weight;
}
