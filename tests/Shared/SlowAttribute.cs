using Xunit.Sdk;

namespace ThzRepro.Tests;

/// <summary>
/// Puts a test or a class into the slow tier, which only "dotnet test --filter Tier=Slow" runs.
/// </summary>
/// <remarks>xUnit reads the trait from the constructor's arguments, so it must have these two.</remarks>
[TraitDiscoverer("Xunit.Sdk.TraitDiscoverer", "xunit.core")]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SlowAttribute(string name = "Tier", string value = "Slow") : Attribute, ITraitAttribute
{
    public string Name => name;

    public string Value => value;
}
