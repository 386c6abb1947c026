namespace ThzRepro;

/// <summary>
/// The squared error in the direction of the strongest true ray, or a bound on it. It is the mean over the direction
/// cosines that the arrays resolve: one at an end with a line, and two at an end with a plane.
/// </summary>
internal static class AngleError
{
    private const string Name = "angle_error";

    // Two rays of nearly equal power may be reported in either order. But a list of weak guesses must not help.
    private const double LeastShareOfStrongest = 0.5;

    // An element this close to a multiple of the spacing, in spacings, is off by rounding only.
    private const double OnLatticeWithin = 1e-6;

    public static Metric Entry { get; } =
        new(Name, "RMS error of direction cosine", MetricScale.Logarithmic, trial =>
            trial.Users.Average(user => Of(trial, user))
        )
        {
            Declared = new("The RMS error of the strongest ray's direction cosines, for a method that reports rays.")
            {
                Accepts = [Traits.Role.Estimator, Traits.Role.Bound],
                Least = 0,
                IsRootMeanSquare = true,
                NeedsRays = true,
            },
            Check = Check,
        };

    private static double Of(Measurement trial, UserLink user)
    {
        if (user.Channel.Rays.Count == 0)
            throw LacksRays(trial.Scenario);
        if (trial.Method.Declared.BoundsDirections)
        {
            // A bound knows the noise level, even where the estimators are not told it.
            var pilots = user.Pilots.WithNoiseVariance(trial.Scenario.NoiseVariance);
            var bound = Bounds.OfStrongestDirection(pilots, user.Channel);
            return double.IsFinite(bound) ? bound : double.NaN;
        }

        var geometry = RayGeometry.Of(user.Pilots);
        var truth = Bounds.StrongestPath(user.Channel);
        var lists = ReportedRay.ListsOf(trial.Method, (Estimated)user.Output, geometry.CosineAxes);
        if (trial.Method.Declared.IsOwn)
            CheckAreCosines(lists.SelectMany(rays => rays), trial.Method, geometry);
        return lists.Average(rays => ErrorOfBestMatch(rays, truth, geometry));
    }

    // An angle in degrees would pass for an alias. But the grid of a DFT runs from 0 to 1/d, and that is allowed.
    private static void CheckAreCosines(IEnumerable<ReportedRay> rays, Method method, RayGeometry geometry)
    {
        foreach (var axis in geometry.CosineAxes)
        {
            var limit = 1 + 1 / axis.End.ArrayOf(geometry).Spacing;
            if (rays.FirstOrDefault(ray => Math.Abs(axis.ValueOf(ray.Path)) > limit) is not { } beyond)
                continue;

            var subject = $"{RayArrays.NameOf(axis)} of {method.Name}";
            var cosine = NumberText.Of(axis.ValueOf(beyond.Path));
            throw Require.Refusal(subject, cosine, "a direction cosine from -1 to 1, and not an angle or an index");
        }
    }

    private static double ErrorOfBestMatch(IReadOnlyList<ReportedRay> rays, RayPath truth, RayGeometry geometry)
    {
        // A method that has found nothing is taken to guess broadside. Leaving the trial out would flatter it.
        if (rays.Count == 0)
            return SquaredError(default, truth, geometry);

        var leastPower = LeastShareOfStrongest * rays.Max(ray => ray.Power);
        var strong = rays.Where(ray => ray.Power >= leastPower);
        return strong.Min(ray => SquaredError(ray.Path, truth, geometry));
    }

    private static double SquaredError(RayPath found, RayPath truth, RayGeometry geometry)
    {
        double ErrorAlong(RayAxis axis) =>
            ToNearestAlias(axis.ValueOf(found) - axis.ValueOf(truth), axis, axis.End.ArrayOf(geometry).Spacing);
        return geometry.CosineAxes.Select(ErrorAlong).Average(error => error * error);
    }

    // Elements that lie multiples of d wavelengths apart have the same response to cosines that are 1/d apart.
    private static double ToNearestAlias(double error, RayAxis axis, double spacing)
    {
        var steps = axis.Positions.Select(position => (position - axis.Positions[0]) / spacing);
        var hasAliases = steps.All(step => Math.Abs(step - Math.Round(step)) < OnLatticeWithin);
        return hasAliases ? error - Math.Round(error * spacing) / spacing : error;
    }

    private static void Check(Scenario scenario)
    {
        var hasArray = scenario.Layout.Receiver.Count > 1 || scenario.Layout.Transmitter.Count > 1;
        Require.That(hasArray, "antennas", "1", $"more than 1 at one end for the metric {Name}");

        var table = scenario.Configuration.Table;
        if (table is { HasRays: false })
            throw LacksRays(scenario);
        if (table is not { HasMatrices: true })
            return;

        // With H in the file, nothing is drawn, so any key will do.
        var source = scenario.Configuration.Source;
        var first = source.Listed!.Draw(scenario.Layout, RandomKey.FromSeed(0), trial: 0);
        if (RayAgreement.Fault(first, scenario.Layout, table.HasElementErrors) is { } fault)
            throw new BadInputException(
                $"The metric {Name} needs the true rays, but H and the rays of {source.Name} disagree. {fault}"
            );
    }

    private static BadInputException LacksRays(Scenario scenario) =>
        Require.Refusal(
            "source",
            scenario.Configuration.Source.Name,
            $"one whose channels have rays, for the metric {Name}"
        );
}
