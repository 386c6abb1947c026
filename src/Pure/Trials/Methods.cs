namespace ThzRepro;

/// <summary>
/// The built-in methods. An entry here puts one into experiment files, the tool's commands and the plots. A new one
/// goes last among its kind, since the order picks the colours.
/// </summary>
internal static class Methods
{
    public static IReadOnlyList<Method> All { get; } =
        Estimators().Concat(References()).Select(method => method with { IsBuiltIn = true }).ToValueList();

    public static string NamesOf(Func<Method, bool> which) =>
        string.Join(", ", All.Where(which).Select(method => method.Name));

    private static IEnumerable<Method> Estimators()
    {
        yield return new("bl", MethodKind.Estimator)
        {
            Label = "BL",
            Description = "Bayesian learning, Algorithm 2, on each slice alone.",
            Estimator = pilots => ChannelEstimate.SliceBySlice(pilots, Learn),
            Traits = Traits.SliceBySlice | Traits.UsesGrid | Traits.Cubic,
            Algorithms = Parts.BayesianLearning,
        };
        yield return new("omp", MethodKind.Estimator)
        {
            Label = "OMP",
            Description = "Orthogonal matching pursuit, Algorithm 1, with ε = σ².",
            Estimator = pilots => Omp.Estimate(pilots, pilots.EstimatorOptions.OmpThreshold),
            Traits = Traits.SliceBySlice | Traits.UsesGrid | Traits.Cubic,
            Algorithms = Parts.Omp,
        };
        yield return new("focuss", MethodKind.Estimator)
        {
            Label = "FOCUSS",
            Description = "The focal underdetermined system solver.",
            Estimator = RunFocuss,
            Traits = Traits.SliceBySlice | Traits.UsesGrid | Traits.Cubic,
            Algorithms = Parts.Focuss,
        };
        yield return new("amp-sbl", MethodKind.Estimator)
        {
            Label = "AMP-SBL",
            Description = "Bayesian learning by approximate message passing.",
            Estimator = RunAmpSbl,
            Traits = Traits.SliceBySlice | Traits.UsesGrid,
            Algorithms = Parts.AmpSbl,
        };
        yield return new("mbl", MethodKind.Estimator)
        {
            Label = "MBL",
            Description = "Bayesian learning with one γ for all slices, and the carrier's dictionary.",
            Estimator = pilots => Learn(pilots.IgnoringSquint()),
            Traits = Traits.UsesGrid | Traits.Cubic,
            Algorithms = Parts.BayesianLearning,
        };
        yield return new("gridless", MethodKind.Estimator)
        {
            Label = "Gridless",
            Description = "Finds the rays themselves, from all slices. It has nothing to tune.",
            Estimator = Gridless.Estimate,
            RayFinder = pilots => new(Gridless.Fit(pilots), Adaptive: null),
            Traits = Traits.WorksWithoutNoiseLevel,
        };
        yield return new("wideband-bl", MethodKind.Estimator)
        {
            Label = "Wideband BL",
            Description = "Bayesian learning with one γ, and a dictionary for each subcarrier.",
            Estimator = Learn,
            Traits = Traits.UsesGrid | Traits.Cubic,
            Algorithms = Parts.BayesianLearning,
        };
        yield return new("omp-cfar", MethodKind.Estimator)
        {
            Label = "OMP-CFAR",
            Description = "OMP with a threshold that noise rarely passes.",
            Estimator = pilots => Omp.Estimate(pilots, Omp.FairThreshold(pilots)),
            Traits = Traits.SliceBySlice | Traits.UsesGrid,
        };
        yield return new("ls", MethodKind.Estimator)
        {
            Label = "LS",
            Description = "Minimum-norm least squares.",
            Estimator = LinearEstimators.LeastSquares,
            Traits = Traits.SliceBySlice | Traits.WorksWithoutNoiseLevel,
        };
        yield return new("mmse", MethodKind.Estimator)
        {
            Label = "MMSE",
            Description = "Linear MMSE for a scaled identity covariance.",
            Estimator = RunMmse,
            Traits = Traits.SliceBySlice,
            Algorithms = Parts.Mmse,
        };
        yield return new("adaptive", MethodKind.Estimator)
        {
            Label = "Adaptive",
            Description = "Chooses among rays, ranges, delays, a dense part and element errors by itself.",
            Estimator = Adaptive.Estimate,
            RayFinder = pilots => RayFindings.Of(Adaptive.Fit(pilots)),
            Traits = Traits.WorksWithoutNoiseLevel | Traits.YieldsItsName,
        };
        yield return new(PolarSomp.Name, MethodKind.Estimator)
        {
            Label = "P-SOMP",
            Description = "Simultaneous OMP on a polar dictionary, the usual baseline in the near field.",
            Estimator = PolarSomp.Estimate,
            Traits = Traits.WorksWithoutNoiseLevel | Traits.YieldsItsName,
            Algorithms = Parts.PolarSomp,
        };
    }

    private static IEnumerable<Method> References()
    {
        yield return new("bcrlb", MethodKind.Bound)
        {
            Label = "BCRLB",
            Description = "The paper's Bayesian Cramér-Rao bound, with known directions.",
            Bound = Bounds.Bayesian,
            MostRays = 1000,
        };
        yield return new("crb", MethodKind.Bound)
        {
            Label = "CRB",
            Description = "The Cramér-Rao bound with unknown directions, and ranges in the near field.",
            Bound = Bounds.CramerRao,

            // No pilots tell hundreds of rays apart, so the bound would say nothing about them, and take hours.
            MostRays = 100,
        };
        yield return new("digital", MethodKind.Oracle)
        {
            Label = "Digital, true H",
            Description = "The fully digital transceiver with perfect knowledge.",
            Implies = ValueList.Of(Assignment.Parse("design=digital"), Assignment.Parse("feedback_entries=all")),
        };
        yield return new("perfect", MethodKind.Oracle)
        {
            Label = "True H",
            Description = "The chosen design with perfect knowledge.",
        };
        yield return new("phase-shifters", MethodKind.Beam)
        {
            Label = "Phase shifters",
            Description = "A beam of phase shifters alone.",
            Implies = ValueList.Of(Assignment.Parse("delay_lines=0")),
        };
        yield return new("true-time-delay", MethodKind.Beam)
        {
            Label = "True-time delays",
            Description = "A beam of phase shifters behind delay lines.",
        };
        yield return new("line-by-line", MethodKind.Air)
        {
            Label = "Line by line",
            Description = "Absorption from the built-in table, or from line lists.",
        };
        yield return new(P676.Name, MethodKind.Air)
        {
            Label = "ITU-R P.676",
            Description = "Absorption from ITU-R P.676, as a curve that ends at 1 THz.",
            Traits = Traits.YieldsItsName,
        };
    }

    private static ChannelEstimate Learn(Observation pilots)
    {
        var options = pilots.EstimatorOptions;
        return BayesianLearning.Fit(pilots, options.BlIterations, options.BlTolerance).Estimate;
    }

    private static ChannelEstimate RunFocuss(Observation pilots)
    {
        var options = pilots.EstimatorOptions;
        return Focuss.Estimate(pilots, options.FocussP, options.FocussIterations, options.FocussCutoff);
    }

    private static ChannelEstimate RunAmpSbl(Observation pilots)
    {
        var options = pilots.EstimatorOptions;
        return AmpSbl.Estimate(pilots, options.AmpIterations, options.AmpSteps, options.AmpDamping);
    }

    private static ChannelEstimate RunMmse(Observation pilots) =>
        pilots.EstimatorOptions.MmseVariance is { } variance
            ? LinearEstimators.MmseOfIdentity(pilots, variance)
            : LinearEstimators.MmseOfIdentity(pilots);
}
