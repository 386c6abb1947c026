namespace ThzRepro;

/// <summary>The first step of a trial: a function from a random key to the true channel.</summary>
public sealed record ChannelSource
{
    // It is null for a file, whose channels go by the trial's number and not by its key.
    private readonly Func<ChannelLayout, RandomKey, Channel>? draw;

    private ChannelSource(string name, Func<ChannelLayout, RandomKey, Channel>? draw)
    {
        Name = name;
        this.draw = draw;
    }

    /// <summary>The paper's clustered channel, which follows the settings of the table [channel].</summary>
    public static ChannelSource Paper { get; } =
        new("paper", ClusteredChannel.Draw) { RaysAlone = ClusteredChannel.DrawRays };

    /// <summary>The name in legends, tables and manifests.</summary>
    public string Name { get; }

    internal static ChannelSource CuiDai { get; } = OfRays("cui-dai", NearFieldBenchmarks.OfCuiAndDai);

    internal static ChannelSource YuEtAl { get; } = OfRays("yu-et-al", NearFieldBenchmarks.OfYuEtAl);

    internal static ChannelSource FeslEtAl { get; } = Of("fesl-et-al", KroneckerChannel.Draw) with { HasOnlyH = true };

    /// <summary>The values of the key source, other than files.</summary>
    internal static IReadOnlyList<ChannelSource> BuiltIn { get; } =
        ValueList.Of(
            Paper,
            Cdl("cdl-a", CdlTables.A),
            Cdl("cdl-b", CdlTables.B),
            Cdl("cdl-c", CdlTables.C),
            Cdl("cdl-d", CdlTables.D),
            Cdl("cdl-e", CdlTables.E),
            CuiDai,
            YuEtAl,
            FeslEtAl
        );

    // The sources of 0.2.0. A newer one gives way to a user's own of its name.
    private static string[] ReservedNames =>
        ["paper", "cdl-a", "cdl-b", "cdl-c", "cdl-d", "cdl-e", "cui-dai", "yu-et-al"];

    internal bool IsCdl { get; private init; }

    /// <summary>Whether it is a built-in source of plane waves that lists no rays.</summary>
    internal bool HasOnlyH { get; private init; }

    /// <summary>Whether the name is that of a file of channels.</summary>
    internal bool IsFile => draw is null;

    /// <summary>Whether it is a user's own code.</summary>
    internal bool IsOwn => !IsFile && !BuiltIn.Contains(this);

    /// <summary>Whether it may use the air's absorption. A user's source may build on the paper's.</summary>
    internal bool MayUseAir => this == Paper || IsOwn;

    /// <summary>Whether the setting distance decides its rays' ranges.</summary>
    internal bool UsesDistance => this == Paper || this == CuiDai;

    /// <summary>The channels of a file, once it has been read.</summary>
    internal ListedChannels? Listed { get; init; }

    internal IReadOnlyList<Option> Options => Variants?.Options ?? [];

    private Variants<ChannelSource>? Variants { get; init; }

    // Draws the same rays as the channel has, without the cost of forming H.
    private Func<ChannelLayout, RandomKey, IReadOnlyList<Ray>>? RaysAlone { get; init; }

    private ListedChannels FileContents =>
        Listed ?? throw new BadInputException($"source is the file {Name}, which only a Figure can read.");

    /// <summary>A channel source of your own. The arrays' element errors, if any are set, are added to it.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="draw">
    /// Makes one trial's channel. It must take all its randomness from the key, and may be called from several threads.
    /// </param>
    /// <exception cref="BadInputException">The name is not plain text, or is that of a built-in source.</exception>
    public static ChannelSource FromFunction(string name, Func<ChannelLayout, RandomKey, Channel> draw)
    {
        PartName.Check(name, "A channel source's name", ReservedNames);
        return Of(name, draw);
    }

    /// <summary>A channel source of your own with parameters, which become settings such as mine.steps.</summary>
    /// <param name="defaults">The parameters, with the values that they have unless they are set.</param>
    /// <param name="make">Makes it for some values. It is called often, and must always give the same name.</param>
    /// <exception cref="BadInputException">The function gives a built-in one.</exception>
    public static ChannelSource FromParameters(Parameters defaults, Func<Parameters, ChannelSource> make)
    {
        var usual = make(defaults);
        return usual with { Variants = new(usual.Name, usual.IsOwn, defaults, make) };
    }

    /// <summary>The channel of one trial.</summary>
    /// <exception cref="BadInputException">The source's function made a channel that does not fit.</exception>
    public Channel Draw(ChannelLayout layout, RandomKey key) => Draw(layout, key, trial: 0);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Stands for a file that has yet to be read.</summary>
    internal static ChannelSource OfFile(string name) => new(name, draw: null);

    /// <summary>The source with these values of its parameters.</summary>
    internal ChannelSource For(OptionValues values) => Variants?.For(values) ?? this;

    internal Channel Draw(ChannelLayout layout, RandomKey key, int trial)
    {
        var channel = draw is null ? DrawFromFile(layout, key, trial) : draw(layout, key);
        return channel with { HasRanges = layout.IsSpherical };
    }

    internal IReadOnlyList<Ray> DrawRays(ChannelLayout layout, RandomKey key, int trial)
    {
        if (IsFile)
            return FileContents.DrawRays(layout, key, trial);
        return RaysAlone is null ? Draw(layout, key).Rays : RaysAlone(layout, key);
    }

    // Every source but the paper's is made here, so that it is checked and gets the element errors.
    private static ChannelSource Of(string name, Func<ChannelLayout, RandomKey, Channel> draw) =>
        new(name, (layout, key) => WithElementErrors(CheckFit(name, draw(layout, key), layout), layout, key));

    private static ChannelSource OfRays(string name, Func<ChannelLayout, RandomKey, IReadOnlyList<Ray>> drawRays)
    {
        var source = Of(name, (layout, key) => Channel.FromRays(layout, drawRays(layout, key)));
        return source with { RaysAlone = drawRays };
    }

    private static ChannelSource Cdl(string name, CdlModel model) => OfRays(name, model.DrawRays) with { IsCdl = true };

    private Channel DrawFromFile(ChannelLayout layout, RandomKey key, int trial)
    {
        var channel = FileContents.Draw(layout, key, trial);
        return FileContents.Table.HasElementErrors ? channel : WithElementErrors(channel, layout, key);
    }

    private static Channel CheckFit(string name, Channel channel, ChannelLayout layout)
    {
        var found = $"{channel.Slices.Count} of {channel.Matrix.Shape}";
        var wanted = $"{layout.SliceCount} of {layout.Receiver.Count} × {layout.Transmitter.Count}";
        Require.That(found == wanted, $"The channel of {name}", found, $"{wanted}: H for each block and subcarrier");
        return channel;
    }

    private static Channel WithElementErrors(Channel channel, ChannelLayout layout, RandomKey key)
    {
        if (!layout.Model.HasElementErrors)
            return channel;

        var (atReceiver, atTransmitter) = ElementErrors.Draw(layout, key);
        var slices = channel.Slices.Select(slice => ElementErrors.ApplyTo(slice, atReceiver, atTransmitter));
        return new(slices, channel.Rays);
    }
}
