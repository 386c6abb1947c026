namespace ThzRepro.Figures;

/// <summary>The names of the variables that can give the rays' directions at one end of the link.</summary>
/// <param name="Axis">The end.</param>
/// <param name="AnglePrefix">How the names of its angles start.</param>
/// <param name="OtherStarts">How other names start that probably hold its angles, without their underscores.</param>
internal sealed record EndVariables(Axis Axis, string AnglePrefix, string[] OtherStarts)
{
    private static readonly string[] Angles = ["azimuth", "zenith", "elevation"];

    public static EndVariables Arrival { get; } = new(Axis.Rx, "ray_aoa", ["rayaoa", "rayzoa", "rayeoa"]);

    public static EndVariables Departure { get; } = new(Axis.Tx, "ray_aod", ["rayaod", "rayzod", "rayeod"]);

    public static IReadOnlyList<EndVariables> Both { get; } = [Arrival, Departure];

    public string CosineX => $"ray_cos_{AxisNames.Of(Axis)}";

    public string CosineY => CosineX + "_y";

    /// <summary>The names for one angle, first in degrees and then in radians.</summary>
    public string[] NamesOf(string angle) => [$"{AnglePrefix}_{angle}_deg", $"{AnglePrefix}_{angle}_rad"];

    /// <summary>The file's name for each variable that gives this end's directions.</summary>
    /// <exception cref="BadInputException">There are none, an angle has no unit, or one is given twice.</exception>
    public Dictionary<string, string> FindVariables(VariableFinder finder, Action<string> warn)
    {
        var angles = finder.Nearby().Where(name => LooksLikeAngle(name.Field)).ToList();
        if (finder.Optional(CosineX) is { } cosines)
        {
            foreach (var (name, _) in angles)
                warn($"The file has both {cosines} and {name}. The cosines are read, and {name} is ignored.");

            var found = new Dictionary<string, string> { [CosineX] = cosines };
            if (finder.Optional(CosineY) is { } secondCosines)
                found[CosineY] = secondCosines;
            return found;
        }

        var allowed = Angles.SelectMany(NamesOf).ToList();
        foreach (var (name, field) in angles)
        {
            if (!allowed.Contains(field.ToLowerInvariant()))
            {
                throw new BadInputException(
                    $"the name {name} does not say both the angle and its unit. "
                        + $"Save it as one of: {string.Join(", ", allowed)}."
                );
            }
        }

        var azimuths = angles.FindAll(name => NamesOf("azimuth").Contains(name.Field.ToLowerInvariant()));
        if (azimuths.Count == 0)
        {
            throw new BadInputException(
                $"it has ray_gain, but not the rays' directions at {AxisNames.Of(Axis)}. "
                    + $"Save them as {CosineX}, {string.Join(" or ", NamesOf("azimuth"))}."
            );
        }

        CheckOnlyOne([.. azimuths.Select(angle => angle.Name)]);
        CheckOnlyOne([.. angles.Except(azimuths).Select(angle => angle.Name)]);
        return angles.ToDictionary(angle => angle.Field.ToLowerInvariant(), angle => angle.Name);
    }

    private static void CheckOnlyOne(List<string> names)
    {
        if (names.Count > 1)
            throw new BadInputException($"{string.Join(" and ", names)} give the same angle. Keep only one.");
    }

    private bool LooksLikeAngle(string field)
    {
        var letters = field.Replace("_", "", StringComparison.Ordinal);
        return OtherStarts.Any(start => letters.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }
}
