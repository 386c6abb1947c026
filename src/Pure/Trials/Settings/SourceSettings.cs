namespace ThzRepro;

/// <summary>The settings that say where the channels come from.</summary>
internal static class SourceSettings
{
    public static Setting Source { get; } =
        Group.Declare(
            "source",
            "Where the channels come from: the paper's model, one of 3GPP's, a published benchmark, or a file.",
            new ValueKind<ChannelSource>($"{string.Join(", ", BuiltInNames)}, or {ChannelTable.Files}", Parse, source =>
                source.Name
            ),
            model => model.Source,
            (model, value) => model with { Source = value },
            caption: "#",
            label: "Channel source",
            hasEffect: usage => usage.Has(Parts.Channel)
        ) with
        {
            SetsChannelPower = true,
        };

    public static Setting Axes { get; } =
        Group.Declare(
            "source_axes",
            "The axes of a file's H, in order. Auto is the order in which the command channels writes them.",
            new ValueKind<string>(
                "names from rx, tx, subcarriers, blocks, trials and re_im, or auto",
                ParseAxes,
                axes => axes
            ),
            model => model.SourceAxes,
            (model, value) => model with { SourceAxes = value },
            label: "Axes of the channel file"
        ) with
        {
            IsList = true,
        };

    public static Setting Variable { get; } =
        Group.Declare(
            "source_variable",
            "The variable of a file that holds H. A file with one likely array needs none.",
            new ValueKind<string>("the name of a variable, such as hest or data.channels", ParseName, name => name),
            model => model.SourceVariable,
            (model, value) => model with { SourceVariable = value },
            caption: "#",
            label: "Variable of the channel file"
        );

    public static Setting Arrivals { get; } =
        Group.Declare(
            "arrival_angles",
            "Which way the arrival angles of CDL and of files point. 3GPP and ray tracers point towards the source.",
            ValueKind.Choice<ArrivalAngles>(),
            model => model.ArrivalAngles,
            (model, value) => model with { ArrivalAngles = value },
            caption: "arrivals #",
            hasEffect: UsesArrivalAngles
        );

    public static Setting Phase { get; } =
        Group.Declare(
            "ray_phase",
            "Whether the phases of a file's rays include their delays. Auto is without-delay for Q-D, else at-carrier. "
                + "Legacy reads them as 0.2.0 did.",
            ValueKind.Choice<StatedPhase>(),
            model => model.RayPhase,
            (model, value) => model with { RayPhase = value },
            caption: "phases: #",
            label: "Phases of the rays",
            hasEffect: usage => TableOf(usage)?.DependsOnRayPhase == true
        );

    private static List<string> BuiltInNames => [.. ChannelSource.BuiltIn.Select(source => source.Name)];

    private static SettingGroup<ChannelModel> Group =>
        new(
            "channel",
            configuration => configuration.Channel,
            (configuration, part) => configuration with { Channel = part },
            usage => usage.Has(Parts.Channel) && usage.Channel.Source.IsFile
        );

    public static IEnumerable<Setting> Declare()
    {
        yield return Source;
        yield return Group.Declare(
            "source_scale",
            "Whether a file's channels get unit power per entry one by one, on average, or not at all.",
            ValueKind.Choice<SourceScale>(),
            model => model.SourceScale,
            (model, value) => model with { SourceScale = value },
            caption: "scale: #",
            label: "Scaling of the channels"
        ) with
        {
            SetsChannelPower = true,
        };
        yield return Axes;
        yield return Variable;
        yield return Arrivals;
        yield return Phase;
        yield return Group.Declare(
            "tx_element_pattern",
            "The pattern of the transmitter's elements, for CDL. It weights the rays, and H keeps its mean power.",
            ValueKind.Choice<ElementPattern>(),
            model => model.TransmitPattern,
            (model, value) => model with { TransmitPattern = value },
            caption: "# elements",
            label: "Pattern of the transmitter's elements",
            hasEffect: usage => usage.Has(Parts.Channel) && usage.Channel.Source.IsCdl
        );
    }

    private static ChannelTable? TableOf(Usage usage) =>
        usage.Has(Parts.Channel) ? usage.Channel.Source.Listed?.Table : null;

    private static bool UsesArrivalAngles(Usage usage)
    {
        var isCdl = usage.Has(Parts.Channel) && usage.Channel.Source.IsCdl;
        var hasAngles = isCdl || TableOf(usage) is { HasArrivalAngles: true };

        // One antenna hears every direction alike, but an export lists the rays all the same.
        var seesDirections = usage.Configuration.Receiver.Antennas.Count > 1 || usage.Has(Parts.Delays);
        return hasAngles && seesDirections;
    }

    public static ChannelSource Parse(string text, string key)
    {
        var name = text.Trim();
        Require.That(!name.Any(char.IsControl), key, "text with control characters", "a name on one line");
        if (ChannelTable.IsNamedBy(name))
            return ChannelSource.OfFile(name);

        Require.That(!name.Contains('.'), key, $"\"{name}\"", $"a built-in source, or {ChannelTable.Files}");
        return ChannelSource.BuiltIn[Names.IndexOf(BuiltInNames, name, key)];
    }

    private static string ParseName(string text, string key)
    {
        var name = text.Trim();
        var isPlain = name != "" && !name.Any(char.IsControl);
        Require.That(isPlain, key, "empty or text with control characters", "a name on one line");
        return name;
    }

    // The reader of the file checks the names.
    private static string ParseAxes(string text, string key)
    {
        var names = text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var arePlain =
            names.Length > 0 && names.All(name => name.All(letter => char.IsLetter(letter) || letter == '_'));
        Require.That(arePlain, key, $"\"{text}\"", "names of axes, such as \"trials,rx,tx\"");
        return string.Join(',', names).ToLowerInvariant();
    }
}
