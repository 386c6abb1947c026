using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>Reads an experiment file, or the experiment in a manifest, which has the same keys.</summary>
internal static class SpecReader
{
    public const long DefaultSeed = 2021;

    private const int MostText = 200;

    private static readonly string[] OwnKeys = ["format", "base", "title", "metric", "seed", "trials", "y_range", "marks", "sweep", "series", "more_series", "profile"];
    private static readonly string[] SeriesKeys = ["method", "label", "panel"];
    private static readonly string[] SettingKeys = [.. Settings.All.Select(setting => setting.Key)];

    // Sections only tidy a file up: a setting means the same in any of them, or in none.
    private static readonly string[] Sections = [.. Settings.All.Select(setting => setting.Section).Distinct(), "settings"];

    public static ValueKind<int> Trials { get; } = ValueKind.Integer(1, Experiment.MostTrials);

    public static ValueKind<long> Seed { get; } = new(
        "a whole number, not negative",
        (text, key) => long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var seed) ? seed : throw Require.Refusal(key, text, $"a whole number from 0 to {long.MaxValue}"),
        seed => seed.ToString(CultureInfo.InvariantCulture));

    /// <summary>Reads a spec. <paramref name="loadBase"/> finds the figure that it starts from, and is null for a manifest.</summary>
    public static FigureSpec Read(Node root, string name, Func<Node, FigureSpec>? loadBase)
    {
        root.Allow([.. OwnKeys, .. Sections, .. SettingKeys]);
        CheckFormat(root);
        var spec = (root["base"] is { } parent ? loadBase?.Invoke(parent) ?? throw parent.Error("a manifest cannot have a base.") : Blank) with { Name = name, Source = root.Place };
        if (root["sweep"] is { } sweep)
            spec = Placed(spec, sweep.Table()).WithSweep(SweepReader.Read(sweep));

        var common = CommonSettings(root);
        spec = Placed(spec, common).Override([.. common.Select(node => Assign(node, loadBase is null ? null : spec))]);

        Node[] blocks = [.. root["series"]?.List() ?? [], .. root["more_series"]?.List() ?? []];
        var series = (root["series"] is null ? spec.Experiment.Series : []).Concat(blocks.SelectMany(block => ReadSeries(block, spec))).Take(Experiment.MostSeries + 1).ToValueList();
        if (series.Count is 0 or > Experiment.MostSeries)
            throw root.Error($"a figure needs from 1 to {Experiment.MostSeries} series. Each starts with [[series]] and has a method, such as method = \"bl\".");
        var metric = root["metric"]?.Read(Metric.Named) ?? spec.Experiment.Metric;

        // The profiles of a base were sized for its own number of trials.
        spec = root["trials"] is null ? spec : spec with { QuickTrials = null, PaperTrials = null };
        return ReadProfiles(root["profile"], Placed(spec, blocks.SelectMany(block => block.Table())) with
        {
            Title = root["title"]?.Read(text => Plain(text, "title")) ?? spec.Title,
            YRange = root["y_range"] is { } range ? ReadRange(range, metric) : root["metric"] is null ? spec.YRange : [],
            Marks = root["marks"] is { } marks ? SweepReader.Values(marks, spec.Experiment.Sweep.Setting) : spec.Marks,
            Experiment = spec.Experiment with
            {
                Metric = metric,
                Seed = root["seed"]?.Read(Seed) ?? spec.Experiment.Seed,
                Trials = root["trials"]?.Read(Trials) ?? spec.Experiment.Trials,
                Series = series,
            },
        });
    }

    public static void CheckFormat(Node root)
    {
        if (root["format"] is { } format && format.Read(ValueKind.Integer(1, int.MaxValue)) > Identity.Format)
            throw format.Error($"this file has format {format.Text}, which is newer than {Identity.Product} {Identity.Version} can read. Use a later version.");
    }

    /// <summary>Text for a legend or a title: one short line.</summary>
    public static string Plain(string text, string key) =>
        text.Length <= MostText && !text.Any(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF')
            ? text
            : throw new BadInputException($"{key} must be one line of at most {MostText} characters, without control characters.");

    private static FigureSpec Blank => new("", new(Metric.All[0], new(), new(Settings.Named("snr_db"), ["-10", "-5", "0", "5", "10", "15", "20"]), [], DefaultSeed, 100));

    private static FigureSpec Placed(FigureSpec spec, IEnumerable<Node> nodes) =>
        spec with { Places = spec.Places.SetItems(nodes.Select(node => KeyValuePair.Create(Settings.Find(node.Key)?.Key ?? node.Key, node.Place))) };

    private static List<Node> CommonSettings(Node root)
    {
        var all = new Node(root.Place, "") { Entries = [] };
        foreach (var section in Sections.Select(name => root[name]).OfType<Node>())
            AllowSettings(section, []);
        foreach (var node in root.Table().Concat(Sections.SelectMany(name => root[name]?.Table() ?? [])).Where(node => Settings.Find(node.Key) is not null))
            all.Add(node);
        return all.Entries;
    }

    private static void AllowSettings(Node table, string[] others)
    {
        if (table.Table().FirstOrDefault(entry => OwnKeys.Any(key => Names.Same(entry.Key, key))) is { } stray)
            throw stray.Error($"{stray.Key} stands inside {table.Key}, but belongs at the top of the file, before the first [table].");
        table.Allow([.. others, .. SettingKeys]);
    }

    // A manifest lists every setting, the swept one too. In a file that would be a slip.
    private static Assignment Assign(Node node, FigureSpec? sweptBy)
    {
        var setting = Settings.Named(node.Key);
        if (node.Items is not null && !setting.IsList)
            throw node.Error($"{node.Key} takes one value here. To draw several, list them in a [[series]] or in [sweep].");
        var text = node.Items is null ? node.Scalar() : node.Items.Count == 0 ? "none" : string.Join("; ", node.Items.Select(item => item.Scalar()));
        return node.Located(() =>
        {
            var assignment = setting.To(text);
            sweptBy?.CheckNotSwept(setting);
            return assignment;
        });
    }

    // Each list multiplies the series: the first key varies slowest.
    private static IEnumerable<Series> ReadSeries(Node block, FigureSpec spec)
    {
        AllowSettings(block, SeriesKeys);
        var (label, panel) = (block["label"]?.Read(text => Plain(text, "label")) ?? "", block["panel"]?.Read(text => Plain(text, "panel")) ?? "");
        IEnumerable<Series> all = [.. block.Required("method").List().Select(method => new Series(method.Read(Method.Named), ValueList.Of<Assignment>(), label, panel))];
        foreach (var node in block.Table().Where(node => Settings.Find(node.Key) is not null))
        {
            var oneList = Settings.Named(node.Key).IsList && node.Items?.Any(item => item.Items is not null) != true;
            var choices = (oneList ? [node] : node.List()).Select(choice => Assign(choice, spec)).ToArray();
            all = all.SelectMany(series => choices.Select(choice => series with { Settings = series.Settings.Append(choice).ToValueList() }));
        }

        return all;
    }

    private static double[] ReadRange(Node node, Metric metric) => node.List().Select(end => end.Read(ValueKind.Real(metric.Scale == Scale.Logarithmic ? 1e-300 : -1e100, 1e100))).ToArray() is [var low, var high] range && low < high
        ? range
        : throw node.Error("y_range must be two numbers, the lower first, such as [-30, 10].");

    private static FigureSpec ReadProfiles(Node? profiles, FigureSpec spec)
    {
        profiles?.Allow("quick", "paper");
        var (quick, paper) = (profiles?["quick"], profiles?["paper"]);
        quick?.Allow("trials", "sweep");
        paper?.Allow("trials");
        return spec with
        {
            QuickTrials = quick?["trials"]?.Read(Trials) ?? spec.QuickTrials,
            QuickSweep = quick?["sweep"] is { } values ? SweepReader.Values(values, spec.Experiment.Sweep.Setting) : spec.QuickSweep,
            PaperTrials = paper?["trials"]?.Read(Trials) ?? spec.PaperTrials,
        };
    }
}
