using ThzRepro.Tests;
using static System.FormattableString;
using static ThzRepro.Benchmarks.PairedRun;

namespace ThzRepro.Benchmarks;

/// <summary>Prints what the estimator learned loses to the true covariance, and on other sources.</summary>
internal static class LearnedTables
{
    // All methods see the same trials, so few of them give a difference to about 0.1 dB.
    private const int Trials = 8;

    private static readonly string[] Models = ["cdl-a", "cdl-b", "cdl-c", "cdl-d", "cdl-e"];
    private static readonly int[] Snrs = [0, 10, 20, 30];

    public static void Print()
    {
        PrintTables("`trained-cdl`", Scenes.ScenarioOf("trained-cdl"));
        PrintTables("System-I", Scenario.SystemI);
    }

    private static void PrintTables(string link, Scenario scenario)
    {
        var trained = Models.ToDictionary(model => model, model => Train(scenario.With("source", model)));

        PrintHeader([$"{link}: dB behind the true covariance", .. Snrs.Select(snr => Invariant($"{snr} dB"))]);
        foreach (var model in Models)
        {
            var onModel = scenario.With("source", model);
            var covariance = CdlCovariance.Of(onModel);
            var runs = Snrs.Select(snr => new PairedRun(onModel.With("snr_db", snr), Trials));
            var losses = runs.Select(run =>
                run.Nmse(trained[model].Estimate) - run.Nmse(pilots => LinearEstimators.Mmse(pilots, covariance))
            );
            PrintRow([model, .. losses.Select(loss => Invariant($"{loss:F2}"))]);
        }

        PrintHeader([$"{link}: NMSE at 10 dB on", .. Models.Select(model => $"trained on {model}"), "`mmse`"]);
        foreach (var model in Models)
        {
            var run = new PairedRun(scenario.With("source", model).With("snr_db", 10), Trials);
            var errors = Models.Select(source => run.Nmse(trained[source].Estimate)).Append(run.Nmse("mmse"));
            PrintRow([model, .. errors.Select(Text)]);
        }
    }

    private static Method Train(Scenario scenario) =>
        Method.Of(Learned.Entry.TrainedOn(scenario.DrawTrainingSet(ReportingSeed)));
}
