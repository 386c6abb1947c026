namespace ThzRepro.Figures;

/// <summary>Runs an estimator on a user's measurements.</summary>
internal static class EstimateCommand
{
    // Entries of H whose power is outside this range are far from the start, γ = 1, and from the absolute tolerances.
    private const double LeastPower = 1e-3, MostPower = 1e3;

    public static void Run(string input, Method method, string? grid, bool normalize, string output, TrialPool pool, Reporter reporter)
    {
        method.CheckIsEstimator();
        var grids = grid?.Split(',').Select(part => (Shape?)ValueKind.Shape.Parse(part, "--grid")).ToArray() ?? [null];
        Require.That(grids.Length <= 2, "--grid", $"\"{grid}\"", "G for both ends, or GR,GT");
        ArrayFile.CheckWritable(output, []);
        OutputGuard.Check([output], [input]);
        var file = MeasurementFile.Read(input, !method.Traits.HasFlag(Traits.WorksWithoutNoiseLevel), grids[0], grids[^1]);
        var link = file.Trials[0];
        Reach.Check(method, ProblemSize.Of(link));
        foreach (var warning in Reach.Warnings(method, ProblemSize.Of(link)))
            reporter.Warn(warning);
        int[] shape = [link.Combiner.Rows, link.Precoder.Rows, .. file.Shape];
        Require.That(shape.Aggregate(1.0, (product, length) => product * length) <= 1 << 28, "H", string.Join(" × ", shape), "at most 268 million entries. Split the measurements");

        var power = EntryPower(file.Trials);
        if (!normalize && method.Traits.HasFlag(Traits.DependsOnScale) && power is > 0 and (< LeastPower or > MostPower))
        {
            reporter.Warn(FormattableString.Invariant($"The channel's entries are of order {Math.Sqrt(power):G2}. As printed, {method.Name} starts from gains of order 1 and has absolute ")
                + "tolerances, so this scale will spoil its estimate. Add --normalize to scale the data for it, and the result back.");
        }

        var scale = normalize && power > 0 && method.Traits.HasFlag(Traits.DependsOnScale) ? 1 / Math.Sqrt(power) : 1;
        var parts = method.Traits.HasFlag(Traits.SliceBySlice) ? [.. file.Trials.SelectMany(trial => Enumerable.Range(0, trial.Slices.Count).Select(trial.Slice))] : file.Trials;
        var fits = method == Method.Named("gridless") ? Map(parts, Gridless.Fit, pool, reporter) : null;
        var estimates = fits?.Zip(parts, (fit, part) => method.Checked(fit.Estimate, part)).ToArray() ?? Map(parts, part => method.Estimate(part.Scaled(scale)).Scaled(1 / scale), pool, reporter);
        ArrayFile.Write(output, [Variables.Matrices("H", shape, () => estimates.SelectMany(estimate => estimate.Slices)), .. fits is null ? [] : Rays(fits, file)]);
        reporter.Say($"Wrote H, {string.Join(" × ", shape)}, to {output}" + (fits is [var only] ? $", with {only.Rays.Count} ray{(only.Rays.Count == 1 ? "" : "s")}." : "."));
    }

    // The mean power of H's entries, noise included, as the pilots show it.
    private static double EntryPower(IReadOnlyList<Observation> trials) =>
        trials.Average(trial => trial.MeanPower * trial.Measurements / (trial.Precoder.Energy * trial.Combiner.Energy));

    private static T[] Map<T>(IReadOnlyList<Observation> parts, Func<Observation, T> estimate, TrialPool pool, Reporter reporter)
    {
        var (results, gate, done) = (new T[parts.Count], new Lock(), 0);
        pool.ForEach(Enumerable.Range(0, parts.Count), index =>
        {
            results[index] = estimate(parts[index]);
            lock (gate)
            {
                done++;
                reporter.Progress(() => $"{done} of {parts.Count} estimates");
            }
        });
        return results;
    }

    private static IEnumerable<ArrayVariable> Rays(GridlessFit[] fits, MeasurementFile file)
    {
        var (link, most) = (file.Trials[0], fits.Max(fit => fit.Rays.Count));
        int[] trials = fits.Length == 1 ? [] : [fits.Length];
        IEnumerable<IReadOnlyList<EstimatedRay>> Found() => fits.Select(fit => fit.Rays);
        ArrayVariable PerTrial(string name, Func<GridlessFit, double> value) => Variables.Numbers(name, [.. fits.Select(value)]);
        return
        [
            .. Variables.Directions("", link, most, trials, Found, ray => ray.Ray.Arrival, ray => ray.Ray.Departure),
            .. Variables.Directions("_std", link, most, trials, Found, ray => ray.ArrivalDeviation, ray => ray.DepartureDeviation),
            Variables.PerRayAndSlice("ray_gain", most, file.Shape, link.Slices.Count, complex: true, Found, (ray, slice) => ray.Ray.Gains[slice]),
            Variables.PerRayAndSlice("ray_gain_std", most, file.Shape, link.Slices.Count, complex: false, Found, (ray, slice) => ray.GainDeviations[slice]),
            Variables.PerRay("ray_probability", most, trials, Found, ray => ray.Probability),
            PerTrial("ray_count", fit => fit.RayCount.Value),
            PerTrial("ray_count_std", fit => fit.RayCount.Deviation),
            PerTrial("noise_variance", fit => fit.NoiseVariance.Value),
            PerTrial("noise_variance_std", fit => fit.NoiseVariance.Deviation),
        ];
    }
}
