using FsCheck.Xunit;

namespace ThzRepro.Tests;

/// <summary>
/// A seeded FsCheck property. A failure prints "Replay directly at failing step with (a,b,c)": put those numbers in the environment variable
/// THZREPRO_REPLAY to run that very case. Any other pair "a,b" with b odd explores new cases.
/// </summary>
public sealed class LawAttribute : PropertyAttribute
{
    public LawAttribute(int cases = 40)
    {
        Replay = Environment.GetEnvironmentVariable("THZREPRO_REPLAY") ?? "2021,9664001";
        MaxTest = cases;
        Arbitrary = [typeof(Generators)];
        QuietOnSuccess = true;
    }
}
