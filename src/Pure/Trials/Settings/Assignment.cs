namespace ThzRepro;

/// <summary>A setting with a valid value. Its text has been read once, and applying it reads nothing again.</summary>
/// <param name="Setting">The setting.</param>
/// <param name="Value">The value in its standard form.</param>
/// <param name="ApplyTo">Puts the value into a configuration.</param>
internal sealed record Assignment(Setting Setting, string Value, Func<Configuration, Configuration> ApplyTo)
{
    // A step of the trial may be a user's own code, which no text could give, and whose name does not tell it apart.
    private object? Part { get; init; }

    public static Assignment Of(ChannelSource source) =>
        new(SourceSettings.Source, source.Name, configuration => SeamSettings.Put(configuration, source))
        {
            Part = source,
        };

    /// <summary>Takes the training channels from this source.</summary>
    public static Assignment OfTraining(ChannelSource source) =>
        new(LearningSettings.Source, source.Name, configuration => configuration with { TrainingSource = source })
        {
            Part = source,
        };

    public static Assignment Of(TrainingBeams beams) =>
        new(SeamSettings.Training, beams.Name, configuration => SeamSettings.Put(configuration, beams))
        {
            Part = beams,
        };

    public static Assignment Of(TransceiverDesign design) =>
        new(SeamSettings.Design, design.Name, configuration => SeamSettings.Put(configuration, design))
        {
            Part = design,
        };

    /// <summary>Reads "key=value".</summary>
    /// <exception cref="BadInputException">The key is unknown, or the value is not allowed.</exception>
    public static Assignment Parse(string text) => Parse(text, Setting.Named);

    /// <summary>The same, with a function that finds the key's setting.</summary>
    public static Assignment Parse(string text, Func<string, Setting> settingNamed)
    {
        if (text.Split('=', 2) is not [var key, var value])
            throw Require.Refusal("A setting", $"\"{text}\"", "written key=value, such as rays=3");
        return settingNamed(key).To(value);
    }

    /// <summary>Applies assignments that were made together.</summary>
    public static Configuration Apply(Configuration start, IEnumerable<Assignment> together)
    {
        // Shorthand goes first, so that tx_antennas wins over antennas wherever it stands.
        var shorthandFirst = together.OrderByDescending(assignment => assignment.Setting.StandsFor.Count);
        var configuration = start;
        foreach (var assignment in shorthandFirst)
            configuration = assignment.ApplyTo(configuration);
        return configuration;
    }

    /// <summary>The form that <see cref="Parse(string)"/> reads.</summary>
    public override string ToString() => $"{Setting.Key}={Value}";

    public bool Equals(Assignment? other) =>
        Setting == other?.Setting && Value == other.Value && Equals(Part, other.Part);

    public override int GetHashCode() => HashCode.Combine(Setting, Value);
}
