namespace ThzRepro.Figures;

/// <summary>
/// Divides a figure's curves among panels. The key panel comes first. A panel that is still crowded is divided by the
/// setting, or by the method, that needs the fewest panels. This changes no name in the table.
/// </summary>
internal sealed class Panels
{
    /// <summary>A panel with more curves than this is crowded.</summary>
    public const int MostCurves = 8;

    // Curves that nothing sorts into groups, such as those of ten distances, are better compared in one panel.
    private const int MostCurvesOfOneKind = 12;
    private const int MostPanelsOfOneDivision = 6;

    private readonly Result result;

    private Panels(Result result) => this.result = result;

    private IReadOnlyList<Series> AllSeries => result.Plan.Experiment.Series;

    public static List<Panel> Of(Result result)
    {
        var panels = new Panels(result);
        var groups = panels.Stated().SelectMany(panels.Divide).ToList();
        var pens = Pens.For(groups.ConvertAll(group => group.Members.ConvertAll(panels.FirstPointOf)));
        return [.. groups.Zip(pens, panels.Finish)];
    }

    private static string Joined(string title, string addition) => title == "" ? addition : $"{title}, {addition}";

    private static IEnumerable<Group> InEqualParts(Group group)
    {
        var count = (int)Math.Ceiling((double)group.Members.Count / MostCurves);
        var size = (int)Math.Ceiling((double)group.Members.Count / count);
        return group.Members.Chunk(size).Select(members => group with { Members = [.. members] });
    }

    private Point FirstPointOf(Member member) => result.Plan.Points[member.Series * result.Plan.SweepLength];

    private IEnumerable<Group> Stated()
    {
        var members = AllSeries.Select((_, series) => new Member(series));
        var byPanel = members.GroupBy(member => AllSeries[member.Series].Panel);
        return byPanel.Select(panel => new Group(panel.Key, [.. panel]));
    }

    private IEnumerable<Group> Divide(Group group)
    {
        var rule = result.Spec.Appearance.PanelBy ?? PanelRule.Automatic;
        if (rule == PanelRule.None)
            return [group];
        return rule == PanelRule.Automatic ? DivideIfCrowded(group) : DivideBy(rule, group);
    }

    private List<Group> DivideIfCrowded(Group group)
    {
        if (group.Members.Count <= MostCurves)
            return [group];

        var ownSettings = group.Members.SelectMany(member => AllSeries[member.Series].Settings);
        var rules = ownSettings.Select(own => PanelRule.By(own.Setting)).Distinct().Append(PanelRule.ByMethod);
        var divisions = rules.Select(rule => DivideBy(rule, group)).Where(parts => IsProgress(group, parts)).ToList();
        if (divisions.Count == 0)
            return group.Members.Count <= MostCurvesOfOneKind ? [group] : CutIntoParts(group);

        // Of two divisions with as many panels, the first wins, so methods stay side by side where they can.
        var uncrowded = divisions.Where(parts => parts.All(part => part.Members.Count <= MostCurves));
        var best = uncrowded.MinBy(parts => parts.Count) ?? divisions.MinBy(parts => parts.Count)!;
        return [.. best.SelectMany(DivideIfCrowded)];
    }

    // A division must make each panel smaller, and must leave something to compare in most of them.
    private bool IsProgress(Group group, List<Group> parts)
    {
        var areSmaller = parts.All(part => part.Members.Count < group.Members.Count);
        var lonely = parts.Count(IsLonely);
        return areSmaller && parts.Count <= MostPanelsOfOneDivision && 2 * lonely <= parts.Count;
    }

    private bool IsLonely(Group group) =>
        group.Members.Count == 1 || group.Members.Count(member => !IsYardstick(member)) == 1;

    private List<Group> CutIntoParts(Group group)
    {
        var shared = group.Members.FindAll(member => IsYardstick(member) && KinOf(member, group).Count == 1);
        if (shared.Count > MostCurves / 2)
            shared.Clear();

        var parts = InEqualParts(group with { Members = [.. group.Members.Except(shared)] });
        return [.. parts.Select(part => part with { Members = [.. part.Members, .. shared] })];
    }

    // A reference, or a user's own code. The other curves are there to be compared with it.
    private bool IsYardstick(Member member) =>
        AllSeries[member.Series].IsReference || FirstPointOf(member).OwnParts.Any();

    // The curves with the same method and the same code of a user's, which includes the curve itself.
    private List<Member> KinOf(Member member, Group group)
    {
        var point = FirstPointOf(member);
        bool IsKin(Point other) => other.Method == point.Method && other.OwnParts.SequenceEqual(point.OwnParts);
        return group.Members.FindAll(other => IsKin(FirstPointOf(other)));
    }

    private string ValueOf(Member member, PanelRule rule) =>
        rule.Setting is { } setting
            ? setting.Describe(setting.Read(FirstPointOf(member).Unswept))
            : AllSeries[member.Series].MethodLabel;

    private List<Group> DivideBy(PanelRule rule, Group group)
    {
        // A yardstick that has only one value of the rule gets no panel of its own, but is shown in all of them.
        bool HasOneValue(Member member) =>
            rule.Setting is null
                ? KinOf(member, group).Count == 1
                : KinOf(member, group).DistinctBy(kin => ValueOf(kin, rule)).Count() == 1;
        var shared = group.Members.Where(member => IsYardstick(member) && HasOneValue(member)).ToHashSet();
        if (shared.Count == group.Members.Count)
            shared.Clear();

        var values = group.Members.Except(shared).Select(member => ValueOf(member, rule)).Distinct().ToList();
        if (values.Count < 2)
            return [group];
        return values.ConvertAll(value => new Group(Joined(group.Title, value), [.. MembersAt(value)]));

        IEnumerable<Member> MembersAt(string value)
        {
            foreach (var member in group.Members)
            {
                if (ValueOf(member, rule) == value)
                    yield return member;
                else if (shared.Contains(member))
                    yield return AsGuest(member, rule);
            }
        }
    }

    // A bound for one ray is no bound for three, so in another value's panel the legend says what it is for.
    private Member AsGuest(Member member, PanelRule rule) =>
        rule.Setting is null
            ? member
            : member with
            {
                Remarks = member.Remarks.Append(ValueOf(member, rule)).ToValueList(),
            };

    private Panel Finish(Group group, List<Pen> pens)
    {
        var legends = Legends.Of(result, group.Members.ConvertAll(member => member.Series));
        var entries = group.Members.Select(
            (member, place) =>
                new PanelEntry(member.Series, member.Remarks.Aggregate(legends[place], Legends.With), pens[place])
        );
        return new(group.Title, [.. entries]) { Published = PublishedIn(group, pens) };
    }

    // Each set gets a marker that no curve of the panel has, as long as there are any.
    private List<(PublishedPoints Points, Pen Pen)> PublishedIn(Group group, IEnumerable<Pen> pensOfCurves)
    {
        var stated = AllSeries[group.Members[0].Series].Panel;
        var sets = result.Spec.Published.Where(points => points.Panel == "" || points.Panel == stated);
        var taken = pensOfCurves.Select(pen => pen.Marker).ToHashSet();
        var markers = Marker.OfMethods.OrderBy(taken.Contains);
        return [.. sets.Zip(markers, (points, marker) => (points, Pen.Neutral with { Marker = marker }))];
    }

    private sealed record Member(int Series)
    {
        /// <summary>What its legend must say, whatever its label is.</summary>
        public IReadOnlyList<string> Remarks { get; init; } = ValueList.Of<string>();
    }

    private sealed record Group(string Title, List<Member> Members);
}
