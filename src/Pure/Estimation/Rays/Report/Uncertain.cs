namespace ThzRepro;

/// <summary>An estimated number, and its standard deviation.</summary>
public sealed record Uncertain
{
    internal Uncertain(double value, double deviation)
    {
        Value = value;
        Deviation = deviation;
    }

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>Its standard deviation.</summary>
    public double Deviation { get; }
}
