namespace ThzRepro;

/// <summary>The last step of a trial, and the vertical axis: a function from a trial's results to a number.</summary>
public sealed record Metric
{
    // A table has these columns whatever its metric.
    private static readonly IReadOnlyList<string> OtherColumns = ValueList.Of(
        "series",
        "method",
        "ci_low",
        "ci_high",
        "trials",
        "few_trials"
    );

    private readonly Func<Measurement, (double Value, double Weight)> measure;

    /// <summary>A metric whose point is the mean of a number over the trials.</summary>
    internal Metric(string name, string label, MetricScale scale, Func<Measurement, double> value)
        : this(name, label, scale, trial => (value(trial), 1)) { }

    /// <summary>A metric whose point is Σ Value / Σ Weight over the trials.</summary>
    internal Metric(
        string name,
        string label,
        MetricScale scale,
        Func<Measurement, (double Value, double Weight)> measure
    )
    {
        Name = name;
        Column = name;
        Label = label;
        Scale = scale;
        this.measure = measure;
    }

    /// <summary>The name in experiment files and manifests.</summary>
    public string Name { get; }

    /// <summary>The heading of its column in a table.</summary>
    public string Column { get; internal init; }

    /// <summary>The text on the vertical axis, with its unit.</summary>
    public string Label { get; }

    /// <summary>How its mean is reported, drawn and compared.</summary>
    public MetricScale Scale { get; }

    /// <summary>Whether it depends on the draws. If it does not, one trial is exact.</summary>
    public bool IsRandom => Declared.Accepts.Contains(Traits.Role.Estimator);

    internal Traits.OfMetric Declared { get; init; } = new(Description: "");

    /// <summary>Refuses a scenario that the metric cannot measure.</summary>
    internal Action<Scenario> Check { get; init; } = _ => { };

    /// <summary>
    /// The power allocation for a scenario that leaves it open, if the metric has a choice of its own.
    /// </summary>
    internal PowerAllocation? UsualAllocation { get; init; }

    private Variants<Metric>? Variants { get; init; }

    /// <summary>The built-in metric with this name, such as "nmse", "ase" or "ber".</summary>
    /// <exception cref="BadInputException">There is no such metric.</exception>
    public static Metric Named(string name)
    {
        var names = Metrics.All.Select(metric => metric.Name).ToList();
        return Metrics.All[Names.IndexOf(names, name, "metric")];
    }

    /// <summary>A metric of your own, which is the mean of a number over the trials.</summary>
    /// <param name="name">Its name, and the heading of its column.</param>
    /// <param name="label">The text on the vertical axis.</param>
    /// <param name="scale">How the mean is shown. For decibels, the function gives a power ratio and not dB.</param>
    /// <param name="value">One trial's number. It may be called from several threads.</param>
    /// <exception cref="BadInputException">The name is not plain text, or is taken.</exception>
    public static Metric FromFunction(string name, string label, MetricScale scale, Func<Measurement, double> value) =>
        FromRatio(name, label, scale, value, _ => 1) with
        {
            Declared = new(Description: "") { IsOwn = true },
        };

    /// <summary>A metric of your own, which is a ratio of two sums over the trials, as the NMSE is.</summary>
    /// <param name="name">Its name, and the heading of its column.</param>
    /// <param name="label">The text on the vertical axis.</param>
    /// <param name="scale">How the ratio is shown.</param>
    /// <param name="numerator">One trial's part of the upper sum.</param>
    /// <param name="denominator">One trial's part of the lower sum, which must be positive.</param>
    /// <exception cref="BadInputException">The name is not plain text, or is taken.</exception>
    public static Metric FromRatio(
        string name,
        string label,
        MetricScale scale,
        Func<Measurement, double> numerator,
        Func<Measurement, double> denominator
    )
    {
        var reserved = Metrics.All.Where(metric => metric.Declared.ReservesItsName);
        var ofMetrics = reserved.SelectMany(metric => new[] { metric.Name, metric.Column });
        PartName.Check(name, "A metric's name", [.. ofMetrics, .. OtherColumns]);
        return new(name, label, scale, trial => Checked(name, scale, numerator(trial), denominator(trial)))
        {
            Declared = new(Description: "") { IsOwn = true, IsRatio = true },
        };
    }

    /// <summary>A metric of your own with parameters, which become settings such as mine.steps.</summary>
    /// <param name="defaults">The parameters, with the values that they have unless they are set.</param>
    /// <param name="make">Makes it for some values. It is called often, and must always give the same name.</param>
    /// <exception cref="BadInputException">The function gives a built-in one.</exception>
    public static Metric FromParameters(Parameters defaults, Func<Parameters, Metric> make)
    {
        var usual = make(defaults);
        var variants = new Variants<Metric>(usual.Name, usual.Declared.IsOwn, defaults, make);
        return usual with { Variants = variants, Declared = usual.Declared with { Options = variants.Options } };
    }

    /// <summary>The metric's value in one trial, before any conversion to dB.</summary>
    /// <exception cref="BadInputException">The metric cannot measure this method or this scenario.</exception>
    /// <exception cref="ArithmeticException">The metric's function gave a number that cannot be averaged.</exception>
    public double Evaluate(Measurement measurement)
    {
        CheckAccepts(measurement.Method);
        Check(measurement.Scenario);
        var (value, weight) = Measure(measurement);
        var ratio = weight == 0 ? value : value / weight;
        return Declared.IsRootMeanSquare ? Math.Sqrt(ratio) : ratio;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal (double Value, double Weight) Measure(Measurement measurement)
    {
        var scenario = measurement.Scenario;
        var chosen = Variants?.For(scenario.Configuration.Options) ?? this;
        return chosen.measure(
            UsualAllocation is null ? measurement : measurement.WithTransceiverOf(Complete(scenario))
        );
    }

    /// <summary>A scenario with the choices that it leaves to the metric filled in.</summary>
    internal Scenario Complete(Scenario scenario) =>
        UsualAllocation is { } usual ? scenario.WithUsualAllocation(usual) : scenario;

    internal void CheckAccepts(Method method)
    {
        bool Fits(Method other) => Declared.Takes(other.Declared);
        if (Fits(method))
            return;
        var fitting = string.Join(", ", Methods.All.Where(Fits).Select(other => other.Name));
        throw Require.Refusal("method", method.Name, $"one that has the metric {Name}: {fitting}");
    }

    private static (double Value, double Weight) Checked(string name, MetricScale scale, double value, double weight)
    {
        var gave = $"The metric {name} gave {NumberText.Of(value)}";
        if (!double.IsFinite(value))
            throw new ArithmeticException($"{gave}, which has no mean.");
        if (value < 0 && scale != MetricScale.Linear)
            throw new ArithmeticException($"{gave}, which has no logarithm. It must give a ratio, and not dB.");
        if (!(weight > 0 && double.IsFinite(weight)))
            throw new ArithmeticException(
                $"The denominator of the metric {name} is {NumberText.Of(weight)}, but must be positive."
            );
        return (value, weight);
    }
}
