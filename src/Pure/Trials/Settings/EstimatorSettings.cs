using static ThzRepro.ValueKind;

namespace ThzRepro;

/// <summary>The parameters of the built-in estimators.</summary>
internal static class EstimatorSettings
{
    public static IEnumerable<Setting> Declare()
    {
        var bl = GroupOf(Parts.BayesianLearning);
        var omp = GroupOf(Parts.Omp);
        var focuss = GroupOf(Parts.Focuss);
        var amp = GroupOf(Parts.AmpSbl);
        var mmse = GroupOf(Parts.Mmse);
        var polar = GroupOf(Parts.PolarSomp);
        var scaleDependent = GroupOf(Parts.ScaleDependent);

        yield return bl.Declare(
            "bl_iterations",
            "K_max of Bayesian learning.",
            Integer(1, 100_000),
            options => options.BlIterations,
            (options, value) => options with { BlIterations = value },
            caption: "# iteration(s)",
            label: "BL iterations"
        );
        yield return bl.Declare(
            "bl_tolerance",
            "ε of Bayesian learning: the change in γ at which it stops.",
            Real(0, 1e6),
            options => options.BlTolerance,
            (options, value) => options with { BlTolerance = value },
            label: "BL tolerance ε"
        );
        yield return omp.Declare(
            "omp_threshold",
            "ε/σ² of omp.",
            Real(0, 1e6),
            options => options.OmpThreshold,
            (options, value) => options with { OmpThreshold = value },
            label: "OMP threshold ε/σ²"
        );
        yield return focuss.Declare(
            "focuss_p",
            "The norm that focuss minimises.",
            Real(0, 1.99),
            options => options.FocussP,
            (options, value) => options with { FocussP = value },
            label: "FOCUSS norm p"
        );
        yield return focuss.Declare(
            "focuss_iterations",
            "Iterations of focuss.",
            Integer(1, 100_000),
            options => options.FocussIterations,
            (options, value) => options with { FocussIterations = value },
            label: "FOCUSS iterations"
        );
        yield return focuss.Declare(
            "focuss_cutoff",
            "The weight at which focuss drops an atom.",
            Real(0, 0.5),
            options => options.FocussCutoff,
            (options, value) => options with { FocussCutoff = value },
            label: "FOCUSS cut-off weight"
        );
        yield return amp.Declare(
            "amp_iterations",
            "EM iterations of amp-sbl.",
            Integer(1, 100_000),
            options => options.AmpIterations,
            (options, value) => options with { AmpIterations = value },
            label: "AMP-SBL iterations"
        );
        yield return amp.Declare(
            "amp_steps",
            "Message-passing steps in each of them.",
            Integer(1, 1000),
            options => options.AmpSteps,
            (options, value) => options with { AmpSteps = value },
            label: "AMP-SBL steps per iteration"
        );
        yield return amp.Declare(
            "amp_damping",
            "θ of amp-sbl.",
            Real(0.01, 1),
            options => options.AmpDamping,
            (options, value) => options with { AmpDamping = value },
            label: "AMP-SBL damping θ"
        );
        yield return mmse.Declare(
            "mmse_variance",
            "The variance of H's entries for mmse. Auto takes it from Y.",
            Real(0, 1e12).Or("auto"),
            options => options.MmseVariance,
            (options, value) => options with { MmseVariance = value },
            label: "MMSE prior variance"
        );
        yield return polar.Declare(
            "polar_atoms",
            "The number of atoms that p-somp picks.",
            Integer(1, 256),
            options => options.PolarAtoms,
            (options, value) => options with { PolarAtoms = value },
            caption: "# atom(s)",
            label: "Atoms of P-SOMP"
        );
        yield return polar.Declare(
            "polar_beta",
            "β of its dictionary. A larger one sets the rings of ranges further apart.",
            Real(0.1, 10),
            options => options.Polar.Beta,
            (options, value) => options with { Polar = options.Polar with { Beta = value } },
            caption: "β = #",
            label: "Ring spacing β of P-SOMP"
        );
        yield return polar.Declare(
            "polar_least_range",
            "Its nearest ring, in wavelengths. Auto is the array's Fresnel distance.",
            Real(1, 1e9).Or("auto"),
            options => options.Polar.LeastRange,
            (options, value) => options with { Polar = options.Polar with { LeastRange = value } },
            caption: "rings from # λ",
            label: "Nearest ring of P-SOMP (λ)"
        );
        yield return scaleDependent.Declare(
            "normalize",
            "Whether Bayesian learning, focuss and amp-sbl get the pilots scaled to gains near 1.",
            Switch,
            options => options.Normalize,
            (options, value) => options with { Normalize = value },
            label: "Pilots normalised"
        );

        var averaging = new SettingGroup<Configuration>(
            "estimator",
            configuration => configuration,
            (_, changed) => changed,
            usage => usage.Has(Parts.Ratio)
        );
        yield return averaging.Declare(
            "nmse_average",
            "Whether the NMSE is the ratio of the sums over the trials, or the mean of the trials' ratios.",
            Choice<Averaging>(),
            configuration => configuration.Averaging,
            (configuration, value) => configuration with { Averaging = value },
            caption: "average of #",
            label: "NMSE average"
        ) with
        {
            OnlyAverages = true,
        };
    }

    private static SettingGroup<EstimatorOptions> GroupOf(Parts algorithms) =>
        new(
            "estimator",
            configuration => configuration.Estimators,
            (configuration, part) => configuration with { Estimators = part },
            usage => usage.Has(algorithms)
        );
}
