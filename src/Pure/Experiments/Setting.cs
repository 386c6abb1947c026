namespace ThzRepro;

/// <summary>A key of the experiment files, and the part of a <see cref="Configuration"/> that it reads and writes.</summary>
internal sealed class Setting
{
    public required string Key { get; init; }
    public required string Section { get; init; }
    public required string Description { get; init; }
    public required string Allowed { get; init; }
    public required Units Units { get; init; }
    public required Func<Configuration, string, Configuration> Write { get; init; }
    public required Func<Configuration, string> Read { get; init; }

    /// <summary>The value in SI, or NaN if it is a word.</summary>
    public required Func<Configuration, double> Number { get; init; }

    /// <summary>How a value reads in a legend, with # for the value and (s) for a plural.</summary>
    public required string Caption { get; init; }

    /// <summary>The name on an axis.</summary>
    public required string Label { get; init; }

    /// <summary>Whether it takes a list as one value.</summary>
    public bool IsList { get; init; }

    /// <summary>The keys that this one sets, if it is shorthand for several.</summary>
    public IReadOnlyList<string> StandsFor { get; init; } = [];

    /// <summary>The CSV column: the key, with the SI unit of its numbers.</summary>
    public string Column => Key + Units.ColumnSuffix;

    /// <summary>Checks a text, and gives it in its standard form.</summary>
    public Assignment To(string text) => new(this, Read(Write(new(), text)));

    /// <summary>The keys that it writes.</summary>
    public IReadOnlyList<string> Reaches => StandsFor.Count > 0 ? StandsFor : [Key];

    /// <summary>A value for a legend. An angle typed in degrees has endless digits in radians, so it goes back to degrees.</summary>
    public string Describe(string value)
    {
        var shown = value == "inf" ? "∞" : Units == Units.Angle && value.Length > 12 ? Require.Text(Math.Round(Units.Parse(value, Key) * 180 / Math.PI, 4)) + "°" : value;
        return Caption.Replace("(s)", value == "1" ? "" : "s", StringComparison.Ordinal).Replace("#", shown, StringComparison.Ordinal);
    }

    /// <summary>Whether writing this setting replaces everything that another one wrote.</summary>
    public bool Covers(Setting other) => other.Reaches.All(Reaches.Contains);
}

/// <summary>A setting with a valid value.</summary>
internal sealed record Assignment(Setting Setting, string Value)
{
    /// <summary>Reads "key=value".</summary>
    public static Assignment Parse(string text) => text.Split('=', 2) is [var key, var value]
        ? Settings.Named(key).To(value)
        : throw Require.Refusal("A setting", $"\"{text}\"", "written key=value, such as rays=3");

    /// <summary>Applies assignments that were made together. Shorthand goes first, so that the more particular key wins.</summary>
    public static Configuration Apply(Configuration start, IEnumerable<Assignment> together) =>
        together.OrderByDescending(assignment => assignment.Setting.StandsFor.Count).Aggregate(start, (current, assignment) => assignment.Setting.Write(current, assignment.Value));
}

/// <summary>Declares the settings that live in one part of a <see cref="Configuration"/>.</summary>
internal sealed record SettingGroup<TPart>(string Section, Func<Configuration, TPart> Get, Func<Configuration, TPart, Configuration> Put)
{
    public Setting Key<T>(
        string key, ValueKind<T> kind, Func<TPart, T> read, Func<TPart, T, TPart> write, string description, string? caption = null, string? label = null, string[]? standsFor = null) => new()
        {
            Key = key,
            Section = Section,
            Description = description,
            Allowed = kind.Allowed,
            Units = kind.Units,
            Write = (configuration, text) => Put(configuration, write(Get(configuration), kind.Parse(text, key))),
            Read = configuration => kind.Format(read(Get(configuration))),
            Number = configuration => kind.Number(read(Get(configuration))),
            Caption = caption ?? key.Replace('_', ' ') + " #",
            Label = label ?? char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' '),
            IsList = typeof(T).IsInterface,
            StandsFor = standsFor ?? [],
        };
}
