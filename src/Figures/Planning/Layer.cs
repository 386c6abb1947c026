namespace ThzRepro.Figures;

/// <summary>Who has given some settings.</summary>
internal enum Origin
{
    /// <summary>A built-in figure, or the tool when it adapts one.</summary>
    Product,

    /// <summary>The defaults of the release that wrote a manifest.</summary>
    EarlierRelease,

    /// <summary>A file of channels, which knows its arrays and its band.</summary>
    ChannelFile,

    /// <summary>An experiment file, a manifest, --set or a program.</summary>
    User,
}

/// <summary>
/// Settings that were given together. A later layer wins over an earlier one, and within a layer tx_antennas wins over
/// antennas. From the bottom up, a point has: a built-in figure, an earlier release's defaults, a file of channels, the
/// user's file with its series, --set, the sweep's value, and what the method implies.
/// </summary>
internal sealed record Layer(Origin Origin, IReadOnlyList<Assignment> Settings)
{
    public IEnumerable<string> Keys => Settings.SelectMany(own => own.Setting.KeysWritten);

    public Configuration ApplyTo(Configuration below) => Assignment.Apply(below, Settings);

    /// <summary>
    /// What is left of a series' own settings under this layer. Tables and manifests know only common settings and
    /// those of a series, so this is how they show a layer that lies above the series.
    /// </summary>
    public IReadOnlyList<Assignment> Overrule(IReadOnlyList<Assignment> own)
    {
        var left = own.Where(earlier => !Settings.Any(later => later.Setting.Covers(earlier.Setting))).ToList();

        // A series keeps system = "I" if only tx_antennas is changed. Beside it, the narrower key wins.
        var hidden = Settings.Where(later => left.Any(earlier => earlier.Setting.Covers(later.Setting)));
        return left.Concat(hidden).ToValueList();
    }
}
