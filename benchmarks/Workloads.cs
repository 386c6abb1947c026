using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace ThzRepro.Benchmarks;

/// <summary>Our side of each ratio: System-I at 10 dB, on one thread.</summary>
public class Workloads
{
    private const int GridlessDraws = 20;

    internal static Observation Real { get; } = Draw(Scenario.SystemI);

    internal static Observation Complex { get; } = Draw(Scenario.SystemI.With("pilot_design", "complex"));

    internal static ComplexMatrix Square { get; } = RandomKey.FromSeed(1).GaussianMatrix(576, 576);

    internal static IReadOnlyDictionary<string, Func<ComplexMatrix>> All { get; } = new Dictionary<string, Func<ComplexMatrix>>
    {
        ["bl real"] = Estimate("bl", Real),
        ["bl complex"] = Estimate("bl", Complex),
        ["mbl 20"] = Estimate("mbl", Draw(Scenario.SystemI.With("blocks", 20))),
        ["omp"] = Estimate("omp", Real),
        ["focuss"] = Estimate("focuss", Real),
        ["amp-sbl"] = Estimate("amp-sbl", Real),
        ["product real"] = Multiply(Square.RealPart()),
        ["product complex"] = Multiply(Square),
        ["gridless 1"] = Gridless(rays: 1),
        ["gridless 3"] = Gridless(rays: 3),
    };

    /// <summary>The names of the workloads.</summary>
    public static IEnumerable<string> Names => All.Keys;

    /// <summary>The workload to run.</summary>
    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    /// <summary>Runs it once.</summary>
    [Benchmark]
    public ComplexMatrix Run() => All[Name]();

    /// <summary>The median seconds of each workload.</summary>
    internal static Dictionary<string, double> Measure()
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(9).WithIterationTime(TimeInterval.FromMilliseconds(300));
        var summary = BenchmarkRunner.Run<Workloads>(ManualConfig.CreateEmpty().AddJob(job).AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile));
        Console.WriteLine($"{summary.HostEnvironmentInfo.Cpu.Value.ProcessorName}, {summary.HostEnvironmentInfo.RuntimeVersion}, {(System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated ? "with" : "without")} AVX-512");
        return summary.Reports.Select(report => (Name: (string)report.BenchmarkCase.Parameters[nameof(Name)], Seconds: report.ResultStatistics!.Median / 1e9))
            .ToDictionary(result => result.Name, result => result.Seconds / (result.Name.StartsWith("gridless", StringComparison.Ordinal) ? GridlessDraws : 1));
    }

    private static Observation Draw(Scenario scenario) => scenario.Draw(2021, 0).Observation;

    private static Func<ComplexMatrix> Estimate(string name, Observation observation) => () => Method.Named(name).Estimate(observation).Matrix;

    // The kernel alone: like the baseline, it writes into a buffer that is already there.
    private static Func<ComplexMatrix> Multiply(ComplexMatrix square)
    {
        var product = 0 * square;
        return () =>
        {
            Product.Set(product.View, square.View, square.View);
            return product;
        };
    }

    // Its time depends on the rays that it finds, so it is averaged over draws.
    private static Func<ComplexMatrix> Gridless(int rays)
    {
        var draws = ValueList.Build(GridlessDraws, trial => Scenario.SystemI.With("angles", "continuous").With("rays", rays).Draw(2021, trial).Observation);
        return () => draws.Select(draw => ThzRepro.Gridless.Fit(draw).Estimate.Matrix).ToArray()[^1];
    }
}
