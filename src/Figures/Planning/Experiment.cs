namespace ThzRepro.Figures;

/// <summary>The setting on the horizontal axis, and its values in their standard form.</summary>
internal sealed record Sweep(Setting Setting, IReadOnlyList<string> Values);

/// <summary>What to compute. <see cref="Layer"/> says which of two values of a setting wins.</summary>
internal sealed record Experiment(Metric Metric, Sweep Sweep, IReadOnlyList<Series> Series, long Seed, int Trials)
{
    public const int MostTrials = 10_000_000;
    public const int MostSeries = 200;
    public const int MostPoints = 100_000;

    /// <summary>The layers of the settings that all series share, from the bottom up.</summary>
    public IReadOnlyList<Layer> Layers
    {
        get;
        init
        {
            field = value.ToValueList();
            Common = value.Aggregate(Configuration.Default, (below, layer) => layer.ApplyTo(below));
        }
    } = ValueList.Of<Layer>();

    /// <summary>What those layers come to.</summary>
    public Configuration Common { get; private init; } = Configuration.Default;

    public Absorption Absorption { get; init; } = Absorption.BuiltIn;

    /// <summary>The channels of each file that a point reads. They are loaded before a plan is made.</summary>
    public IReadOnlyDictionary<FileChoice, ChannelSource>? Files { get; init; }

    /// <summary>
    /// The hash of each user's part whose code is known, by the part's name. Its trials can be stored.
    /// </summary>
    public IReadOnlyList<(string Name, string Hash)> CodeHashes { get; init; } = ValueList.Of<(string, string)>();

    /// <summary>The built-in settings that are no shorthand, and the parameters of its users' parts.</summary>
    public IReadOnlyList<Setting> Settings
    {
        get
        {
            var ofSweep = Sweep.Values.Select(value => Sweep.Setting.To(value).ApplyTo(Common));
            var configurations = Series.Select(SettingsOf).Concat(ofSweep).Prepend(Common);
            var ofMethods = Series.SelectMany(series => Setting.OwnIn(series.Method));
            var own = ofMethods.Concat(configurations.SelectMany(Setting.OwnIn)).Concat(Setting.OwnIn(Metric));
            return [.. Setting.Basic.Union(own)];
        }
    }

    /// <summary>The keys whose values agree with its files of channels, so that no warning blames the user.</summary>
    public IReadOnlyList<string> KeysOfFiles { get; init; } = ValueList.Of<string>();

    /// <summary>The settings that its manifest did not know yet, and which so have their earlier values.</summary>
    public IReadOnlyList<ChangedDefault> EarlierDefaults =>
        [.. ChangedDefault.All.Where(changed => KeysFrom(Origin.EarlierRelease).Contains(changed.Setting.Key))];

    /// <summary>Whether the metric measures a transceiver.</summary>
    public bool UsesDesign => Metric.Traits.UsesDesign;

    /// <summary>The hash of the absorption's data.</summary>
    public string AbsorptionHash => AbsorptionData.HashOf(Absorption);

    /// <summary>The keys whose values no point uses, because tx_power_dbm or ebn0_db decides in their place.</summary>
    public IEnumerable<string> OverruledKeys
    {
        get
        {
            var first = Sweep.Setting.To(Sweep.Values[0]);
            var ofSeries = Series.Select(series => first.ApplyTo(SettingsOf(series)).OverruledKeys);
            return ofSeries.DefaultIfEmpty([]).Aggregate((shared, keys) => shared.Intersect(keys));
        }
    }

    public IEnumerable<string> KeysFrom(Origin origin) =>
        Layers.Where(layer => layer.Origin == origin).SelectMany(layer => layer.Keys);

    /// <summary>A series' settings, before the sweep changes one.</summary>
    public Configuration SettingsOf(Series series) => Assignment.Apply(Common, series.Settings);

    /// <summary>Puts a layer on top of all others, and of the series. Series that become alike are kept once.</summary>
    public Experiment WithOnTop(Layer layer)
    {
        var overruled = Series.Select(series => series with { Settings = layer.Overrule(series.Settings) });
        return this with { Layers = [.. Layers, layer], Series = overruled.Distinct().ToValueList() };
    }

    /// <summary>Puts a layer beneath all that the user has given.</summary>
    public Experiment WithBeneathUser(Layer layer)
    {
        var beneath = Layers.TakeWhile(other => other.Origin != Origin.User).ToList();
        return this with { Layers = [.. beneath, layer, .. Layers.Skip(beneath.Count)] };
    }
}
