namespace ThzRepro;

/// <summary>
/// The settings whose value is a step of the trial. A file can name a built-in one, and a program can also give its
/// own. The channel source is one too, and is declared in <see cref="SourceSettings"/>.
/// </summary>
internal static class SeamSettings
{
    public static Setting Training { get; } =
        Group("training", Parts.Training)
            .Declare(
                "pilot_design",
                "Lemma 1's beams, in real or complex form, random signs from fully or partly connected RF chains, "
                    + "random QPSK, or one antenna for each beam. With qpsk-identity, F is QPSK and W = I.",
                KindOf(TrainingBeams.BuiltIn, beams => beams.Name),
                configuration => configuration.Sounding.Beams,
                Put,
                caption: "# pilots",
                label: "Training beams"
            );

    public static Setting Design { get; } =
        Group("transceiver", Parts.Design)
            .Declare(
                "design",
                "The transceiver. Beamspace is the paper's Algorithm 3.",
                KindOf(TransceiverDesign.BuiltIn, design => design.Name),
                configuration => configuration.Design.Design,
                Put,
                caption: "#",
                label: "Transceiver design"
            );

    public static Configuration Put(Configuration configuration, ChannelSource source) =>
        configuration with
        {
            Channel = configuration.Channel with { Source = source },
        };

    public static Configuration Put(Configuration configuration, TrainingBeams beams) =>
        configuration with
        {
            Sounding = configuration.Sounding with { Beams = beams },
        };

    public static Configuration Put(Configuration configuration, TransceiverDesign design) =>
        configuration with
        {
            Design = configuration.Design with { Design = design },
        };

    private static SettingGroup<Configuration> Group(string section, Parts usedBy) =>
        new(section, configuration => configuration, (_, changed) => changed, usage => usage.Has(usedBy));

    private static ValueKind<T> KindOf<T>(IReadOnlyList<T> builtIn, Func<T, string> nameOf)
    {
        var names = builtIn.Select(nameOf).ToList();
        return new(string.Join(", ", names), (text, key) => builtIn[Names.IndexOf(names, text, key)], nameOf);
    }
}
