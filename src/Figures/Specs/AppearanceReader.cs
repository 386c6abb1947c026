namespace ThzRepro.Figures;

/// <summary>Reads the keys that change the plot and no number.</summary>
internal static class AppearanceReader
{
    private const double LargestEnd = 1e100;
    private const double SmallestLogarithmicEnd = 1e-300;

    // Ends that are closer than this share of their size leave no room for ticks that differ.
    private const double LeastRelativeWidth = 1e-9;

    private static readonly string[] OnlyForCurves =
    [
        "x_range",
        "x_scale",
        "y_range",
        "y_scale",
        "marks",
        PublishedPoints.Key,
        "legend",
        "panel_by",
    ];
    private static readonly string[] OnlyForMaps = ["z_label", "z_range", "z_scale"];

    public static IReadOnlyList<(string Name, string Description)> Keys { get; } =
    [
        ("title", "The text above the plot."),
        ("x_label", "The text at the horizontal axis."),
        ("y_label", "The text at the vertical axis."),
        ("z_label", "The text at a heat map's colour bar."),
        ("x_range", "The ends of the horizontal axis, with units as in the sweep."),
        ("y_range", "The ends of the vertical axis."),
        ("z_range", "The ends of the colour bar."),
        ("x_scale", $"The horizontal axis. Allowed: {Appearance.Scales.Allowed}."),
        ("y_scale", "The same for the vertical axis."),
        ("z_scale", "The same for the colour bar."),
        ("marks", "Values of the sweep that get a vertical line."),
        (PublishedPoints.Key, "Tables of values from a publication, each with label, at, values and perhaps panel."),
        ("width", $"The figure's width in cm, mm, in or pt. Allowed: {Appearance.Widths.Allowed}."),
        ("height", $"The height of one panel. Allowed: {Appearance.Heights.Allowed}."),
        ("legend", $"The legend's place. Allowed: {Appearance.LegendPlaces.Allowed}."),
        ("panel_by", "What divides the curves among panels. Allowed: auto, none, method, or a setting's key."),
        ("bands", "Whether the curves show their 95 % intervals. Allowed: true, false."),
        ("small_print", "Whether the version, the seed and the trials stand under the plot. Allowed: true, false."),
    ];

    /// <summary>The letter that the keys of the metric's axis start with.</summary>
    public static string MetricAxisOf(FigureSpec spec) => spec.RowSweep is null ? "y" : "z";

    /// <summary>Reads them into a figure that already has its sweep, its metric and its profiles.</summary>
    /// <exception cref="BadInputException">A value is not allowed, or does not suit the figure.</exception>
    public static FigureSpec Read(Node root, FigureSpec spec)
    {
        RefuseKeysOfOtherKind(root, spec);

        var old = spec.Appearance;
        var appearance = old with
        {
            Width = root["width"]?.Read(Appearance.Widths) ?? old.Width,
            Height = root["height"]?.Read(Appearance.Heights) ?? old.Height,
            Legend = root["legend"]?.Read(Appearance.LegendPlaces) ?? old.Legend,
            PanelBy = root["panel_by"] is { } rule ? ReadPanelRule(rule, spec) : old.PanelBy,
            ShowsBands = root["bands"]?.Read(ValueKind.Switch) ?? old.ShowsBands,
            ShowsSmallPrint = root["small_print"]?.Read(ValueKind.Switch) ?? old.ShowsSmallPrint,
            RowLabel = spec.RowSweep is null ? null : ReadLine(root, "y_label") ?? old.RowLabel,
        };
        spec = spec with
        {
            Title = ReadLine(root, "title") ?? spec.Title,
            Marks = root["marks"] is { } marks ? SweepReader.Values(marks, spec.Experiment.Sweep.Setting) : spec.Marks,
            Published = root[PublishedPoints.Key] is { } tables ? PublishedPoints.Read(tables, spec) : spec.Published,
            Appearance = appearance,
        };
        return ReadMetricAxis(root, ReadSweepAxis(root, spec));
    }

    private static string? ReadLine(Node root, string key) => root[key]?.Read(text => SpecReader.CheckLine(text, key));

    private static void RefuseKeysOfOtherKind(Node root, FigureSpec spec)
    {
        var isMap = spec.RowSweep is not null;
        var unfit = (isMap ? OnlyForCurves : OnlyForMaps).Select(key => root[key]).OfType<Node>().FirstOrDefault();
        if (unfit is null)
            return;

        var reason = isMap
            ? "is for curves, but two settings in [sweep] give a heat map. It has a cell for each value, "
                + "and its colour bar takes z_label, z_range and z_scale."
            : "is for the colour bar of a heat map, which needs two settings in [sweep].";
        throw unfit.Error($"{unfit.Key} {reason}");
    }

    private static PanelRule ReadPanelRule(Node node, FigureSpec spec)
    {
        var ofSeries = spec.Experiment.Series.SelectMany(series => series.Settings).Select(own => own.Setting);
        var rule = node.Read(name => PanelRule.Named(name, ofSeries));
        if (rule.Setting is { } setting && spec.Experiment.Sweep.Setting.Covers(setting))
            throw node.Error($"panel_by is {rule.Name}, but that is swept. Name a setting that the series differ in.");
        return rule;
    }

    private static FigureSpec ReadSweepAxis(Node root, FigureSpec spec)
    {
        var old = spec.Appearance;
        var appearance = old with
        {
            SweepLabel = ReadLine(root, "x_label") ?? old.SweepLabel,
            SweepScale = root["x_scale"]?.Read(Appearance.Scales) ?? old.SweepScale,
            SweepRange = root["x_range"] is { } range ? ReadSweepRange(range, spec) : old.SweepRange,
        };
        spec = spec with { Appearance = appearance };
        if (appearance.SweepScale == AxisScale.Log)
            CheckSweepIsPositive(root, spec);
        return spec;
    }

    private static IEnumerable<string> SweptValues(FigureSpec spec) =>
        spec.Experiment.Sweep.Values.Concat(spec.QuickSweep ?? []);

    private static List<double> ReadSweepRange(Node node, FigureSpec spec)
    {
        var setting = spec.Experiment.Sweep.Setting;
        if (SweptValues(spec).FirstOrDefault(value => double.IsNaN(SweepReader.NumberOf(setting, value))) is { } word)
            throw node.Error($"x_range needs an axis of numbers, but the sweep over {setting.Key} has {word}.");

        var ends = node.List().ConvertAll(end => end.Read(text => setting.Units.Parse(text, "x_range")));
        if (ends is not [var low, var high] || !HasRoom(low, high))
            throw node.Error($"x_range must be two values of {setting.Key}, the lower first.");
        return ends;
    }

    private static bool HasRoom(double low, double high)
    {
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        return size <= LargestEnd && high - low > Math.Max(LeastRelativeWidth * size, 1 / LargestEnd);
    }

    private static void CheckSweepIsPositive(Node root, FigureSpec spec)
    {
        const string Need = "x_scale is log, which needs numbers above 0";
        var setting = spec.Experiment.Sweep.Setting;
        var values = SweptValues(spec).Concat(spec.Marks);
        if (values.FirstOrDefault(value => !(SweepReader.NumberOf(setting, value) > 0)) is { } unfit)
            throw (root["x_scale"] ?? root["sweep"] ?? root).Error($"{Need}, but {setting.Key} takes {unfit}.");
        if (spec.Appearance.SweepRange is [<= 0 and var low, _])
            throw (root["x_range"] ?? root["x_scale"] ?? root).Error(
                $"{Need}, but x_range starts at {setting.Units.Format(low)}."
            );
    }

    private static FigureSpec ReadMetricAxis(Node root, FigureSpec spec)
    {
        var axis = MetricAxisOf(spec);
        var metric = spec.Experiment.Metric;
        var scale = root[$"{axis}_scale"];
        var appearance = spec.Appearance with
        {
            MetricLabel = ReadLine(root, $"{axis}_label") ?? spec.Appearance.MetricLabel,
            MetricScale = scale?.Read(Appearance.Scales) ?? spec.Appearance.MetricScale,
        };

        var isLogarithmic = appearance.IsLogarithmic(metric);
        var range = root[$"{axis}_range"] is { } node ? ReadMetricRange(node, isLogarithmic) : spec.YRange;
        if (scale is not null && isLogarithmic)
        {
            if (metric.Scale == MetricScale.Decibels)
                throw scale.Error($"{scale.Key} is log, but {metric.Name} is in dB, which is a logarithm already.");
            if (range is [<= 0, _])
                throw scale.Error($"{scale.Key} is log, but the base's range is not above 0. Give {axis}_range too.");
        }

        return spec with
        {
            Appearance = appearance,
            YRange = range,
        };
    }

    private static List<double> ReadMetricRange(Node node, bool isLogarithmic)
    {
        var ends = node.List().ConvertAll(end => end.Read(ValueKind.Real(-LargestEnd, LargestEnd)));
        if (ends is not [var low, var high] || low >= high)
            throw node.Error($"{node.Key} must be two numbers, the lower first, such as [-30, 10].");
        if (isLogarithmic && low < SmallestLogarithmicEnd)
            throw node.Error($"{node.Key} starts at {NumberText.Of(low)}, but a log axis needs numbers above 0.");
        return ends;
    }
}
