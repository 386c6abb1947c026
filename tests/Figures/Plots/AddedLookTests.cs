using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>The looks and the legends of figures with a user's code.</summary>
public class AddedLookTests
{
    private static readonly AddedPart Mine = AddedPart.Absent(
        "mine",
        "mine.py",
        hash: "0",
        [Step.Described(StepKind.Estimator, "estimate", [])]
    );

    private static readonly AddedPart Phases = AddedPart.Absent(
        "phases",
        "phases.py",
        hash: "0",
        [Step.Described(StepKind.Design, "design", [])]
    );

    [Fact]
    public void A_legend_names_the_carrier_and_the_estimate_that_a_design_uses()
    {
        var added = PanelsOf(Joined("fig3b", Mine, Phases))[1].Entries.TakeLast(2);

        Assert.Equal(["mine, 0.3 THz", "BL, phases, 0.3 THz"], added.Select(entry => entry.Legend));
    }

    [Fact]
    public void Added_code_has_one_look_in_all_figures_and_changes_none_of_ours()
    {
        var pens = new HashSet<(string Owner, Pen Pen)>();
        foreach (var figure in Catalog.Experiments)
        {
            var plain = Catalog.Load(figure);
            var ours = plain.Experiment.Series.Count;
            var joined = Joined(figure, Mine, Phases);
            var entries = PanelsOf(joined).SelectMany(panel => panel.Entries).ToList();

            var before = PanelsOf(plain)
                .SelectMany(panel => panel.Entries)
                .Select(entry => (entry.Series, entry.Pen.Color));
            var after = entries.Where(entry => entry.Series < ours).Select(entry => (entry.Series, entry.Pen.Color));
            Assert.Equal(before.ToHashSet(), after.ToHashSet());
            foreach (var entry in entries.Where(entry => entry.Series >= ours))
                pens.Add((entry.Series == ours ? "mine" : "phases", entry.Pen));
        }

        Assert.Equal(["mine", "phases"], pens.Select(pen => pen.Owner).Order());
    }

    [Fact]
    public void Eight_methods_of_users_differ_from_each_other_and_from_all_of_ours()
    {
        var parts = Enumerable.Range(1, 8).Select(n => AddedPart.Absent($"net{n}", "net.py", hash: "0")).ToArray();

        var entries = PanelsOf(Joined("planar-nmse", parts)).SelectMany(panel => panel.Entries);

        var pens = entries
            .Where(entry => entry.Legend.StartsWith("net", StringComparison.Ordinal))
            .Select(entry => entry.Pen)
            .Distinct()
            .ToList();
        Assert.Equal(8, pens.Select(pen => pen.Color).Except(Colours.OfMethods).Count());
        Assert.Equal(8, pens.Select(pen => pen.Marker).Except(Marker.OfMethods).Count());
    }

    [Fact]
    public void Every_built_in_estimator_has_a_look_of_its_own()
    {
        var estimators = Procedure.BuiltInMethods.Count(method => method.Traits.Role == Traits.Role.Estimator);

        Assert.InRange(Colours.OfMethods.Distinct().Count(), estimators, Marker.OfMethods.Count);
    }

    [Theory]
    [InlineData("{ method = 'ls' }, { method = 'ls', rays = 3 }", "LS, 1 ray|LS, 3 rays")]
    [InlineData("{ method = ['ls', 'bl'] }, { method = 'ls', rays = 3 }", "LS|BL|LS, 3 rays")]
    [InlineData("{ method = 'ls' }, { method = 'bl', bl_iterations = 5 }", "LS|BL, 5 iterations")]
    [InlineData("{ method = 'ls', rays = [1, 3], label = 'Ours' }", "Ours, 1 ray|Ours, 3 rays")]
    [InlineData("{ method = ['ls', 'bl'], label = 'Ours' }", "Ours, LS|Ours, BL")]
    [InlineData("{ method = 'ls', label = 'Ours' }, { method = 'ls', rays = 3 }", "Ours|LS, 3 rays")]
    public void A_legend_says_what_tells_its_curves_apart(string series, string legends)
    {
        var panel = PanelsOf(InMemoryFigure.Spec($"series = [{series}]")).Single();

        Assert.Equal(legends.Split('|'), panel.Entries.Select(entry => entry.Legend));
    }

    [Fact]
    public void Curves_that_differ_in_a_parameter_of_their_part_are_named_by_it_and_take_none_of_our_looks()
    {
        var steps = Setting.Named("bl_iterations") with { Key = "mine.steps", Caption = "steps = #" };
        Series With(string value, string label) => new(Mine.Estimator!, [steps.To(value)], label);
        var spec = InMemoryFigure.Spec("series = [{ method = 'ls' }]");
        Series[] series = [.. spec.Experiment.Series, With("1", ""), With("2", ""), With("4", "K = {mine.steps}")];

        var entries = PanelsOf(spec with { Experiment = spec.Experiment with { Series = series } }).Single().Entries;

        Assert.Equal(["LS", "mine, steps = 1", "mine, steps = 2", "K = 4"], entries.Select(entry => entry.Legend));
        Assert.Equal(3, entries.Select(entry => entry.Pen.Color).Except(Colours.OfMethods).Count());
        Assert.Equal(
            3,
            entries.Select(entry => entry.Pen.Marker).Except(MethodLooks.MarkersFor(new("ls", false))).Count()
        );
    }

    private static FigureSpec Joined(string figure, params AddedPart[] parts)
    {
        var spec = Catalog.Load(figure, new AddedParts(parts));
        return parts.Aggregate(spec, (joined, part) => AddedSeries.Join(joined, part) ?? joined);
    }

    private static List<Panel> PanelsOf(FigureSpec spec) =>
        Panels.Of(new(spec, spec.Plan(), trials: [], Identity.Version));
}
