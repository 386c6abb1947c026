namespace ThzRepro.Figures;

/// <summary>Says in words how the columns of a table of rays were taken.</summary>
internal static class RayReading
{
    public static string Describe(RayColumns columns, int paddingRows, bool hasDecimalCommas)
    {
        var keys = string.Join(" and ", columns.Keys.Select(key => key.Label));
        var grouping = keys == "" ? "All rows are rays of one channel" : $"Rows that agree in {keys} are one channel";
        var meanings = columns.Used.Select(column => $"{column.Label} as {Meaning(column)}");
        var reading = $"{grouping}, with {string.Join(", ", meanings)}.";

        var remarks = string.Join("; ", Remarks(columns, paddingRows, hasDecimalCommas));
        return remarks == "" ? reading : $"{reading} {char.ToUpperInvariant(remarks[0])}{remarks[1..]}.";
    }

    private static string Meaning(RayColumn column)
    {
        var end = NameOf(column.End);
        var unit = column.Unit.Name;
        return column.Quantity switch
        {
            _ when column.Unit == RayUnit.Complex => "the complex amplitude",
            RayQuantity.Azimuth => $"the azimuth of {end} in {unit} from broadside",
            RayQuantity.Zenith => $"the angle of {end} in {unit} from the zenith",
            RayQuantity.Elevation or RayQuantity.FromHorizon => $"the elevation of {end} in {unit} from the horizon",
            RayQuantity.CosX => $"the cosine of {end} along the rows",
            RayQuantity.CosY => $"the cosine of {end} along the columns",
            RayQuantity.Amplitude when column.Unit.Kind != RayUnitKind.Decibels => "the linear amplitude",
            RayQuantity.Loss => "the path loss in dB",
            RayQuantity.Real => "the real part of the amplitude",
            RayQuantity.Imaginary => "its imaginary part",
            RayQuantity.Phase => $"the phase in {unit}",
            RayQuantity.Delay => $"the delay in {unit}",
            _ => $"the power in {unit}",
        };
    }

    private static IEnumerable<string> Remarks(RayColumns columns, int paddingRows, bool hasDecimalCommas)
    {
        foreach (var end in new[] { columns.Departure, columns.Arrival }.Where(end => end.Vertical is null))
            yield return $"there is no vertical angle of {NameOf(end.Horizontal.End)}, so rays are horizontal there";
        if (!columns.HasPhases)
            yield return "there is no phase, so each trial draws its own";
        if (columns.Delay is null)
            yield return "there is no delay, so it stays unknown";
        if (hasDecimalCommas)
            yield return "the comma is the decimal mark";
        if (paddingRows > 0)
            yield return $"we dropped {Plural.Of(paddingRows, "row")} with no ray or no power";

        if (columns.Ignored.Any())
            yield return $"we ignored {Listing.Of(columns.Ignored.Select(column => column.Label), most: 12)}";
    }

    private static string NameOf(RayEnd end) => end == RayEnd.Arrival ? "arrival" : "departure";
}
