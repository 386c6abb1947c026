namespace ThzRepro.Figures;

/// <summary>Where a reader tells the user what it did, so that nothing is guessed in silence.</summary>
/// <param name="Say">Takes a sentence on how the file was read.</param>
/// <param name="Warn">Takes a sentence on what was left out, or may have been meant otherwise.</param>
internal sealed record Remarks(Action<string> Say, Action<string> Warn);
