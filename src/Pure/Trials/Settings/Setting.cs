namespace ThzRepro;

/// <summary>A key of the experiment files, and the part of a <see cref="Configuration"/> that it stands for.</summary>
internal sealed partial record Setting
{
    // An angle with more characters than this was typed in degrees, since in radians it has endless digits.
    private const int MostLettersOfTypedRadians = 12;

    public required string Key { get; init; }

    /// <summary>The table of an experiment file that it usually stands in.</summary>
    public required string Section { get; init; }

    public required string Description { get; init; }

    /// <summary>What may be typed, in words.</summary>
    public required string Allowed { get; init; }

    public required Units Units { get; init; }

    /// <summary>For a setting that takes several quantities: the units of the one that a text has.</summary>
    public Func<string, Units>? UnitsLike { get; init; }

    /// <summary>Reads a text, and gives the function that puts its value into a configuration.</summary>
    public required Func<string, Func<Configuration, Configuration>> Parse { get; init; }

    /// <summary>A configuration's value, as text in its standard form.</summary>
    public required Func<Configuration, string> Read { get; init; }

    /// <summary>A configuration's value in SI, or NaN if it is a word.</summary>
    public required Func<Configuration, double> Number { get; init; }

    /// <summary>Whether the value can change a point's numbers. When in doubt, this says yes.</summary>
    public required Func<Usage, bool> HasEffect { get; init; }

    /// <summary>How a value reads in a legend, with # for the value and (s) for a plural.</summary>
    public required string Caption { get; init; }

    /// <summary>The name on an axis.</summary>
    public required string Label { get; init; }

    /// <summary>Whether it takes a list as one value.</summary>
    public bool IsList { get; init; }

    /// <summary>Whether it decides how many bits are fed back. A sweep over it is then drawn against those.</summary>
    public bool CostsFeedbackBits { get; init; }

    /// <summary>Whether it sets the level of the channel, so that a note on the received SNR names its value.</summary>
    public bool SetsChannelPower { get; init; }

    /// <summary>
    /// Whether it only says how finished trials are averaged, so that stored ones serve for any value.
    /// </summary>
    public bool OnlyAverages { get; init; }

    /// <summary>Whether it belongs to single parts, so that the stored trials of others serve for any value.</summary>
    public bool BelongsToParts { get; init; }

    /// <summary>The key of the array's size, for a setting that must fit that array.</summary>
    public string? MustFit { get; init; }

    /// <summary>The keys that this one sets, if it is shorthand for several.</summary>
    public IReadOnlyList<string> StandsFor { get; init; } = [];

    public bool IsShorthand => StandsFor.Count > 0;

    /// <summary>The CSV column: the key, with the SI unit of its numbers.</summary>
    public string Column => Key + Units.ColumnSuffix;

    /// <summary>The keys that it writes, which is its own unless it is shorthand.</summary>
    public IReadOnlyList<string> KeysWritten => IsShorthand ? StandsFor : [Key];

    /// <summary>Checks a text, and gives it in its standard form.</summary>
    /// <exception cref="BadInputException">The text is not an allowed value.</exception>
    public Assignment To(string text)
    {
        // A manifest has only the standard form, so it is that form's value which counts.
        var put = Parse(text);
        var standard = Read(put(Configuration.Default));
        return new(this, standard, standard == text ? put : Parse(standard));
    }

    /// <summary>The value that a configuration has. A user's own part is only named by it.</summary>
    public Assignment In(Configuration configuration)
    {
        var value = Read(configuration);
        return new(this, value, other => Parse(value)(other));
    }

    /// <summary>Whether the value can change the channels that these settings give.</summary>
    public bool ShapesChannelsOf(Configuration configuration) => HasEffect(new Usage(Parts.Channel, configuration));

    public bool IsDefaultIn(Configuration configuration) => Read(configuration) == Read(Configuration.Default);

    /// <summary>A value as a legend shows it.</summary>
    public string Describe(string value)
    {
        var plural = value == "1" ? "" : "s";
        var caption = Caption.Replace("(s)", plural, StringComparison.Ordinal);
        return caption.Replace("#", Shown(value), StringComparison.Ordinal);
    }

    /// <summary>Whether writing this setting replaces everything that another one wrote.</summary>
    public bool Covers(Setting other) => other.KeysWritten.All(KeysWritten.Contains);

    /// <summary>Each key has one setting, so the key alone tells two apart.</summary>
    public bool Equals(Setting? other) => Key == other?.Key;

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);

    private string Shown(string value)
    {
        if (value == "inf")
            return "∞";
        if (Units != Units.Angle || value.Length <= MostLettersOfTypedRadians)
            return value;

        var degrees = Units.Parse(value, Key) * 180 / Math.PI;
        return NumberText.Of(Math.Round(degrees, 4)) + "°";
    }
}
