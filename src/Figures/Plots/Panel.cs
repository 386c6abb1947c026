namespace ThzRepro.Figures;

/// <summary>One plot of a figure. Its title may be empty.</summary>
internal sealed record Panel(string Title, IReadOnlyList<PanelEntry> Entries)
{
    /// <summary>The published values that it shows, each with its pen.</summary>
    public IReadOnlyList<(PublishedPoints Points, Pen Pen)> Published { get; init; } = [];

    public IReadOnlyList<LegendEntry> Legend =>
        [
            .. Entries.Select(entry => new LegendEntry(entry.Legend, entry.Pen, HasLine: true)),
            .. Published.Select(set => new LegendEntry(set.Points.Label, set.Pen, HasLine: false)),
        ];
}

/// <summary>A name in a legend, with its marker and perhaps its line.</summary>
internal sealed record LegendEntry(string Text, Pen Pen, bool HasLine);

/// <summary>A curve of a panel.</summary>
/// <param name="Series">The index of its series in the experiment.</param>
/// <param name="Legend">Its name in the panel's legend.</param>
/// <param name="Pen">How it is drawn there.</param>
internal sealed record PanelEntry(int Series, string Legend, Pen Pen);
