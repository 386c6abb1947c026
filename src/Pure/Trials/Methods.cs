using static ThzRepro.Traits;

namespace ThzRepro;

/// <summary>
/// The built-in methods: the <see cref="Estimators"/>, and the references that they are measured against. A new one
/// goes last among its kind, since the order picks the colours.
/// </summary>
internal static class Methods
{
    private static readonly Option<double> Aim = new(
        "aim",
        "cos φ of the beam that the metric gain measures.",
        ValueKind.Real(-1, 1),
        0.5
    )
    {
        Caption = "cos φ = #",
        Label = "Beam direction cos φ",
    };

    private static readonly Option<double?> TunedTo = new(
        "tuned_to",
        "The frequency for which that beam and its array are made. Auto is the carrier.",
        ValueKind.Quantity(Units.Frequency, 1e9, 1e15).Or("auto"),
        null
    )
    {
        Label = "Design frequency of the beam",
    };

    public static IReadOnlyList<Method> All { get; } =
        Estimators.All.Select(Method.Of).Concat(References()).ToValueList();

    private static IEnumerable<Method> References()
    {
        var bayesian = TraitsOf(Role.Bound, "BCRLB", "The paper's Bayesian Cramér-Rao bound, with known directions.");
        yield return new("bcrlb", bayesian with { MostRays = 1000 }, Bound(Bounds.Bayesian))
        {
            Cost = size => TrialCost.OfBound(size, secondsOfSubcarrier: 1e-6 * size.Rays * size.Rays),
        };

        // No pilots tell hundreds of rays apart, so the bound would say nothing about them, and take hours.
        var unbiased = TraitsOf(
            Role.Bound,
            "CRB",
            "The Cramér-Rao bound with unknown directions, and ranges in the near field."
        );
        yield return new("crb", unbiased with { MostRays = 100, BoundsDirections = true }, Bound(Bounds.CramerRao))
        {
            Cost = size => TrialCost.OfBound(size, secondsOfSubcarrier: 6e-8 * size.Rays * size.Rays * size.Rays),
        };

        var digital = TraitsOf(Role.Oracle, "Digital, true H", "The fully digital transceiver with perfect knowledge.");
        yield return new("digital", digital, _ => TrueChannel)
        {
            Implies = ValueList.Of("design=digital", "feedback_entries=all"),
        };
        yield return new("perfect", TraitsOf(Role.Oracle, "True H", "The chosen design with perfect knowledge."), _ =>
            TrueChannel
        );

        Option[] ofBeams = [DelayNetwork.Lines, Aim, TunedTo];
        var shifters = TraitsOf(Role.Beam, "Phase shifters", "A beam of phase shifters alone.");
        yield return new("phase-shifters", shifters with { Options = ofBeams }, Fixed(BeamGain))
        {
            Implies = ValueList.Of("delay_lines=0"),
        };
        var delays = TraitsOf(Role.Beam, "True-time delays", "A beam of phase shifters behind delay lines.");
        yield return new("true-time-delay", delays with { Options = ofBeams }, Fixed(BeamGain));

        var lines = TraitsOf(Role.Air, "Line by line", "Absorption from the built-in table, or from line lists.");
        yield return new("line-by-line", lines, Fixed(AbsorptionOfLines));
        var itu = TraitsOf(Role.Air, "ITU-R P.676", "Absorption from ITU-R P.676, as a curve that ends at 1 THz.");
        yield return new(P676.Name, itu with { ReservesItsName = false }, Fixed(AbsorptionOfItu));
    }

    private static OfMethod TraitsOf(Role role, string label, string description) =>
        new(label, description) { Role = role, ReservesItsName = true };

    private static Func<Scenario, Func<UserLink, MethodOutput>> Bound(Func<Observation, Channel, double> bound) =>
        scenario =>
            link =>
            {
                // A bound knows the noise level, even where the estimators are not told it.
                var leastError = bound(link.Pilots.WithNoiseVariance(scenario.NoiseVariance), link.Channel);
                return new Computed(double.IsFinite(leastError) ? leastError : double.NaN);
            };

    // For a number that no draw changes.
    private static Func<Scenario, Func<UserLink, MethodOutput>> Fixed(Func<Scenario, double> value) =>
        scenario => _ => new Computed(value(scenario));

    private static Estimated TrueChannel(UserLink link) => ChannelEstimate.FromSlices(link.Channel.Slices);

    private static double BeamGain(Scenario scenario)
    {
        var options = scenario.Configuration.Options;
        var tunedTo = TunedTo.In(options) ?? scenario.Layout.CarrierHertz;
        var aim = new Direction(Aim.In(options), 0);

        double GainAt(double frequency) =>
            DelayNetwork.Gain(scenario.Transmitter, DelayNetwork.Lines.In(options), aim, frequency / tunedTo);
        return scenario.Layout.Frequencies.Average(GainAt);
    }

    private static double AbsorptionOfLines(Scenario scenario)
    {
        var absorption = scenario.Layout.Absorption;
        Require.That(absorption.Count > 0, "source", scenario.Configuration.Source.Name, "paper for this metric");
        return absorption.Average();
    }

    // The curve ends where the Recommendation does, so that it can stand beside one that goes on.
    private static double AbsorptionOfItu(Scenario scenario)
    {
        var frequencies = scenario.Layout.Frequencies;
        var model = new P676(scenario.Layout.Model.Air);
        return frequencies.All(P676.Covers) ? frequencies.Average(model.PerMeter) : double.NaN;
    }
}
