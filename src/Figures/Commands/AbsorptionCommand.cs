namespace ThzRepro.Figures;

/// <summary>Prints and plots the absorption coefficient k, and builds the built-in table.</summary>
internal static class AbsorptionCommand
{
    // A range that gives no step has this many.
    private const int DefaultSteps = 1000;

    private static Setting Frequency => Setting.Named("frequency");

    /// <summary>k at frequencies such as "0.3THz,557GHz", or in ranges such as "0.1THz:1THz:5GHz".</summary>
    public static Spectrum Run(
        string frequencies,
        IReadOnlyList<Assignment> air,
        LineSource? lines,
        string? plotFile,
        Reporter reporter
    )
    {
        if (plotFile is not null)
        {
            var isKnownFormat = Page.Formats.Contains(FormatOf(plotFile));
            Require.That(isKnownFormat, "--plot", $"\"{plotFile}\"", "a file that ends in .png, .pdf or .svg");
            OutputGuard.Check([plotFile], lines is null ? [] : [lines.Path]);
        }

        var plan = PlanFor(frequencies, air, lines?.Load(reporter) ?? Absorption.BuiltIn);
        if (IdleSettings.InAbsorptionTable(plan, air) is { } warning)
            reporter.Warn(warning);

        foreach (var aboutAir in AirWarnings.Of(plan))
            reporter.Warn(aboutAir);

        var samples = plan.Run(0);
        if (plotFile is not null)
        {
            var spec = new FigureSpec("absorption", plan.Experiment) { Title = TitleFor(plan.Points[0]) };
            var chart = Chart.Of(new Result(spec, plan, [samples], Identity.Version));
            AtomicFile.Write(plotFile, chart.Render(FormatOf(plotFile)));
        }

        double[] hertz = [.. plan.Points.Select(point => point.Scenario.Layout.CarrierHertz)];
        var perMeter = Array.ConvertAll(samples, sample => sample.Value);
        return new([Frequency.Column, plan.Experiment.Metric.Column], hertz, perMeter);
    }

    public static void WriteTable(LineSource lines, string path, Reporter reporter)
    {
        OutputGuard.Check([path], [lines.Path]);
        reporter.Say("Summing every line at some sixty thousand frequencies, which takes about half a minute.");
        AtomicFile.Write(path, AbsorptionData.BuildTable(lines.Read()));
    }

    private static string TitleFor(Point point)
    {
        var air = point.Configuration.Air;
        var subject = point.Text("absorption_model") == "hitran" ? "Absorption" : "ITU-R P.676";
        var state = $"{NumberText.Of(air.Kelvin, "K")}, {NumberText.Of(air.Pascals, "Pa")}";
        return $"{subject} at {state} and {AbsorptionData.WaterOf(air)}";
    }

    private static string FormatOf(string plotFile) => Path.GetExtension(plotFile).ToLowerInvariant();

    private static Plan PlanFor(string frequencies, IReadOnlyList<Assignment> air, Absorption absorption)
    {
        var anyText = new ValueKind<string>("", (text, _) => text, text => text);
        var items = anyText.List(mayBeEmpty: false).Parse(frequencies, Frequency.Key);

        // One value too many is enough for the plan to refuse them.
        var values = items.SelectMany(ValuesOf).Take(Experiment.MostPoints + 1).ToList();
        var series = new Series(Method.Named("line-by-line"), Settings: []);
        var experiment = new Experiment(
            Metric.Named("absorption"),
            new Sweep(Frequency, values),
            [series],
            Seed: 0,
            Trials: 1
        );
        return new Plan(experiment with { Layers = [new(Origin.User, air)], Absorption = absorption });
    }

    private static IReadOnlyList<string> ValuesOf(string item)
    {
        const string Allowed = "one value, or a range FROM:TO or FROM:TO:STEP, such as 0.1THz:1THz:5GHz";
        return item.Replace("..", ":", StringComparison.Ordinal).Split(':') switch
        {
            [var one] => [Frequency.To(one).Value],
            [var from, var to] => SweepReader.Range(Frequency, from, to, DefaultStep(from, to)),
            [var from, var to, var step] => SweepReader.Range(Frequency, from, to, step),
            _ => throw Require.Refusal(Frequency.Key, $"\"{item}\"", Allowed),
        };
    }

    private static string DefaultStep(string from, string to)
    {
        var width = Units.Frequency.Parse(to, Frequency.Key) - Units.Frequency.Parse(from, Frequency.Key);
        return Units.Frequency.Format(width / DefaultSteps);
    }

    /// <summary>The frequencies and k at each, with the names of those two columns.</summary>
    public sealed record Spectrum(string[] Columns, double[] Hertz, double[] PerMeter)
    {
        public string AsCsv() => ResultTable.Text(Columns, Hertz.Zip(PerMeter, RowOf));

        public ArrayVariable[] AsVariables() =>
            [
                Variables.Reals(Columns[0], [Hertz.Length], () => Hertz),
                Variables.Reals(Columns[1], [PerMeter.Length], () => PerMeter),
            ];

        private static string[] RowOf(double hertz, double perMeter) =>
            [NumberText.Of(hertz), ResultTable.Number(perMeter)];
    }
}
