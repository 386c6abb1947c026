using System.Diagnostics;
using static System.FormattableString;

namespace ThzRepro.Benchmarks;

/// <summary>The same trials of a scenario, for several estimators to be compared on.</summary>
internal sealed class PairedRun
{
    /// <summary>The seed of all reported numbers.</summary>
    public const long ReportingSeed = 2021;

    private readonly Trial[] trials;

    /// <param name="scenario">The link and its channels.</param>
    /// <param name="count">The number of trials.</param>
    /// <param name="channels">The channels that the source has. The trials are spread evenly over them.</param>
    /// <param name="seed">The seed of the draws.</param>
    public PairedRun(Scenario scenario, int count, int channels = 0, long seed = ReportingSeed)
    {
        var stride = Math.Max(1, channels / count);
        trials = [.. Enumerable.Range(0, count).Select(index => scenario.Draw(seed, index * stride))];
    }

    public static string Text(double decibels) =>
        double.IsNaN(decibels) ? "none" : Invariant($"{decibels:F1}").Replace('-', '−');

    public static void PrintRow(params IEnumerable<string> cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static void PrintHeader(params string[] headings)
    {
        Console.WriteLine();
        PrintRow(headings);
        PrintRow(headings.Select(_ => "---"));
    }

    /// <summary>The NMSE in dB of a built-in estimator.</summary>
    public double Nmse(string method) => Nmse(Method.Named(method).Estimate);

    public double Nmse(Func<Observation, ChannelEstimate> estimator) =>
        Nmse(trial => estimator(trial.Observation).SquaredError(trial.Channel));

    /// <summary>The NMSE in dB of any squared error, such as a bound.</summary>
    public double Nmse(Func<Trial, double> squaredError) => InDecibels(OfEachTrial(squaredError).Sum());

    /// <summary>The NMSE in dB of the adaptive estimator, and the one that it expects of itself.</summary>
    public (double Nmse, double Expected) OfAdaptive()
    {
        var errors = OfEachTrial(trial =>
        {
            var fit = Adaptive.Fit(trial.Observation);
            return (True: fit.Estimate.SquaredError(trial.Channel), Expected: fit.ExpectedError);
        });
        return (InDecibels(errors.Sum(error => error.True)), InDecibels(errors.Sum(error => error.Expected)));
    }

    /// <summary>The trials in which the adaptive estimator reports a range or errors of the elements.</summary>
    public int CountRangesOrElementErrors()
    {
        static bool ReportsAny(AdaptiveFit fit) => fit.HasElementErrors || fit.Rays.Any(ray => ray.Ray.IsCurved);
        return OfEachTrial(trial => ReportsAny(Adaptive.Fit(trial.Observation))).Count(reports => reports);
    }

    /// <summary>
    /// The time of one estimator over that of another. They take turns on one thread, after a warm-up. The
    /// other may have trials of its own.
    /// </summary>
    public double TimeRatio(string method, string reference, PairedRun? ofReference = null)
    {
        double Seconds(string name, Trial trial)
        {
            var clock = Stopwatch.StartNew();
            Method.Named(name).Estimate(trial.Observation);
            return clock.Elapsed.TotalSeconds;
        }

        var pairs = trials.Zip((ofReference ?? this).trials).ToList();
        var times = pairs
            .Prepend(pairs[0])
            .Select(pair => (Seconds(method, pair.First), Seconds(reference, pair.Second)));
        var afterWarmUp = times.ToList().Skip(1).ToList();
        return afterWarmUp.Sum(pair => pair.Item1) / afterWarmUp.Sum(pair => pair.Item2);
    }

    private double InDecibels(double error) => 10 * Math.Log10(error / trials.Sum(trial => trial.Channel.Energy));

    private T[] OfEachTrial<T>(Func<Trial, T> measure)
    {
        var results = new T[trials.Length];
        Parallel.For(0, trials.Length, index => results[index] = measure(trials[index]));
        return results;
    }
}
