namespace ThzRepro.Figures;

/// <summary>
/// A figure to change and draw from code. Each change gives a new figure:
/// <c>Figure.Load("fig2b").WithName("mine").Add(myMethod).Draw("results")</c>.
/// </summary>
public sealed class Figure
{
    private readonly FigureSpec spec;

    private Figure(FigureSpec spec) => this.spec = spec;

    private Experiment Experiment => spec.Experiment;

    /// <summary>A built-in figure such as "fig2b", an experiment file, or a manifest.</summary>
    /// <exception cref="BadInputException">There is no such figure, or its file has a mistake.</exception>
    public static Figure Load(string nameOrPath) => new(RunRequest.LoadOne(nameOrPath, OutsideParts.None));

    /// <summary>
    /// Reads HITRAN line lists from a file or a folder, for <see cref="WithAbsorption"/> or a scenario.
    /// </summary>
    /// <exception cref="BadInputException">A file cannot be read as a line list.</exception>
    public static Absorption ReadLines(string path) =>
        AbsorptionData.FromLines(LineFiles.Read(path), onAbsentGases: _ => { });

    /// <summary>Sets the name of the files that are written.</summary>
    /// <exception cref="BadInputException">The name cannot be a file's name.</exception>
    public Figure WithName(string name) => new(spec with { Name = Catalog.CheckName(name) });

    /// <summary>Sets the title above the plot.</summary>
    /// <exception cref="BadInputException">The title is not one line of at most 200 characters.</exception>
    public Figure WithTitle(string title) => new(spec with { Title = SpecReader.CheckLine(title, "title") });

    /// <summary>Sets the number of trials.</summary>
    /// <exception cref="BadInputException">The number is not from 1 to 10 million.</exception>
    public Figure WithTrials(int trials) =>
        With(Experiment with { Trials = Require.Between(trials, 1, Experiment.MostTrials, "trials") });

    /// <summary>Sets the seed.</summary>
    /// <exception cref="BadInputException">The seed is negative.</exception>
    public Figure WithSeed(long seed) =>
        With(Experiment with { Seed = SpecReader.Seed.Parse(SpecReader.Seed.Format(seed), "seed") });

    /// <summary>Takes absorption from another source.</summary>
    public Figure WithAbsorption(Absorption absorption) => With(Experiment with { Absorption = absorption });

    /// <summary>Changes a setting for every series, to a word or to a quantity with its unit.</summary>
    /// <exception cref="BadInputException">
    /// There is no such key, the value is not allowed, or the key is swept.
    /// </exception>
    public Figure With(string key, string value) => With(SettingNamed(key).To(value));

    /// <summary>Changes a setting for every series, to a number that needs no unit.</summary>
    /// <exception cref="BadInputException">
    /// There is no such key, the value is not allowed, or the key is swept.
    /// </exception>
    public Figure With(string key, double value) => With(key, NumberText.Of(value));

    /// <summary>Sweeps another setting, which may be a parameter of a part that the figure has.</summary>
    /// <exception cref="BadInputException">There is no such key or no value, or a value is not allowed.</exception>
    public Figure WithSweep(string key, params string[] values)
    {
        var setting = SettingNamed(key);
        var list = new Node("WithSweep", key)
        {
            Items = [.. values.Select(text => new Node("WithSweep", key) { Text = text })],
        };
        return new(spec.WithSweep(new(setting, SweepReader.Values(list, setting))) with { Caption = "" });
    }

    /// <summary>The same for numbers that need no unit.</summary>
    /// <exception cref="BadInputException">There is no such key or no value, or a value is not allowed.</exception>
    public Figure WithSweep(string key, params double[] values) =>
        WithSweep(key, Array.ConvertAll(values, value => NumberText.Of(value)));

    /// <summary>Takes the channels of every series from another source.</summary>
    /// <exception cref="BadInputException">The figure sweeps the source.</exception>
    public Figure WithSource(ChannelSource source) => With(Assignment.Of(source));

    /// <summary>Sounds the channels of every series with other training beams.</summary>
    /// <exception cref="BadInputException">The figure sweeps pilot_design.</exception>
    public Figure WithTraining(TrainingBeams beams) => With(Assignment.Of(beams));

    /// <summary>Makes the transceivers of every series with another design. The method digital keeps its own.</summary>
    /// <exception cref="BadInputException">The figure sweeps the design.</exception>
    public Figure WithDesign(TransceiverDesign design) => With(Assignment.Of(design));

    /// <summary>Puts another metric on the vertical axis, which is then fitted to the data.</summary>
    /// <exception cref="BadInputException">The metric's label is not one line of at most 200 characters.</exception>
    public Figure WithMetric(Metric metric)
    {
        SpecReader.CheckLine(metric.Label, "A metric's label");
        return new(spec.WithMetric(metric));
    }

    /// <summary>Keeps only the series of these methods.</summary>
    /// <exception cref="BadInputException">The figure has no series of one of them.</exception>
    public Figure Keep(params string[] methods)
    {
        var present = Experiment.Series.Select(series => series.Method.Name).Distinct().ToList();
        var kept = methods.Select(method => present[Names.IndexOf(present, method, "method")]).ToList();
        return WithSeries(Experiment.Series.Where(series => kept.Contains(series.Method.Name)));
    }

    /// <summary>
    /// Adds a series of a method, with any settings of its own. It sees the same draws as the others.
    /// </summary>
    /// <exception cref="BadInputException">There is no such key, a value is not allowed, or a key is swept.</exception>
    public Figure Add(Method method, params (string Key, string Value)[] settings)
    {
        var series = FigureSeries.Create(method);
        foreach (var (key, value) in settings)
            series = series.With(key, value);
        return AddSeries(series);
    }

    /// <summary>Adds a series to the first panel. It may have its own source, training beams or design.</summary>
    /// <exception cref="BadInputException">The series has a value for the setting that the figure sweeps.</exception>
    public Figure AddSeries(FigureSeries series)
    {
        foreach (var own in series.Series.Settings)
            spec.CheckNotSwept(own.Setting);

        var firstPanel = Experiment.Series.Count > 0 ? Experiment.Series[0].Panel : "";
        var added = series.Series with { Panel = firstPanel };
        return WithSeries(Experiment.Series.Append(added));
    }

    /// <summary>
    /// Runs the trials on all cores, and writes the table, the plots and the manifest into a folder. Messages go to
    /// standard error. An exception from your own code is passed on as it was thrown.
    /// </summary>
    /// <returns>The table's rows.</returns>
    /// <exception cref="BadInputException">A point cannot be computed, or the folder may not be written to.</exception>
    /// <exception cref="InvalidOperationException">An estimator or a metric gave NaN or infinity.</exception>
    /// <exception cref="IOException">The results could not be written.</exception>
    public IReadOnlyList<FigurePoint> Draw(string folder) => Draw(folder, _ => { }, CancellationToken.None);

    /// <summary>Draws the figure in the same way, with progress and a way to stop.</summary>
    /// <param name="folder">The folder for the results.</param>
    /// <param name="progress">It is called at the start and after each trial, by one thread at a time.</param>
    /// <param name="cancellation">
    /// Stops the run within a second. Finished trials are kept, unless they are of your own code. An estimate that is
    /// under way ends in the background, and is dropped.
    /// </param>
    /// <returns>The table's rows.</returns>
    /// <exception cref="OperationCanceledException">The run was stopped, and no result was written.</exception>
    /// <exception cref="BadInputException">A point cannot be computed, or the folder may not be written to.</exception>
    /// <exception cref="InvalidOperationException">An estimator or a metric gave NaN or infinity.</exception>
    /// <exception cref="IOException">The results could not be written.</exception>
    public IReadOnlyList<FigurePoint> Draw(string folder, Action<DrawProgress> progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var reporter = Reporter.StandardError;
        var figure = PlannedFigure.Of(spec, reporter);
        var pool = new TrialPool(TrialPool.DefaultThreads, reporter, cancellation);
        string[] inputs = File.Exists(spec.Source) ? [spec.Source] : [];
        using var runner = new Runner([figure], inputs, new OutputFolder(folder, reporter), pool, reporter)
        {
            OnProgress = (done, trials) => progress(new DrawProgress(done, trials)),
        };
        return RowsOf(runner.Run(reruns: [])[0]);
    }

    /// <summary>
    /// One trial alone, counted from 0, to look into an outlier. For its channel, pilots, estimate and transceivers,
    /// call <c>point.Scenario.Measure(point.Method, seed, trial)</c>.
    /// </summary>
    /// <exception cref="BadInputException">The trial is negative, or a point cannot be computed.</exception>
    /// <exception cref="ArithmeticException">An estimator or a metric gave NaN or infinity.</exception>
    public IReadOnlyList<FigurePoint> Replay(int trial)
    {
        var fitted = SourceFit.Silent.Apply(spec);
        var plan = fitted.Plan();
        return RowsOf(new Result(fitted, plan, [plan.Run(trial)], Identity.Version));
    }

    private static IReadOnlyList<FigurePoint> RowsOf(Result result)
    {
        FigurePoint RowAt(int index)
        {
            var point = result.Plan.Points[index];
            var series = result.Layout.SeriesNames[index / result.Plan.SweepLength];
            return new(series, point, result.Layout.Axis.Number(point), result.Points[index]);
        }

        return ValueList.Build(result.Plan.Points.Count, RowAt);
    }

    private Setting SettingNamed(string key) => Setting.Named(key, Experiment.Settings.Except(Setting.Basic));

    private Figure With(Assignment change)
    {
        spec.CheckNotSwept(change.Setting);
        return new(spec.Override([SourcePaths.FromWorkingFolder(change)]));
    }

    // A caption describes the series that its file has.
    private Figure WithSeries(IEnumerable<Series> series) =>
        new(spec with { Experiment = Experiment with { Series = series.ToValueList() }, Caption = "" });

    private Figure With(Experiment experiment) => new(spec with { Experiment = experiment });
}
