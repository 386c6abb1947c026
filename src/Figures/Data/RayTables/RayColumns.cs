namespace ThzRepro.Figures;

/// <summary>The columns that give the direction at one end.</summary>
/// <param name="Horizontal">The azimuth, or the first cosine.</param>
/// <param name="Vertical">The vertical angle or the second cosine, if there is one.</param>
internal sealed record RayEndColumns(RayColumn Horizontal, RayColumn? Vertical);

/// <summary>Chooses the columns from which the rays are made.</summary>
internal sealed class RayColumns
{
    private readonly TextLine header;

    /// <exception cref="BadInputException">A column is missing or doubled, or its header leaves a choice.</exception>
    public RayColumns(IReadOnlyList<RayColumn> all, TextLine header)
    {
        this.header = header;
        All = all;
        Keys = [.. all.Where(column => column.Quantity == RayQuantity.Key)];
        Delay = Choose(RayEnd.None, RayQuantity.Delay);
        var departure = ChooseEnd(RayEnd.Departure);
        var arrival = ChooseEnd(RayEnd.Arrival);
        var strength = ChooseStrength();
        if (strength?.Quantity == RayQuantity.Real)
            Imaginary = Choose(RayEnd.None, RayQuantity.Imaginary);

        IsComplex = Imaginary is not null || strength?.Unit == RayUnit.Complex;
        Phase = IsComplex ? null : Choose(RayEnd.None, RayQuantity.Phase);
        RayColumn?[] directions = [departure?.Horizontal, departure?.Vertical, arrival?.Horizontal, arrival?.Vertical];
        Used = [.. directions.Concat([strength, Imaginary, Phase, Delay]).OfType<RayColumn>()];

        var faults = Missing(departure, arrival, strength).Concat(OpenChoices()).ToList();
        if (faults.Count > 0 || departure is null || arrival is null || strength is null)
            throw header.Error("the header does not say enough.\n  " + string.Join("\n  ", faults));

        Departure = departure;
        Arrival = arrival;
        Strength = strength;
    }

    public IReadOnlyList<RayColumn> All { get; }

    public IReadOnlyList<RayColumn> Keys { get; }

    /// <summary>The columns that hold the numbers of a ray.</summary>
    public IReadOnlyList<RayColumn> Used { get; }

    public IEnumerable<RayColumn> Ignored => All.Except(Used).Except(Keys);

    public RayEndColumns Departure { get; }

    public RayEndColumns Arrival { get; }

    /// <summary>The power, amplitude, loss or complex gain, or the real part that goes with an imaginary one.</summary>
    public RayColumn Strength { get; }

    public RayColumn? Imaginary { get; }

    public RayColumn? Phase { get; }

    public RayColumn? Delay { get; }

    public bool IsComplex { get; }

    public bool HasPhases => IsComplex || Phase is not null;

    private RayEndColumns? ChooseEnd(RayEnd end)
    {
        if (Choose(end, RayQuantity.Azimuth) is { } azimuth)
        {
            var vertical = Choose(end, RayQuantity.Zenith)
                ?? Choose(end, RayQuantity.FromHorizon)
                ?? Choose(end, RayQuantity.Elevation)
                ?? Choose(end, RayQuantity.OpenVertical);
            return new(azimuth, vertical);
        }

        return Choose(end, RayQuantity.CosX) is { } cosine ? new(cosine, Choose(end, RayQuantity.CosY)) : null;
    }

    // A complex gain says the most. A loss comes last, since beside a power it is often that of the whole link.
    private RayColumn? ChooseStrength()
    {
        var gains = All.Where(column => column.Quantity is RayQuantity.Gain or RayQuantity.Amplitude);
        var complex = OneOf(gains.Where(column => column.Unit == RayUnit.Complex));
        return complex
            ?? Choose(RayEnd.None, RayQuantity.Real)
            ?? Choose(RayEnd.None, RayQuantity.Power)
            ?? Choose(RayEnd.None, RayQuantity.Amplitude)
            ?? Choose(RayEnd.None, RayQuantity.Gain)
            ?? Choose(RayEnd.None, RayQuantity.Loss);
    }

    private RayColumn? Choose(RayEnd end, RayQuantity quantity) =>
        OneOf(All.Where(column => column.Quantity == quantity && column.End == end));

    // A table may give one quantity in two units. Two columns in the same unit must differ in some other way.
    private RayColumn? OneOf(IEnumerable<RayColumn> columns)
    {
        var clearestFirst = columns.OrderBy(column => RayHeaderAdvice.For(column) is not null).ToList();
        var chosen = clearestFirst.FirstOrDefault();
        var rival = clearestFirst.Skip(1).FirstOrDefault(column => column.Unit == chosen?.Unit);
        if (chosen is not null && rival is not null)
            throw header.Error($"{chosen.Label} and {rival.Label} name the same quantity. Remove one of them.");
        return chosen;
    }

    private IEnumerable<string> Missing(RayEndColumns? departure, RayEndColumns? arrival, RayColumn? strength)
    {
        if (departure is null)
            yield return "No column has the azimuth of departure: name it aod_azimuth_deg or aod_azimuth_rad.";
        if (arrival is null)
            yield return "No column has the azimuth of arrival: name it aoa_azimuth_deg or aoa_azimuth_rad.";
        if (strength is null)
        {
            yield return "No column has the strength: name it power_db, power_dbm, power_linear, path_loss_db, "
                + "amplitude_linear or gain_complex, or give gain_real and gain_imag.";
        }

        var hasReal = strength?.Quantity == RayQuantity.Real;
        if (hasReal && Imaginary is null)
            yield return "A real part has no imaginary part beside it: name that gain_imag.";

        var unknown = All.Where(column => column.Quantity == RayQuantity.Unknown).Select(column => column.Label);
        if ((departure is null || arrival is null || strength is null) && unknown.Any())
            yield return $"These names are not known: {string.Join(", ", unknown.Take(20))}.";
    }

    private IEnumerable<string> OpenChoices()
    {
        foreach (var column in Used.OrderBy(column => column.Position))
        {
            if (RayHeaderAdvice.For(column) is { } advice)
                yield return advice;
        }

        // Nothing moves within microseconds, so a time in so small a unit may well be the delay.
        foreach (var key in Keys.Where(key => Delay is null && key.Unit is { Kind: RayUnitKind.Time, PerBase: >= 1e6 }))
            yield return $"{key.Label} may be a delay or a moment: write delay_{key.Unit.Name} or snapshot.";
    }
}
