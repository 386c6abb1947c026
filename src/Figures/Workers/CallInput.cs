using System.Diagnostics.CodeAnalysis;

namespace ThzRepro.Figures;

/// <summary>One argument of a call. Most are arrays. The worker makes the others from a number or a text.</summary>
/// <param name="Array">The array, or that number.</param>
/// <param name="Kind">Empty for an array, or else switch, rng, text, literal or prepared.</param>
/// <param name="Text">That text.</param>
internal sealed record CallInput(SentArray Array, string Kind = "", string Text = "")
{
    [return: NotNullIfNotNull(nameof(array))]
    public static implicit operator CallInput?(SentArray? array) => array is null ? null : new(array);

    public static CallInput OfSwitch(bool isOn) => new(CallInputs.Count(isOn ? 1 : 0), "switch");

    public static CallInput OfText(string kind, string text) => new(CallInputs.Count(0), kind, text);

    /// <summary>A generator whose seed has as many bits as a double holds.</summary>
    public static CallInput OfGenerator(RandomKey key) =>
        new(CallInputs.Count(Math.Floor(key.Uniform(1) * (1L << 53))), StepKind.Generator);
}
