namespace ThzRepro.Figures;

/// <summary>The colour and the marker that each owner in a figure has, before its curves are told apart.</summary>
internal static class MethodLooks
{
    // The two bounds and the digital transceiver are black. The design with perfect knowledge stands beside the last.
    private static readonly string[] ReferenceColours = [Colours.Black, Colours.Black, Colours.Black, Colours.Grey];

    /// <summary>
    /// A built-in method has the same pen in every figure. So has a user's code, unless two names of a figure ask for
    /// the same one. The later in the alphabet then takes the next that is free.
    /// </summary>
    public static Dictionary<Owner, Pen> In(IEnumerable<Owner> figure)
    {
        var owners = figure.Distinct().OrderBy(owner => owner.Name, StringComparer.Ordinal).ToList();
        var pens = owners.Where(owner => !owner.IsUsers).ToDictionary(owner => owner, OfBuiltIn);

        // Each gets its first choice before any takes a second one.
        var users = owners.FindAll(owner => owner.IsUsers);
        var firstComers = users.DistinctBy(FirstChoiceOf).ToList();
        var slots = Marker.OfUsers.Count;
        var uses = new int[slots];
        foreach (var owner in firstComers.Union(users))
        {
            var choices = Enumerable.Range(FirstChoiceOf(owner), slots).Select(slot => slot % slots);
            var chosen = choices.MinBy(slot => uses[slot]);
            uses[chosen]++;
            pens[owner] = new(Colours.OfUsers[chosen], Marker.OfUsers[chosen], Dash.Solid);
        }

        return pens;
    }

    /// <summary>The colours from which the further curves of an owner may choose.</summary>
    public static IReadOnlyList<string> ColoursFor(Owner owner) => owner.IsUsers ? Colours.OfUsers : Colours.OfMethods;

    /// <summary>The same for the markers: the open ones, and then the filled ones.</summary>
    public static IEnumerable<Marker> MarkersFor(Owner owner)
    {
        var open = owner.IsUsers ? Marker.OfUsers : [.. Marker.OfMethods, .. Marker.OfReferences];
        return open.Concat(open.Select(marker => marker.Filled));
    }

    // Unlike GetHashCode, this hash is the same in every run.
    private static int FirstChoiceOf(Owner owner) =>
        Convert.ToByte(Identity.Hash(owner.Name)[..2], fromBase: 16) % Marker.OfUsers.Count;

    private static Pen OfBuiltIn(Owner owner)
    {
        var rank = owner.Rank!.Value;
        if (!owner.IsReference)
            return new(Colours.OfMethods[rank], Marker.OfMethods[rank], Dash.Solid);

        // A bound and a design measure different things, so the two bounds and the two designs can share two markers.
        var colour = ReferenceColours[rank % ReferenceColours.Length];
        return new(colour, Marker.OfReferences[rank % Marker.OfReferences.Count], Dash.Solid);
    }
}
