using static System.FormattableString;

namespace ThzRepro.Figures;

/// <summary>The warning for a file that does not say how its beams were heard, although that matters.</summary>
/// <param name="Message">What to tell the user.</param>
/// <param name="IsContradicted">Whether the pilots show that the beams do not share one noise vector.</param>
internal sealed record SlotDoubt(string Message, bool IsContradicted)
{
    /// <summary>The doubt about a file, or null if there is none.</summary>
    public static SlotDoubt? Of(MeasurementFile file)
    {
        if (file.BeamsPerSlot is not null || MeasuredEstimation.DoubtOfOneSlot(file.Trials) is not { } doubt)
            return null;

        var reading = $"All {file.Trials[0].Combiner.Columns} receive beams were taken to share one noise vector";
        var harm = Invariant($"raises the noise by {10 * Math.Log10(doubt.NoiseGain):F1} dB");
        const string Advice =
            "Add --beams-per-slot with the number of beams that the receiver heard at once. It is 1 for white noise "
            + "behind the beams";
        var message = doubt.IsContradicted
            ? $"Do not use this estimate. {reading}, but the pilots contradict that, and the mistake {harm}. "
                + $"{Advice}, which is also the safe choice if you do not know."
            : $"{reading}, since the file has no beams_per_slot. If they do not, that {harm}. {Advice}, and all if "
                + "they do share their noise.";
        return new(message, doubt.IsContradicted);
    }
}
