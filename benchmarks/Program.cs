using ThzRepro.Benchmarks;

// dotnet run --project benchmarks -c Release [-- NAME ...], with names from the list below.

// Sizes starts this program again with "one", to measure one estimate in a process of its own.
if (args is ["one", var method, .. var settings])
    return Sizes.MeasureHere(method, settings);

Dictionary<string, Action> parts = new()
{
    ["ratios"] = Ratios.Print,
    ["large"] = Sizes.PrintLarge,
    ["threads"] = Threads.Print,
    ["scaling"] = Sizes.PrintScaling,
    ["coverage"] = Coverage.Print,
    ["precision"] = Coverage.PrintWithPrecision,
    ["workers"] = WorkerOverhead.Print,
    ["package"] = PackageOverhead.Print,
    ["adaptive-clustered"] = AdaptiveTables.PrintClustered,
    ["adaptive-others"] = AdaptiveTables.PrintOthers,
    ["adaptive-converters"] = AdaptiveTables.PrintConverters,
    ["adaptive-tuning"] = AdaptiveTables.PrintTuning,
    ["adaptive-blind"] = AdaptiveTables.PrintWithoutNoiseLevel,
    ["adaptive-alarms"] = AdaptiveTables.PrintFalseAlarms,
    ["adaptive-times"] = AdaptiveTables.PrintTimes,
    ["adaptive-large"] = Sizes.PrintLargeAdaptive,
    ["learned"] = LearnedTables.Print,
    ["near-field"] = NearFieldTables.Print,
};
var unknown = args.FirstOrDefault(name => !parts.ContainsKey(name));
if (unknown is not null)
{
    Console.Error.WriteLine(
        $"There is no benchmark \"{unknown}\". Name any of {string.Join(", ", parts.Keys)}, or none for all."
    );
    return 2;
}

var chosen = args.Length > 0 ? args : [.. parts.Keys];
foreach (var name in chosen)
    parts[name]();
return 0;
