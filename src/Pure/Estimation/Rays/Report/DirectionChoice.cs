using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The direction to report for one end of a ray, and its aliases. A fitted cosine is only a phase slope across the
/// array: it may lie beyond ±1, and it stands for all the cosines a whole number of periods away.
/// </summary>
/// <remarks>
/// Each candidate is weighed by the chance that it lies among the directions that exist, given its error. Across a
/// band, in the near field and on an array that is not uniform, the candidates fit differently. Each is then also
/// weighed by its likelihood.
/// </remarks>
/// <param name="Direction">The likeliest direction.</param>
/// <param name="Probability">The probability that it, and not an alias, is the true one.</param>
/// <param name="Aliases">The other directions, likeliest first.</param>
/// <param name="KeepsResponse">Whether the array responds to the direction exactly as to the fitted one.</param>
/// <param name="LiesBeyondEndfire">Whether a cosine was clearly above 1 before it was moved.</param>
internal sealed record DirectionChoice(
    Direction Direction,
    double Probability,
    IReadOnlyList<DirectionAlias> Aliases,
    bool KeepsResponse,
    bool LiesBeyondEndfire
)
{
    public static DirectionChoice Of(LoneRay ray, LinkEnd end, Direction deviation)
    {
        var array = end.ArrayOf(ray.Problem.Geometry);
        var frequencies = ray.Problem.RelativeFrequencies;
        var fitted = end.DirectionOf(ray.Path);
        var (rows, columns, spacing) = array.Filled;
        var period = 1 / (spacing * frequencies.Average());

        // A direction that the pilots hardly fix has a huge error, but a beamwidth is all that separates aliases.
        var error = new Direction(
            Math.Clamp(deviation.CosX, RoundingShare, period / columns),
            Math.Clamp(deviation.CosY, RoundingShare, period / rows)
        );
        var repeatsExactly = array.IsUniform && fitted.Curvature == 0 && frequencies.Distinct().Count() == 1;
        var candidates = array.IsUniform
            ? WeighedRepeats(ray, end, period, error, repeatsExactly)
            : WeighedLobes(ray, end, error);

        // Among equals, the stable sort keeps the one nearest to broadside first.
        var ranked = candidates.OrderByDescending(candidate => candidate.Weight).ToList();
        var best = ranked[0];
        var rivals = ranked.Skip(1).Where(rival => rival.Weight > LeastAliasWeight * best.Weight).ToList();
        var total = best.Weight + rivals.Sum(rival => rival.Weight);
        var aliases = rivals.Select(rival => new DirectionAlias(Visible(rival.Direction), rival.Weight / total));

        var reported = Visible(best.Direction);
        return new(
            reported,
            Probability: rivals.Count == 0 ? 1 : best.Weight / total,
            aliases.ToValueList(),
            KeepsResponse: reported == (repeatsExactly ? best.Direction : fitted),
            LiesBeyondEndfire: IsBeyondEndfire(best.Direction.CosX, deviation.CosX)
                || IsBeyondEndfire(best.Direction.CosY, deviation.CosY)
        );
    }

    private static List<Candidate> WeighedRepeats(
        LoneRay ray,
        LinkEnd end,
        double period,
        Direction error,
        bool areExact
    )
    {
        var fitted = end.DirectionOf(ray.Path);
        var directions = PossibleDirections(fitted, end.ArrayOf(ray.Problem.Geometry), period, error);
        var allFitAlike = areExact || directions.SequenceEqual([fitted]);
        return allFitAlike
            ? directions.ConvertAll(direction => new Candidate(direction, Visibility(direction, error)))
            : WeighedByFit(directions, ray, end, period, error);
    }

    private static List<Candidate> WeighedLobes(LoneRay ray, LinkEnd end, Direction error)
    {
        var fitted = end.DirectionOf(ray.Path);
        var array = end.ArrayOf(ray.Problem.Geometry);
        var turns = GratingLobes.Of(array);
        Direction[] directions = [fitted, .. turns.Select(turn => GratingLobes.Turned(array, fitted, turn))];
        var energies = ray.EnergiesAt([.. directions.Select(direction => end.Turned(ray.Path, direction))]);
        var logWeights = directions.Zip(energies, (direction, energy) =>
            (direction, LogVisibility(direction, error) + energy / ray.NoiseVariance)
        );
        return FromLogWeights([.. logWeights]);
    }

    private static List<Candidate> FromLogWeights(List<(Direction Direction, double LogWeight)> logWeights)
    {
        var highest = logWeights.Max(candidate => candidate.LogWeight);
        return logWeights.ConvertAll(each => new Candidate(each.Direction, PortableMath.Exp(each.LogWeight - highest)));
    }

    // The candidates that are not ruled out, from broadside outwards. The first stays even if it is ruled out.
    private static List<Direction> PossibleDirections(
        Direction fitted,
        AntennaArray array,
        double period,
        Direction error
    )
    {
        var all = new List<Direction>();
        foreach (var cosX in Repeats(fitted.CosX, array.Columns, period))
        {
            foreach (var cosY in Repeats(fitted.CosY, array.Rows, period))
                all.Add(fitted with { CosX = cosX, CosY = cosY });
        }

        var outwards = all.OrderBy(Radius).ToList();
        var others = outwards.Skip(1).Where(direction => DeviationsOutside(direction, error) < ImpossibleDeviations);
        return [outwards[0], .. others];
    }

    // The cosines a whole number of periods from this one, out to the first beyond ±1.
    private static IEnumerable<double> Repeats(double cosine, int elements, double period)
    {
        if (elements == 1)
            return [cosine];

        var nearestTurn = Math.Round(cosine / period);
        var reach = (int)Math.Ceiling(1 / period);
        return Enumerable.Range(-reach, 2 * reach + 1).Select(turn => cosine - period * (nearestTurn + turn));
    }

    private static List<Candidate> WeighedByFit(
        List<Direction> directions,
        LoneRay ray,
        LinkEnd end,
        double period,
        Direction error
    )
    {
        // The fitted direction competes even if it does not exist: its aliases may fit far worse.
        var fitted = end.DirectionOf(ray.Path);
        var starts = directions.Contains(fitted) ? directions : [.. directions, fitted];

        var logWeights = new List<(Direction Direction, double LogWeight)>();
        foreach (var start in starts)
        {
            var startingPath = end.Turned(ray.Path, start);
            var fit = ray.Near(startingPath);
            var refined = end.DirectionOf(fit.Paths[0]);

            // A poor alias can slide to another candidate's peak, which must not count twice.
            var hasSlid = Radius(new(refined.CosX - start.CosX, refined.CosY - start.CosY)) > period / 2;
            var direction = start == fitted || hasSlid ? start : refined;
            var cost = hasSlid ? ray.At(startingPath).Cost : fit.Cost;
            logWeights.Add((direction, LogVisibility(direction, error) - cost / fit.NoiseVariance));
        }

        return FromLogWeights(logWeights);
    }

    // The chance that the true direction, which is this one but for its error, lies within the unit circle.
    private static double Visibility(Direction direction, Direction error) =>
        PortableMath.NormalTail(DeviationsOutside(direction, error));

    // Far outside the circle the chance underflows, and its leading term takes over.
    private static double LogVisibility(Direction direction, Direction error)
    {
        var outside = DeviationsOutside(direction, error);
        return outside < FarOutside ? PortableMath.Log(Visibility(direction, error)) : -outside * outside / 2;
    }

    private static double DeviationsOutside(Direction direction, Direction error)
    {
        var radius = Radius(direction);
        if (radius == 0)
            return -1 / RoundingShare;

        var radialError = Radius(new(direction.CosX * error.CosX, direction.CosY * error.CosY)) / radius;
        return (radius - 1) / radialError;
    }

    // The nearest direction that exists.
    private static Direction Visible(Direction direction)
    {
        // Rounding can leave the first quotient just outside the circle.
        while (SquaredRadius(direction) > 1)
        {
            var radius = Math.Max(Radius(direction), Math.BitIncrement(1.0));
            direction = direction with { CosX = direction.CosX / radius, CosY = direction.CosY / radius };
        }

        return direction;
    }

    private static bool IsBeyondEndfire(double cosine, double deviation) =>
        Math.Abs(cosine) > 1 + EndfireMargin + ImpossibleDeviations * deviation;

    private static double Radius(Direction direction) => Math.Sqrt(SquaredRadius(direction));

    private static double SquaredRadius(Direction direction) =>
        direction.CosX * direction.CosX + direction.CosY * direction.CosY;

    private sealed record Candidate(Direction Direction, double Weight);
}
