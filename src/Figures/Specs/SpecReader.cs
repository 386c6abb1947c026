using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>Reads an experiment file, or the experiment in a manifest, which has the same keys.</summary>
internal static class SpecReader
{
    public const int MostLettersInLine = 200;
    public const int MostLettersInCaption = 1000;

    private const long DefaultSeed = 2021;
    private const int DefaultTrials = 100;

    public static ValueKind<int> Trials { get; } = ValueKind.Integer(1, Experiment.MostTrials);

    public static ValueKind<long> Seed { get; } =
        new("a whole number, not negative", ParseSeed, seed => seed.ToString(CultureInfo.InvariantCulture));

    /// <summary>Reads an experiment.</summary>
    /// <param name="root">Its table.</param>
    /// <param name="name">The name that the figure gets.</param>
    /// <param name="loadBase">Finds the figure that the key base names. It is null for a manifest.</param>
    /// <param name="added">The code whose names the file may use.</param>
    /// <exception cref="BadInputException">The file has a mistake. The message has its line.</exception>
    public static FigureSpec Read(Node root, string name, Func<Node, FigureSpec>? loadBase, AddedParts added)
    {
        root = SettingTables.Checked(root, added);
        CheckFormat(root);

        var isManifest = loadBase is null;
        var start = StartingPoint(root, loadBase);
        var spec = start with { Name = name, Source = root.Place, Added = added };
        if (root["sweep"] is { } sweeps)
        {
            var (sweep, rowSweep) = SweepReader.Read(sweeps, added);
            spec = RememberPlaces(spec, sweeps.Table()).WithSweep(sweep, rowSweep);
        }

        spec = ReadCommonSettings(root, spec, isManifest);
        spec = ReadSeries(root, spec, isManifest);
        spec = MapRows.Expand(spec);
        spec = ReadRun(root, spec);
        spec = root["cdf_at"]?.Read(spec.WithCdfAt) ?? spec;
        if (root["profile"] is { } profiles)
            spec = ReadProfiles(profiles, spec);
        spec = AppearanceReader.Read(root, spec);
        return spec with { Caption = root["caption"]?.Read(CheckCaption) ?? InheritedCaption(start, spec) };
    }

    /// <summary>Refuses a file that a later version wrote.</summary>
    public static void CheckFormat(Node root)
    {
        if (root["format"] is not { } format || format.Read(ValueKind.Integer(1, int.MaxValue)) <= Identity.Format)
            return;
        throw format.Error(
            $"this file has format {format.Text}, which is newer than {Identity.Product} {Identity.Version} can read. "
                + "Use a later version."
        );
    }

    /// <summary>Checks that the text for a legend or a title is one short line, and returns it.</summary>
    public static string CheckLine(string text, string key)
    {
        if (text.Length <= MostLettersInLine && !text.Any(IsForbidden))
            return text;
        throw new BadInputException(
            $"{key} must be one line of at most {MostLettersInLine} characters, without control characters."
        );
    }

    /// <summary>Checks a caption, and returns it as one paragraph: line breaks become spaces.</summary>
    public static string CheckCaption(string text)
    {
        var words = text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var paragraph = string.Join(' ', words);
        if (paragraph.Length <= MostLettersInCaption && !paragraph.Any(IsForbidden))
            return paragraph;
        throw new BadInputException(
            $"caption must have at most {MostLettersInCaption} characters, and no control characters."
        );
    }

    // The first two break a line too, and the last two are not allowed in SVG.
    private static bool IsForbidden(char letter) =>
        char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF';

    // A base's caption describes the base's curves. Another seed or another look leaves it true.
    private static string InheritedCaption(FigureSpec start, FigureSpec spec)
    {
        if (start.Caption == "")
            return "";

        var before = SpecWriter.Computation(start.Experiment).ToJsonString();
        var after = SpecWriter.Computation(spec.Experiment).ToJsonString();
        return before == after ? start.Caption : "";
    }

    private static long ParseSeed(string text, string key)
    {
        if (long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var seed))
            return seed;
        throw Require.Refusal(key, text, $"a whole number from 0 to {long.MaxValue}");
    }

    private static FigureSpec StartingPoint(Node root, Func<Node, FigureSpec>? loadBase)
    {
        if (root["base"] is { } parent)
            return loadBase is null ? throw parent.Error("a manifest cannot have a base.") : loadBase(parent);

        var sweep = new Sweep(Setting.Named("snr_db"), ["-10", "-5", "0", "5", "10", "15", "20"]);
        var experiment = new Experiment(Metric.Named("nmse"), sweep, Series: [], DefaultSeed, DefaultTrials);
        return new FigureSpec("", experiment);
    }

    private static FigureSpec RememberPlaces(FigureSpec spec, IEnumerable<Node> nodes)
    {
        var places = spec.Places;
        foreach (var node in nodes)
            places = places.SetItem(Setting.Find(node.Key)?.Key ?? node.Key, node.Place);
        return spec with { Places = places };
    }

    private static FigureSpec ReadCommonSettings(Node root, FigureSpec spec, bool isManifest)
    {
        // A manifest lists every setting, even the swept one. In a file that would be a slip.
        var nodes = SettingTables.Common(root, spec.Added);
        var assignments = nodes.ConvertAll(node => SettingTables.Read(node, spec, mayBeSwept: isManifest));
        return RememberPlaces(spec, nodes).Override(assignments);
    }

    private static FigureSpec ReadSeries(Node root, FigureSpec spec, bool isManifest)
    {
        Node[] blocks = [.. root["series"]?.List() ?? [], .. root["more_series"]?.List() ?? []];
        var inherited = root["series"] is null ? spec.Experiment.Series : [];
        var added = blocks.SelectMany(block => SettingTables.ReadSeries(block, spec, isManifest));

        // Lists multiply, so a small file can name more series than memory holds. One too many is enough to refuse it.
        var series = inherited.Concat(added).Take(Experiment.MostSeries + 1).ToValueList();
        if (series.Count is 0 or > Experiment.MostSeries)
        {
            throw root.Error(
                $"a figure needs from 1 to {Experiment.MostSeries} series. "
                    + "Each starts with [[series]] and has a method, such as method = \"bl\"."
            );
        }

        var withPlaces = RememberPlaces(spec, blocks.SelectMany(block => block.Table()));
        return withPlaces with
        {
            Experiment = spec.Experiment with { Series = series },
            WasMadeForOtherSource = spec.WasMadeForOtherSource && root["series"] is null,
        };
    }

    private static FigureSpec ReadRun(Node root, FigureSpec spec)
    {
        if (root["metric"] is { } metric)
            spec = spec.WithMetric(metric.Read(spec.Added.MetricNamed));

        var experiment = spec.Experiment with
        {
            Seed = root["seed"]?.Read(Seed) ?? spec.Experiment.Seed,
            Trials = root["trials"]?.Read(Trials) ?? spec.Experiment.Trials,
        };

        // A base's profiles were chosen for its own number of trials.
        if (root["trials"] is not null)
            spec = spec with { QuickTrials = null, PaperTrials = null };
        return spec with { Experiment = experiment };
    }

    private static FigureSpec ReadProfiles(Node profiles, FigureSpec spec)
    {
        profiles.Allow("quick", "paper");
        var quick = profiles["quick"];
        var paper = profiles["paper"];
        quick?.Allow("trials", "sweep");
        paper?.Allow("trials");

        var swept = spec.Experiment.Sweep.Setting;
        return spec with
        {
            QuickTrials = quick?["trials"]?.Read(Trials) ?? spec.QuickTrials,
            QuickSweep = quick?["sweep"] is { } values ? SweepReader.Values(values, swept) : spec.QuickSweep,
            PaperTrials = paper?["trials"]?.Read(Trials) ?? spec.PaperTrials,
        };
    }
}
