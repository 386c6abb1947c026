using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>The directions of a file's rays at one end, from cosines or from angles.</summary>
internal sealed class StoredDirections
{
    // Single precision can round a value to just past the end of its range.
    private const double Slack = 1 + 1e-6;

    // The names of the angles and their ranges in half turns. The azimuth comes first.
    private static readonly (string Name, double Least, double Most, string Allowed)[] Angles =
    [
        ("azimuth", -2, 2, "from -360° to 360°"),
        ("zenith", 0, 1, "from 0° to 180°. An angle from the horizon is named elevation"),
        ("elevation", -0.5, 0.5, "from -90° to 90°. An angle from the vertical is named zenith"),
    ];

    // The cosine along the rows or the azimuth, and then any cosine across the rows, zenith angle or elevation.
    private readonly List<(string Variable, LaidOutArray Array)> coordinates = [];

    /// <exception cref="BadInputException">A value is complex or out of range.</exception>
    public StoredDirections(LinkFile file, string end, AxisLayout layout, Action<string> warn)
    {
        string[] cosines = [$"ray_cos_{end}", $"ray_cos_{end}_y"];
        AreAngles = !file.Has(cosines[0]);
        foreach (var variable in cosines.Concat(NamesOfAngles(end)).Where(file.Has))
        {
            var array = file[variable]!;
            if (AreAngles)
                CheckAngles(variable, array, warn);
            else
                array.CheckRange(-Slack, Slack, $"a cosine from -1 to 1. Save an angle as {NamesOfAngles(end)[0]}");
            coordinates.Add((variable, new(array, layout)));
        }

        if (file.Sides(end + "_shape")?.Rows > 1 && coordinates.Count == 1)
        {
            warn(
                $"{end}_shape is a plane, but the rays have no {cosines[1]}, zenith angle or elevation there. "
                    + "They are taken to lie in the horizontal plane."
            );
        }
    }

    public bool AreAngles { get; }

    /// <summary>Looks for the variables that give the directions at rx or at tx.</summary>
    /// <exception cref="BadInputException">There are none, an angle has no unit, or one is given twice.</exception>
    public static void FindVariables(VariableFinder finder, string end, Action<string> warn)
    {
        var angles = finder.Nearby().Where(name => LooksLikeAngle(name.Field, end)).ToList();
        var cosine = $"ray_cos_{end}";
        if (finder.Optional(cosine))
        {
            foreach (var (name, _) in angles)
                warn(
                    $"The file has both {finder.Found[cosine]} and {name}. The cosines are read, and {name} is ignored."
                );
            finder.Optional(cosine + "_y");
            return;
        }

        var allowed = NamesOfAngles(end);
        var azimuths = allowed[..2];
        foreach (var (name, field) in angles)
        {
            var variable = field.ToLowerInvariant();
            if (!allowed.Contains(variable))
            {
                throw new BadInputException(
                    $"the name {name} does not say both the angle and its unit. "
                        + $"Save it as one of: {Listing.Of(allowed)}."
                );
            }

            var sameAngle = azimuths.Contains(variable) ? azimuths : allowed[2..];
            if (Array.Find(sameAngle, finder.Found.ContainsKey) is { } earlier)
                throw new BadInputException($"{finder.Found[earlier]} and {name} give the same angle. Keep only one.");
            finder.Found[variable] = name;
        }

        if (!azimuths.Any(finder.Found.ContainsKey))
        {
            throw new BadInputException(
                $"it has ray_gain, but not the rays' directions at {end}. "
                    + $"Save them as {cosine}, {allowed[0]} or {allowed[1]}."
            );
        }
    }

    /// <summary>A variable in which a ray's coordinate is NaN, or null if the ray has a direction.</summary>
    public LaidOutArray? WithNaN(int trial, int ray) =>
        coordinates.Find(each => double.IsNaN(each.Array.At(trial, ray).Real)).Array;

    /// <summary>The direction. The azimuth φ and the zenith angle θ give the cosines sin θ sin φ and cos θ.</summary>
    public Direction At(int trial, int ray)
    {
        double Value(int index) => coordinates[index].Array.At(trial, ray).Real;
        Complex Phasor(int index) => PortableMath.CisPi(Value(index) / HalfTurnOf(coordinates[index].Variable));

        if (coordinates.Count == 1)
            return ListedRay.Clamped(AreAngles ? Phasor(0).Imaginary : Value(0), 0);
        if (!AreAngles)
            return ListedRay.Clamped(Value(0), Value(1));

        // The elevation is 90° less the zenith angle, so their sines and cosines swap.
        var phasor = Phasor(1);
        var isZenith = coordinates[1].Variable.Contains("zenith", StringComparison.Ordinal);
        var (sinZenith, cosZenith) = isZenith ? (phasor.Imaginary, phasor.Real) : (phasor.Real, phasor.Imaginary);
        return ListedRay.Clamped(sinZenith * Phasor(0).Imaginary, cosZenith);
    }

    /// <summary>The variables that were read.</summary>
    public override string ToString()
    {
        var plane = AreAngles && coordinates.Count == 1 ? " in the horizontal plane" : "";
        return string.Join(" and ", coordinates.Select(each => each.Array.Name)) + plane;
    }

    // Each angle comes first in degrees, and then in radians.
    private static string[] NamesOfAngles(string end)
    {
        var prefix = end == "rx" ? "ray_aoa" : "ray_aod";
        return [.. Angles.SelectMany(angle => new[] { $"{prefix}_{angle.Name}_deg", $"{prefix}_{angle.Name}_rad" })];
    }

    private static bool LooksLikeAngle(string field, string end)
    {
        var letters = field.Replace("_", "", StringComparison.Ordinal);
        string[] starts = end == "rx" ? ["rayaoa", "rayzoa", "rayeoa"] : ["rayaod", "rayzod", "rayeod"];
        return starts.Any(start => letters.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    private static double HalfTurnOf(string variable) =>
        variable.EndsWith("_deg", StringComparison.Ordinal) ? 180 : Math.PI;

    private static void CheckAngles(string variable, NamedArray array, Action<string> warn)
    {
        var angle = Array.Find(Angles, each => variable.Contains(each.Name, StringComparison.Ordinal));
        var isInDegrees = HalfTurnOf(variable) == 180;
        var halfTurn = Slack * HalfTurnOf(variable);
        var unit = isInDegrees ? "" : ". A name that ends in _rad needs radians";
        array.CheckRange(angle.Least * halfTurn, angle.Most * halfTurn, angle.Allowed + unit);

        // Small elevations are usual, but azimuths and zenith angles are rarely all so small.
        var largest = array.Values.Real.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        if (isInDegrees && angle.Name != "elevation" && largest is > 0 and <= 2 * Math.PI)
            warn($"No value of {array.Name} is above 6.3 degrees. If they are radians, end its name in _rad.");
    }
}
