namespace ThzRepro.Figures;

/// <summary>The colour and the marker that each method of a figure has, before its series are told apart.</summary>
internal static class MethodLooks
{
    // A user's first method looks from this slot on for a free one, since the paper's own methods have those before it.
    private const int FirstSlotForUsers = 5;

    // The two bounds and the digital transceiver are black. The design with perfect knowledge stands beside the last.
    private static readonly string[] ReferenceColours = [Colours.Black, Colours.Black, Colours.Black, Colours.Grey];

    private static int Slots => Marker.OfMethods.Count;

    /// <summary>
    /// The first built-in estimators have the same pen in every figure. Any other takes one that is free here.
    /// </summary>
    public static Dictionary<Method, Pen> In(IReadOnlyList<Series> figure)
    {
        var pens = new Dictionary<Method, Pen>();
        var taken = new HashSet<int>();
        var withoutSlot = new List<Method>();
        foreach (var series in figure.DistinctBy(series => series.Method))
        {
            if (series is { IsReference: true, MethodRank: { } rank })
                pens[series.Method] = OfReference(rank % ReferenceColours.Length);
            else if (series.MethodRank is { } slot && slot < Slots && taken.Add(slot))
                pens[series.Method] = OfSlot(slot);
            else
                withoutSlot.Add(series.Method);
        }

        var slots = Enumerable.Range(FirstSlotForUsers, Slots).Select(slot => slot % Slots);
        var freeFirst = slots.OrderBy(taken.Contains).ToList();
        foreach (var (index, method) in withoutSlot.Index())
            pens[method] = OfSlot(freeFirst[index % Slots]);
        return pens;
    }

    private static Pen OfSlot(int slot) => new(Colours.Automatic[slot], Marker.OfMethods[slot], Dash.Solid);

    // A bound and a design measure different things, so the two bounds and the two designs can share two markers.
    private static Pen OfReference(int rank) =>
        new(ReferenceColours[rank], Marker.OfReferences[rank % Marker.OfReferences.Count], Dash.Solid);
}
