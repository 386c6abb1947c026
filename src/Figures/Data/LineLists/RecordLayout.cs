namespace ThzRepro.Figures;

/// <summary>Where the fields of a fixed-width record lie. They touch, so they are cut by position.</summary>
internal sealed record RecordLayout(IReadOnlyDictionary<string, Range> Fields, int Length)
{
    private const int MaxDigitsBeforePoint = 5;

    /// <summary>HITRAN since 2004.</summary>
    public static RecordLayout Hitran { get; } =
        new(
            new Dictionary<string, Range>
            {
                [LineColumns.Molecule] = 0..2,
                [LineColumns.Isotopologue] = 2..3,
                [LineColumns.Wavenumber] = 3..15,
                [LineColumns.Intensity] = 15..25,
                [LineColumns.AirWidth] = 35..40,
                [LineColumns.SelfWidth] = 40..45,
                [LineColumns.LowerStateEnergy] = 45..55,
                [LineColumns.WidthExponent] = 55..59,
                [LineColumns.PressureShift] = 59..67,
            },
            Length: 160
        );

    /// <summary>HITRAN before 2004, which differs only after the fields that we read.</summary>
    public static RecordLayout OldHitran { get; } = Hitran with { Length = 100 };

    /// <summary>
    /// The layout of one record. HITRAN gives the isotopologue one character, but when HAPI saves a table it prints 10,
    /// 11 and 12 with two, and the rest of that record moves to the right.
    /// </summary>
    public RecordLayout For(string record) => HasTwoDigitIsotopologue(record) ? WithWiderIsotopologue() : this;

    private bool HasTwoDigitIsotopologue(string record)
    {
        if (record.Length <= Length || !Fields.TryGetValue(LineColumns.Isotopologue, out var field))
            return false;

        var start = field.Start.Value;
        var isOneWide = field.End.Value == start + 1;
        if (!isOneWide || record[start] != '1' || !char.IsAsciiDigit(record[start + 1]))
            return false;

        // If another column follows the isotopologue, only the length of the record can tell.
        var wavenumber = Fields[LineColumns.Wavenumber];
        if (wavenumber.Start.Value != start + 1)
            return record.Length == Length + 1;

        // The second digit could also begin a wavenumber above 10 000. That has five digits and then its point.
        var beforePoint = record[wavenumber].Split('.')[0];
        var isWavenumber = beforePoint.Length <= MaxDigitsBeforePoint && beforePoint.All(char.IsAsciiDigit);
        return !isWavenumber;
    }

    private RecordLayout WithWiderIsotopologue()
    {
        var end = Fields[LineColumns.Isotopologue].End.Value;
        int Moved(Index position) => position.Value >= end ? position.Value + 1 : position.Value;
        var fields = Fields.ToDictionary(field => field.Key, field => Moved(field.Value.Start)..Moved(field.Value.End));
        return new(fields, Length + 1);
    }
}
