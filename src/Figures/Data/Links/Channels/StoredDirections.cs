using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>The directions of a file's rays at one end, from cosines or from angles.</summary>
internal sealed class StoredDirections
{
    // Single precision can round a value to just past the end of its range.
    private const double Slack = 1 + 1e-6;

    // The cosine along the rows, or the azimuth.
    private readonly Coordinate first;

    // The cosine across the rows, the zenith angle or the elevation.
    private readonly Coordinate? second;

    /// <exception cref="BadInputException">A value is complex or out of range.</exception>
    public StoredDirections(
        EndVariables end,
        Dictionary<string, NamedArray> arrays,
        AxisLayout layout,
        Action<string> warn
    )
    {
        Coordinate? Cosine(string name)
        {
            if (!arrays.TryGetValue(name, out var array))
                return null;

            array.CheckRange(-Slack, Slack, $"a cosine from -1 to 1. Save an angle as {end.NamesOf("azimuth")[0]}");
            return new(new LaidOutArray(array, layout), Meaning.Cosine, HalfTurn: 1);
        }

        Coordinate? Angle(Meaning meaning)
        {
            var names = end.NamesOf(meaning.ToString().ToLowerInvariant());
            if (Array.Find(names, arrays.ContainsKey) is not { } name)
                return null;

            var isInDegrees = name == names[0];
            CheckAngles(arrays[name], meaning, isInDegrees, warn);
            return new(new LaidOutArray(arrays[name], layout), meaning, HalfTurn: isInDegrees ? 180 : Math.PI);
        }

        first = Cosine(end.CosineX) ?? Angle(Meaning.Azimuth)!;
        second = Cosine(end.CosineY) ?? Angle(Meaning.Zenith) ?? Angle(Meaning.Elevation);
    }

    private enum Meaning
    {
        Cosine,
        Azimuth,
        Zenith,
        Elevation,
    }

    /// <summary>Whether the file says how far the rays lie out of the horizontal plane.</summary>
    public bool HasSecondCoordinate => second is not null;

    public bool AreAngles => first.Meaning != Meaning.Cosine;

    /// <summary>The place of a ray's coordinate that is NaN, or null if it has a direction.</summary>
    public string? PlaceOfNaN(int trial, int ray)
    {
        if (double.IsNaN(first.At(trial, ray)))
            return first.PlaceOf(trial, ray);
        return second is not null && double.IsNaN(second.At(trial, ray)) ? second.PlaceOf(trial, ray) : null;
    }

    public bool IsKnown(int trial, int ray) =>
        !double.IsNaN(first.At(trial, ray)) && !double.IsNaN(second?.At(trial, ray) ?? 0);

    /// <summary>The direction. The azimuth φ and the zenith angle θ give the cosines sin θ sin φ and cos θ.</summary>
    public Direction At(int trial, int ray)
    {
        if (first.Meaning == Meaning.Cosine)
            return Clamped(first.At(trial, ray), second?.At(trial, ray) ?? 0);

        var sinAzimuth = first.PhasorAt(trial, ray).Imaginary;
        if (second is null)
            return Clamped(sinAzimuth, 0);

        // The elevation is 90° less the zenith angle, so their sines and cosines swap.
        var phasor = second.PhasorAt(trial, ray);
        var sinZenith = second.Meaning == Meaning.Zenith ? phasor.Imaginary : phasor.Real;
        var cosZenith = second.Meaning == Meaning.Zenith ? phasor.Real : phasor.Imaginary;
        return Clamped(sinZenith * sinAzimuth, cosZenith);
    }

    /// <summary>The variables that were read.</summary>
    public override string ToString()
    {
        if (second is not null)
            return $"{first.Array.Name} and {second.Array.Name}";
        return first.Meaning == Meaning.Cosine ? first.Array.Name : $"{first.Array.Name} in the horizontal plane";
    }

    private static Direction Clamped(double cosX, double cosY) => new(Math.Clamp(cosX, -1, 1), Math.Clamp(cosY, -1, 1));

    private static void CheckAngles(NamedArray array, Meaning meaning, bool isInDegrees, Action<string> warn)
    {
        var (least, most, range) = meaning switch
        {
            Meaning.Zenith => (0.0, 1.0, "from 0° to 180°. An angle from the horizon is named elevation"),
            Meaning.Elevation => (-0.5, 0.5, "from -90° to 90°. An angle from the vertical is named zenith"),
            _ => (-2.0, 2.0, "from -360° to 360°"),
        };
        var halfTurn = Slack * (isInDegrees ? 180 : Math.PI);
        var unit = isInDegrees ? "" : ". A name that ends in _rad needs radians";
        array.CheckRange(least * halfTurn, most * halfTurn, range + unit);

        // Small elevations are usual, but azimuths and zenith angles are rarely all so small.
        var largest = array.Values.Real.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        if (isInDegrees && meaning != Meaning.Elevation && largest is > 0 and <= 2 * Math.PI)
            warn($"No value of {array.Name} is above 6.3 degrees. If they are radians, end its name in _rad.");
    }

    private sealed record Coordinate(LaidOutArray Array, Meaning Meaning, double HalfTurn)
    {
        public double At(int trial, int ray) => Array.ValueAt(Array.ElementOf(trial, ray)).Real;

        public Complex PhasorAt(int trial, int ray) => PortableMath.CisPi(At(trial, ray) / HalfTurn);

        public string PlaceOf(int trial, int ray) => Array.PlaceOf(Array.ElementOf(trial, ray));
    }
}
