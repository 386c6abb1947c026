namespace ThzRepro.Figures;

/// <summary>A step of the trial that a user's function can be, with what it gets and returns.</summary>
/// <param name="Function">The function's usual name.</param>
/// <param name="Usual">The variables that it usually has, in their order.</param>
/// <param name="Further">The other variables that it may name.</param>
/// <param name="Returns">What it returns, for messages.</param>
internal sealed record StepKind(string Function, string[] Usual, string[] Further, string Returns)
{
    public const string Generator = "rng";
    public const string Prepared = "prepared";

    public static StepKind Estimator { get; } =
        new("estimate", ["Y", "F", "W", "noise_variance"], ["beams_per_slot", .. OfBothEnds, Generator, Prepared], "H")
        {
            ByPosition = 4,
            MainVariable = "Y",
        };

    // Only a design's first parameter goes by position. The two numbers after it are too easily swapped.
    public static StepKind Design { get; } =
        new(
            "design",
            ["H", "noise_variance", "streams"],
            [
                .. "H_transmitter rf_chains rx_rf_chains tx_rf_chains transmit_power phase_step".Split(' '),
                .. OfBothEnds,
                Generator,
                Prepared,
            ],
            "the four matrices F_RF, F_BB, W_RF and W_BB"
        )
        {
            ByPosition = 1,
            MainVariable = "H",
            ResultCount = 4,
        };

    public static StepKind Channel { get; } = new("channel", [Generator], [.. OfLayout], "H") { Key = "source" };

    public static StepKind Beams { get; } =
        new(
            "beams",
            [Generator, "antennas", "pilots"],
            ["is_receiver", "rf_chains", "phase_step", "shape", "spacing", "positions", "grid", Prepared],
            "the beams"
        )
        {
            Key = "pilot_design",
        };

    public static StepKind Prepare { get; } =
        new("prepare", ["H"], ["Y", "F", "W", "noise_variance", .. OfLayout, Generator], "anything")
        {
            ByPosition = 1,
            ResultCount = 0,
        };

    public static StepKind Metric { get; } =
        new(
            "metric",
            ["H", "H_estimate"],
            [
                .. "Y F W noise_variance streams F_RF F_BB W_RF W_BB".Split(' '),
                .. StepInputs.RayNames,
                .. OfLayout,
                Generator,
            ],
            "one number"
        )
        {
            Key = "metric",
            SeesAll = true,
        };

    public static IReadOnlyList<StepKind> All { get; } = [Estimator, Design, Channel, Beams, Prepare, Metric];

    /// <summary>How many of the first parameters get their usual variable whatever they are called.</summary>
    public int ByPosition { get; private init; }

    /// <summary>How many arrays it returns. If none, what it returns stays in its own process.</summary>
    public int ResultCount { get; private init; } = 1;

    /// <summary>The key that must name it before it runs, or null if it needs none.</summary>
    public string? Key { get; private init; }

    /// <summary>Whether it may have the truth, and any further array of the estimate.</summary>
    public bool SeesAll { get; private init; }

    /// <summary>
    /// For the kinds of 0.2.0, the variable that differs in each trial. Their global generators are seeded from their
    /// input, and a parameter named rng with a default keeps it, as in that release.
    /// </summary>
    public string? MainVariable { get; private init; }

    private static string[] OfBothEnds =>
        [
            "carrier",
            "frequencies",
            .. "rx_shape rx_spacing rx_positions rx_grid".Split(' '),
            .. "tx_shape tx_spacing tx_positions tx_grid".Split(' '),
        ];

    private static string[] OfLayout => ["rx_antennas", "tx_antennas", "subcarriers", "blocks", .. OfBothEnds];

    /// <summary>The variables that a function can have.</summary>
    public string[] OfferedTo(Signature function)
    {
        // A slice with white noise has no thresholds, because its rounding has joined the noise.
        string[] thresholds = this == Estimator && function.IsJoint ? [CallInputs.AdcThresholds] : [];
        return [.. Usual, .. Further, .. thresholds];
    }

    /// <summary>Tells a function's kind from its name, its parameters and its outputs.</summary>
    /// <param name="function">The function.</param>
    /// <param name="isChosen">Whether the user has named this very function, so that its name may be any.</param>
    /// <exception cref="AddedCodeException">Nothing tells its kind.</exception>
    public static StepKind Of(Signature function, bool isChosen)
    {
        var name = function.Name;
        if (function.Outputs is not (null or 1 or 4))
        {
            throw new AddedCodeException(
                $"{name} has {Plural.Of(function.Outputs.Value, "output")}. A design has four, "
                    + "[F_RF, F_BB, W_RF, W_BB], and every other step has one. An estimator's is H, or a struct with H."
            );
        }

        if (function.Outputs == 4)
            return Design;

        var ofName = All.FirstOrDefault(kind => name == kind.Function || name == kind.Function + "_jointly");
        if (ofName is not null && function.Outputs is null && (!isChosen || ofName.MainVariable is not null))
            return ofName;
        if (!isChosen && name.Split('_').Contains(Prepare.Function))
            return Prepare;

        return OfParameters(function)
            ?? All.FirstOrDefault(kind => name.StartsWith(kind.Function, StringComparison.Ordinal))
            ?? throw new AddedCodeException(
                $"It is not clear which step {name} is. Call its parameters as in {name}(Y, F, W, noise_variance) for "
                    + "an estimator, (H, noise_variance, streams) for a design, (rng) for a channel, "
                    + "(rng, antennas, pilots) for beams, or (H, H_estimate) for a metric."
            );
    }

    private static StepKind? OfParameters(Signature function)
    {
        var names = function.Parameters.Select(parameter => parameter.Name).ToList();
        var first = names.FirstOrDefault("");
        var startsWithChannel = first is "H" or "h" || first.StartsWith("H_", StringComparison.Ordinal);
        if (first is "Y" or "y")
            return Estimator;
        if (names.Skip(1).Contains("H_estimate") || names.Contains("F_RF") || (first == "H" && function.Outputs == 1))
            return Metric;
        if (startsWithChannel && function.Outputs is null)
            return function.Name.StartsWith(Metric.Function, StringComparison.Ordinal) ? Metric : Design;
        if (names.Contains("antennas") && names.Contains("pilots"))
            return Beams;
        if (first is Generator or "rx_antennas" or "tx_antennas" || (names.Count == 0 && !function.TakesMore))
            return Channel;
        return function.Outputs == 1 ? Estimator : null;
    }
}
