namespace ThzRepro.Figures;

/// <summary>Where the fields of a fixed-width record lie. They touch, so they are cut by position and never at blanks.</summary>
internal sealed record RecordLayout(IReadOnlyDictionary<string, Range> Fields, int Length)
{
    /// <summary>HITRAN since 2004.</summary>
    public static RecordLayout Hitran { get; } = new(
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
        Length: 160);

    /// <summary>HITRAN before 2004, which differs only after the fields that we read.</summary>
    public static RecordLayout OldHitran { get; } = Hitran with { Length = 100 };
}
