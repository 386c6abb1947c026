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
        var ranked = candidates.OrderByDescending(candidate => candidate.LogWeight).ToList();
        var best = ranked[0];
        double WeightOf(Candidate rival) => PortableMath.Exp(rival.LogWeight - best.LogWeight);
        var rivals = ranked.Skip(1).Where(rival => WeightOf(rival) > LeastAliasWeight).ToList();
        var total = 1 + rivals.Sum(WeightOf);
        var aliases = rivals.Select(rival => new DirectionAlias(Visible(rival.Direction), WeightOf(rival) / total));

        var reported = Visible(best.Direction);
        return new(
            reported,
            Probability: 1 / total,
            aliases.ToValueList(),
            KeepsResponse: reported == (repeatsExactly ? best.Direction : fitted),
            LiesBeyondEndfire: IsBeyondEndfire(best.Direction.CosX, deviation.CosX)
                || IsBeyondEndfire(best.Direction.CosY, deviation.CosY)
        );
    }

    private static IEnumerable<Candidate> WeighedRepeats(
        LoneRay ray,
        LinkEnd end,
        double period,
        Direction error,
        bool areExact
    )
    {
        var fitted = end.DirectionOf(ray.Path);
        var directions = PossibleDirections(fitted, end.ArrayOf(ray.Problem.Geometry), period, error);
        if (areExact || directions.SequenceEqual([fitted]))
            return directions.Select(direction => new Candidate(direction, LogVisibility(direction, error)));

        Candidate WeighedByFit(Direction start)
        {
            var startingPath = end.Turned(ray.Path, start);
            var fit = ray.At(startingPath).Refined(FineTolerance);
            var refined = end.DirectionOf(fit.Paths[0]);

            // A poor alias can slide to another candidate's peak, which must not count twice.
            var hasSlid = Radius(new(refined.CosX - start.CosX, refined.CosY - start.CosY)) > period / 2;
            var direction = start == fitted || hasSlid ? start : refined;
            var cost = hasSlid ? ray.At(startingPath).Cost : fit.Cost;
            return new(direction, LogVisibility(direction, error) - cost / fit.NoiseVariance);
        }

        // The fitted direction competes even if it does not exist: its aliases may fit far worse.
        return directions.Union([fitted]).Select(WeighedByFit);
    }

    private static IEnumerable<Candidate> WeighedLobes(LoneRay ray, LinkEnd end, Direction error)
    {
        var fitted = end.DirectionOf(ray.Path);
        var array = end.ArrayOf(ray.Problem.Geometry);
        var turns = GratingLobes.Of(array);
        Direction[] directions = [fitted, .. turns.Select(turn => GratingLobes.Turned(array, fitted, turn))];
        var energies = ray.EnergiesAt([.. directions.Select(direction => end.Turned(ray.Path, direction))]);
        return directions.Zip(energies, (direction, energy) =>
            new Candidate(direction, LogVisibility(direction, error) + energy / ray.NoiseVariance)
        );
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

    // This is ln of the chance that the true direction, which is this one but for its error, lies within the unit
    // circle. Far outside the chance underflows, and its leading term takes over.
    private static double LogVisibility(Direction direction, Direction error)
    {
        var outside = DeviationsOutside(direction, error);
        return outside < FarOutside ? PortableMath.Log(PortableMath.NormalTail(outside)) : -outside * outside / 2;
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

    private sealed record Candidate(Direction Direction, double LogWeight);
}
