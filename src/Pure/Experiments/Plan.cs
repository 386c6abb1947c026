namespace ThzRepro;

/// <summary>One point of a figure: a series at one value of the sweep.</summary>
/// <param name="Series">Its series.</param>
/// <param name="Scenario">What is computed.</param>
/// <param name="Unswept">The series' settings before the sweep changes one.</param>
/// <param name="Swept">The settings as the sweep states them, before the method implies any.</param>
internal sealed record Point(Series Series, Scenario Scenario, Configuration Unswept, Configuration Swept);

/// <summary>An experiment whose every point has been checked. Running a trial of it is a pure function of the trial's number.</summary>
internal sealed class Plan
{
    // The points that differ only in their transceiver, and so share one estimate.
    private readonly int[][] groups;

    public Plan(Experiment experiment)
    {
        Require.Between(experiment.Trials, 1, Experiment.MostTrials, "trials");
        Require.Between(experiment.Series.Count, 1, Experiment.MostSeries, "The number of series");
        Require.Between(experiment.Series.Count * experiment.Sweep.Values.Count, 1, Experiment.MostPoints, "The number of points");
        Experiment = experiment.Metric.IsRandom ? experiment : experiment with { Trials = 1 };
        var spectra = new Dictionary<Atmosphere, Func<double, double>>();
        Func<double, double> Spectrum(Atmosphere air) => spectra.TryGetValue(air, out var known) ? known : spectra[air] = experiment.Absorption.Spectrum(air);
        Points = experiment.Series.SelectMany(series =>
        {
            var own = Assignment.Apply(experiment.Common, series.Settings);
            Assignment[] implied = [.. series.Method.Implies.Select(setting => Settings.Named(setting.Key).To(setting.Value))];
            return experiment.Sweep.Values.Select(value => experiment.Sweep.Setting.Write(own, value))
                .Select(swept => Checked(new(series, new(Assignment.Apply(swept, implied), experiment.Absorption, Spectrum), Assignment.Apply(own, implied), swept)));
        }).ToValueList();
        groups = [.. Enumerable.Range(0, Points.Count).GroupBy(index => (Points[index].Series.Method, Points[index].Scenario.Configuration with { Design = new() })).Select(group => group.ToArray())];
    }

    public Experiment Experiment { get; }

    /// <summary>Series by series, each along the sweep.</summary>
    public IReadOnlyList<Point> Points { get; }

    public int SweepLength => Experiment.Sweep.Values.Count;

    /// <summary>The number of pieces in a trial. They are independent, so threads can share them.</summary>
    public int Pieces => groups.Length;

    /// <summary>What the user should know before the run.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            var scenarios = Points.Select(point => point.Scenario).ToArray();
            if (Experiment.Metric.IsRandom && scenarios.FirstOrDefault(scenario => scenario.Configuration.Channel.Distance < scenario.RayleighDistance) is { } near)
            {
                yield return FormattableString.Invariant(
                    $"The link of {Units.Length.Format(near.Configuration.Channel.Distance)} is shorter than the arrays' Rayleigh distance of {near.RayleighDistance:G3} m, so the plane-wave model is strained.");
            }

            if (scenarios.Any(scenario => scenario.Configuration.Channel.Bandwidth > 0) && scenarios.All(scenario => scenario.Configuration.Channel.Subcarriers == 1))
                yield return "The one subcarrier lies at the carrier, so the bandwidth changes nothing. Set subcarriers too.";
            if (scenarios.Any(scenario => scenario.Configuration.Sounding.SnrDb > 110))
                yield return "Above an SNR of about 110 dB, rounding limits most methods and the bounds, and their curves level off.";
            foreach (var slow in Points.SelectMany(point => Reach.Warnings(point.Series.Method, ProblemSize.Of(point.Scenario))).Distinct())
                yield return slow;
        }
    }

    /// <summary>A sample for every point.</summary>
    public Sample[] Run(int trial)
    {
        var samples = new Sample[Points.Count];
        foreach (var (point, sample) in Enumerable.Range(0, Pieces).SelectMany(piece => Run(trial, piece)))
            samples[point] = sample;
        return samples;
    }

    /// <summary>The samples of one piece of a trial.</summary>
    public (int Point, Sample Sample)[] Run(int trial, int piece)
    {
        var shared = Measure(groups[piece][0], trial);
        return Array.ConvertAll(groups[piece], point => (point, Experiment.Metric.Measure(shared with { Scenario = Points[point].Scenario })));
    }

    /// <summary>The draws and the estimate behind one point of one trial.</summary>
    public Measurement Measure(int point, int trial)
    {
        var (method, scenario) = (Points[point].Series.Method, Points[point].Scenario);
        var draws = new Lazy<Trial>(() => scenario.Draw(Experiment.Seed, trial));
        return new(method, scenario, draws, new(() =>
            method.Kind == MethodKind.Oracle ? ChannelEstimate.FromSlices(draws.Value.Channel.Slices) : method.Estimate(draws.Value.Observation, scenario.Configuration.Estimators)));
    }

    /// <summary>The mean SNR at one receive antenna, E‖H‖²/(N_T N_R σ²), in dB, over the first hundred channels.</summary>
    public double ReceivedSnrDb(int point)
    {
        var scenario = Points[point].Scenario;
        var power = Enumerable.Range(0, 100).Average(trial => scenario.DrawRays(Experiment.Seed, trial).Sum(ray => ray.Gains.Average(gain => gain.Power())));
        return PortableMath.ToDecibels(power / scenario.ReceiveGrid.Array.Count / scenario.TransmitGrid.Array.Count / scenario.NoiseVariance);
    }

    private Point Checked(Point point)
    {
        var (metric, method, scenario) = (Experiment.Metric, point.Series.Method, point.Scenario);
        if (!metric.Accepts.Contains(method.Kind))
            throw Require.Refusal("method", method.Name, $"one that has the metric {metric.Name}: {Methods.NamesOf(other => metric.Accepts.Contains(other.Kind))}");
        if (!scenario.Configuration.Sounding.NoiseKnown && method.Kind == MethodKind.Estimator && !method.Traits.HasFlag(Traits.WorksWithoutNoiseLevel))
            throw Require.Refusal("noise_known", "false", $"true for {method.Name}");
        metric.Check(scenario);
        Reach.Check(method, ProblemSize.Of(scenario));

        // Beyond this the channel's power underflows, and an error relative to it is 0/0.
        var channel = scenario.Configuration.Channel;
        var depth = scenario.AbsorptionPerSubcarrier.Min() * channel.Distance;
        if (metric.Scale == Scale.Decibels && depth > 500)
            throw Require.Refusal("distance", Units.Length.Format(channel.Distance), FormattableString.Invariant($"shorter: the air absorbs {depth * 10 / PortableMath.Ln10:F0} dB on the way, and leaves no channel to estimate"));
        return point;
    }
}
