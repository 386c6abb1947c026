namespace ThzRepro;

/// <summary>
/// An experiment whose every point has been checked. Running a trial of it is a pure function of the trial's number.
/// </summary>
internal sealed class Plan
{
    // Each piece holds the points that differ only in their transceiver, and so share one estimate.
    private readonly int[][] pieces;
    private readonly int[] pieceOfPoint;

    /// <exception cref="BadInputException">A point cannot be computed.</exception>
    public Plan(Experiment experiment)
    {
        var seriesCount = experiment.Series.Count;
        Require.Between(experiment.Trials, 1, Experiment.MostTrials, "trials");
        Require.Between(seriesCount, 1, Experiment.MostSeries, "The number of series");
        Require.Between(seriesCount * experiment.Sweep.Values.Count, 1, Experiment.MostPoints, "The number of points");

        Experiment = experiment.Metric.IsRandom ? experiment : experiment with { Trials = 1 };
        Points = PointsOf(experiment).ToValueList();
        PlanChecks.Check(this);

        var byEstimate = Enumerable.Range(0, Points.Count).GroupBy(EstimateOf);
        pieces = [.. byEstimate.Select(group => group.ToArray())];
        pieceOfPoint = new int[Points.Count];
        foreach (var (piece, points) in pieces.Index())
            Array.ForEach(points, point => pieceOfPoint[point] = piece);
    }

    public Experiment Experiment { get; }

    /// <summary>The points, series by series, and each series along the sweep.</summary>
    public IReadOnlyList<Point> Points { get; }

    public int SweepLength => Experiment.Sweep.Values.Count;

    /// <summary>The names of the steps that are a user's own code, which no manifest can hold.</summary>
    public IEnumerable<string> OwnParts => Points.SelectMany(point => point.OwnParts).Distinct();

    /// <summary>What the user should know before the run.</summary>
    public IEnumerable<string> Warnings => PlanWarnings.Of(this);

    /// <summary>Facts about the run that need no action.</summary>
    public IEnumerable<string> Notes =>
        SourceRemarks.Notes(this).Concat([BudgetTable.Of(this), NoteOnSlots(), NoteOnCorrections]).OfType<string>();

    /// <summary>What has been corrected since the release whose defaults this plan has, or null if nothing.</summary>
    public string? NoteOnCorrections
    {
        get
        {
            var corrected = Experiment.EarlierDefaults.Where(changed => Points.Any(changed.Corrects)).ToList();
            if (corrected.Count == 0)
                return null;

            var reasons = string.Join(", and ", corrected.Select(changed => changed.Reason));
            var values = string.Join(" and ", corrected.Select(changed => changed.Earlier));
            return $"These are the numbers of an earlier release, and they were corrected since: in them {reasons}. "
                + $"They come from {values}. The experiment file gives the corrected ones, and CHANGELOG.md says more.";
        }
    }

    /// <summary>The keys whose values no point uses, because tx_power_dbm or ebn0_db decides in their place.</summary>
    public static IEnumerable<string> OverruledKeys(Experiment experiment)
    {
        IEnumerable<string> KeysOf(Series series)
        {
            var stated = Assignment.Apply(experiment.Common, series.Settings);
            return NoiseChecks.OverruledKeys(experiment.Sweep.Setting.Write(stated, experiment.Sweep.Values[0]));
        }

        return experiment.Series.Select(KeysOf).DefaultIfEmpty([]).Aggregate((shared, keys) => shared.Intersect(keys));
    }

    /// <summary>Refuses a key that the user gave, if it is one of those.</summary>
    /// <exception cref="BadInputException">There is such a key.</exception>
    public void CheckGiven(IEnumerable<string> keys) =>
        NoiseChecks.CheckGiven(Points[0].Configuration, keys.Intersect(OverruledKeys(Experiment)));

    /// <summary>The piece that a point belongs to. Pieces are independent, so threads can share a trial.</summary>
    public int PieceOf(int point) => pieceOfPoint[point];

    /// <summary>What decides a point's estimates.</summary>
    public EstimateKey EstimateOf(int point) => EstimateKey.Of(Points[point], Experiment);

    /// <summary>A sample for every point.</summary>
    public Sample[] Run(int trial)
    {
        var samples = new Sample[Points.Count];
        foreach (var piece in pieces)
        {
            var begun = Begin(trial, piece[0]);
            foreach (var point in piece)
                samples[point] = Measure(begun, point);
        }

        return samples;
    }

    /// <summary>Starts a trial of a point's piece. Nothing is computed until it is measured.</summary>
    public Measurement Begin(int trial, int point) =>
        new(Points[point].Method, Points[point].Scenario, Experiment.Seed, trial);

    /// <summary>The sample of a point, from a trial that was begun for any point with its estimate.</summary>
    public Sample Measure(Measurement begun, int point) =>
        Experiment.Metric.Measure(begun.WithTransceiverOf(Points[point].Scenario));

    // Code that was written for the paper's beams often takes W Y for least squares.
    private string? NoteOnSlots()
    {
        bool HasSlots(Point point) => point.Configuration.BeamsPerSlot != Slots.AllBeams;
        var own = Points.Where(point =>
            !point.Method.IsBuiltIn && !point.Configuration.Sounding.Beams.NeedsWholeFrames
        );
        return own.FirstOrDefault(HasSlots) is { } found
            ? $"Each slot has new noise, so the W that {found.Method.Name} gets is not orthonormal. Least squares is "
                + "then (Wᴴ)⁺ Y F⁺, and not W Y F⁺."
            : null;
    }

    // A file is read only for the methods that have a channel. The others have the paper's air, whatever the source.
    private static Configuration WithChannels(Configuration configuration, Method method, Experiment experiment)
    {
        if (!method.Uses.HasFlag(Parts.Channel))
            return SeamSettings.Put(configuration, ChannelSource.Paper);

        var source = configuration.Channel.Source;
        if (!source.IsFile || experiment.ReadChannels is null)
            return configuration;

        var model = configuration.Channel;
        var loaded = experiment.ReadChannels(source.Name, model.SourceAxes, model.SourceVariable);
        return SeamSettings.Put(configuration, loaded);
    }

    private static IEnumerable<Point> PointsOf(Experiment experiment)
    {
        // Preparing a spectrum from line lists is slow, so each kind of air is prepared once.
        var spectra = new Dictionary<Atmosphere, Func<double, double>>();
        Func<double, double> SpectrumOf(Atmosphere air)
        {
            if (!spectra.TryGetValue(air, out var spectrum))
                spectra[air] = spectrum = experiment.Absorption.Spectrum(air);
            return spectrum;
        }

        foreach (var series in experiment.Series)
        {
            var stated = Assignment.Apply(experiment.Common, series.Settings);
            var implied = series.Method.Implies;
            var unswept = Assignment.Apply(stated, implied);
            foreach (var value in experiment.Sweep.Values)
            {
                var swept = experiment.Sweep.Setting.Write(stated, value);
                var configuration = WithChannels(Assignment.Apply(swept, implied), series.Method, experiment);
                var ownKeys = series.Settings.Select(own => own.Setting.Key).Append(experiment.Sweep.Setting.Key);
                NoiseChecks.CheckGiven(configuration, ownKeys);
                var scenario = new Scenario(configuration, experiment.Absorption, SpectrumOf);
                yield return new Point(series, experiment.Metric, scenario, unswept, swept);
            }
        }
    }
}
