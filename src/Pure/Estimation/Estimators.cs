namespace ThzRepro;

/// <summary>
/// The built-in estimators. An entry here puts one, with its options, into experiment files, the tool's commands and
/// the plots. A new one goes last, since the order picks the colours.
/// </summary>
internal static class Estimators
{
    public static IReadOnlyList<Estimator> All { get; } =
        ValueList.Of(
            BayesianLearning.SliceBySlice,
            Omp.AsPrinted,
            Focuss.Entry,
            AmpSbl.Entry,
            BayesianLearning.AcrossBlocks,
            Gridless.Entry,
            BayesianLearning.Wideband,
            Omp.WithFairThreshold,
            LinearEstimators.LeastSquaresEntry,
            LinearEstimators.MmseEntry,
            Adaptive.Entry,
            PolarSomp.Entry,
            Learned.Entry
        );

    /// <summary>The options of all of them, each once.</summary>
    public static IReadOnlyList<Option> Options { get; } =
        All.SelectMany(estimator => estimator.Traits.Options).Distinct().ToValueList();

    /// <summary>The names of those that need no training and have some traits, as a list for a message.</summary>
    public static string NamesOf(Func<Traits.OfMethod, bool> fits)
    {
        var chosen = All.Where(estimator => !estimator.Traits.IsTrained && fits(estimator.Traits));
        return string.Join(", ", chosen.Select(estimator => estimator.Name));
    }
}
