namespace ThzRepro.Figures;

/// <summary>
/// Chooses a pen for each curve of a panel. The first curve of an <see cref="Owner"/> has its colour and marker. Every
/// curve has a marker of its own while there are enough, and no two have the same marker and dashes, so they differ in
/// grey too. What the experiment file has chosen always stands.
/// </summary>
internal sealed class Pens
{
    // From this many curves in a panel on, an owner may show them in several colours.
    private const int LeastCurvesForColours = 3;

    private readonly List<Series> panel;
    private readonly List<Owner> owners;
    private readonly Dictionary<Owner, Pen> usual;
    private readonly HashSet<Owner> inSeveralColours;

    private Pens(IReadOnlyList<Point> panel, Dictionary<Owner, Pen> usual, HashSet<Owner> inSeveralColours)
    {
        this.panel = [.. panel.Select(point => point.Series)];
        owners = [.. panel.Select(Owner.Of)];
        this.usual = usual;
        this.inSeveralColours = inSeveralColours;
    }

    /// <summary>A pen for each curve of each panel of a figure. A curve is given by one of its points.</summary>
    public static List<List<Pen>> For(IReadOnlyList<IReadOnlyList<Point>> panels)
    {
        var usual = MethodLooks.In(panels.SelectMany(panel => panel.Select(Owner.Of)));

        // The colours of two such owners would mix, unless one is ours and one a user's. This is decided for the whole
        // figure, so that a curve does not change its colour from panel to panel.
        var counts = panels.SelectMany(panel => panel.CountBy(Owner.Of));
        var large = counts.Where(count => count.Value >= LeastCurvesForColours).Select(count => count.Key).Distinct();
        var alone = large.GroupBy(owner => owner.IsUsers).Where(side => side.Count() == 1);
        var inSeveralColours = alone.Select(side => side.Single()).ToHashSet();
        return [.. panels.Select(panel => new Pens(panel, usual, inSeveralColours).Choose())];
    }

    // The first of the choices that the fewest curves have so far.
    private static T LeastUsed<T>(IEnumerable<T> choices, IReadOnlyList<T?> chosen)
        where T : class => choices.MinBy(choice => chosen.Count(choice.Equals))!;

    private List<Pen> Choose()
    {
        var colours = ChooseColours();
        var markers = ChooseMarkers();
        var dashes = ChooseDashes(markers);
        return [.. panel.Select((_, curve) => new Pen(colours[curve], markers[curve], dashes[curve]))];
    }

    private int EarlierOfOwner(int curve) => owners.Take(curve).Count(owners[curve].Equals);

    // References are all black or grey, so they share the dashes as the curves of one method do.
    private int ReferencesBefore(Owner owner) =>
        owner.IsReference ? owners.Count(other => other.IsReference && other.Rank < owner.Rank) : 0;

    // The first curve of each owner chooses before any second one, so that it finds the owner's look still free.
    private List<int> Undecided<T>(T?[] chosen)
        where T : class =>
        [.. Enumerable.Range(0, panel.Count).Where(curve => chosen[curve] is null).OrderBy(EarlierOfOwner)];

    private string[] ChooseColours()
    {
        var ofOwners = usual.Values.Select(pen => pen.Color).ToHashSet();
        var colours = panel.Select(series => series.Color == "" ? null : series.Color).ToArray();
        foreach (var curve in Undecided(colours))
        {
            var owner = owners[curve];
            var takesAnother = inSeveralColours.Contains(owner) && EarlierOfOwner(curve) > 0;
            var freeFirst = MethodLooks.ColoursFor(owner).OrderBy(ofOwners.Contains);
            colours[curve] = takesAnother ? LeastUsed(freeFirst, colours) : usual[owner].Color;
        }

        return colours!;
    }

    private Marker[] ChooseMarkers()
    {
        var ofOwners = usual.Values.SelectMany(pen => new[] { pen.Marker, pen.Marker.Filled }).ToHashSet();
        var markers = panel.Select(series => series.Marker == "" ? null : Marker.Named(series.Marker)).ToArray();
        foreach (var curve in Undecided(markers))
        {
            var own = usual[owners[curve]].Marker;
            var freeFirst = MethodLooks.MarkersFor(owners[curve]).OrderBy(ofOwners.Contains);
            markers[curve] = LeastUsed([own, own.Filled, .. freeFirst], markers);
        }

        return markers!;
    }

    private Dash[] ChooseDashes(Marker[] markers)
    {
        var dashes = panel.Select(series => series.Dash == "" ? null : Dash.Named(series.Dash)).ToArray();
        foreach (var curve in Undecided(dashes))
        {
            var turn = (EarlierOfOwner(curve) + ReferencesBefore(owners[curve])) % Dash.All.Count;
            var ofSameMarker = dashes.Where((_, other) => markers[other] == markers[curve]).ToList();
            dashes[curve] = LeastUsed([.. Dash.All.Skip(turn), .. Dash.All.Take(turn)], ofSameMarker);
        }

        return dashes!;
    }
}
