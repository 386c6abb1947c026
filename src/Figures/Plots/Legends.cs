namespace ThzRepro.Figures;

/// <summary>
/// Names curves that stand side by side. A name in the table has only the settings that its series states. A legend
/// adds whatever else tells the curve from its neighbours. A typed label stands, unless two curves have the same one.
/// </summary>
internal sealed class Legends
{
    private const string Separator = ", ";

    private readonly Result result;
    private readonly IReadOnlyList<int> curves;

    private Legends(Result result, IReadOnlyList<int> curves)
    {
        this.result = result;
        this.curves = curves;
    }

    /// <summary>A name for each curve, which is given as the index of its series.</summary>
    public static List<string> Of(Result result, IReadOnlyList<int> curves)
    {
        var legends = new Legends(result, curves);
        var remarks = legends.Remarks().ToLookup(remark => remark.Curve, remark => remark.Text);
        var names = curves.Select(curve => remarks[curve].Aggregate(legends.StartOf(curve), With)).ToList();

        // Curves that nothing tells apart are numbered, as in the table.
        int EarlierAlike(string name, int place) => names.Take(place).Count(name.Equals);
        return [.. names.Select((name, place) => Numbered(name, EarlierAlike(name, place) + 1))];
    }

    /// <summary>A name with one more remark, unless it has that already.</summary>
    public static string With(string name, string remark) =>
        $"{Separator}{name}{Separator}".Contains($"{Separator}{remark}{Separator}", StringComparison.Ordinal)
            ? name
            : name + Separator + remark;

    private static string Numbered(string name, int use) => use == 1 ? name : $"{name} ({NumberText.Of(use)})";

    private Point PointOf(int curve) => result.Plan.Points[curve * result.Plan.SweepLength];

    private string LabelOf(int curve) => result.Layout.Labels[curve];

    // The option --add labels a series with the name of its design, and that is not a label which the user has typed.
    private bool IsNamedAfterDesign(int curve)
    {
        var point = PointOf(curve);
        return point.Procedure.DesignIsOwn && point.Series.Label == point.Text("design");
    }

    private bool IsAutomatic(int curve) => PointOf(curve).Series.Label == "" || IsNamedAfterDesign(curve);

    private bool SharesLabel(int curve) => curves.Count(other => LabelOf(other) == LabelOf(curve)) > 1;

    private string StartOf(int curve)
    {
        var method = PointOf(curve).Series.MethodLabel;
        if (IsNamedAfterDesign(curve))
            return With(method, LabelOf(curve));

        // One file may have both the estimator and the design, and is then named once.
        if (IsAutomatic(curve))
            return string.Join(Separator, LabelOf(curve).Split(Separator).Where((part, i) => i == 0 || part != method));

        var twins = curves.Where(other => LabelOf(other) == LabelOf(curve));
        var methodsDiffer = twins.DistinctBy(twin => PointOf(twin).Method).Count() > 1;
        return methodsDiffer ? With(LabelOf(curve), method) : LabelOf(curve);
    }

    // The values of the settings in which the curves differ.
    private IEnumerable<(int Curve, string Text)> Remarks()
    {
        var stated = curves.SelectMany(curve => StatedBy(curve).Select(own => own.Setting)).Distinct();
        foreach (var setting in stated)
        {
            var concerned = curves.Where(curve => Concerns(setting, curve)).ToList();
            var byValue = concerned.GroupBy(curve => setting.Read(PointOf(curve).Unswept)).ToList();
            foreach (var alike in byValue.Count > 1 ? byValue : [])
            {
                // If most curves have the figure's own value and none states it, it goes without saying.
                var isStated = alike.Any(curve => StatedBy(curve).Any(own => own.Setting == setting));
                if (!isStated && 2 * alike.Count() > concerned.Count)
                    continue;

                foreach (var curve in alike.Where(curve => IsAutomatic(curve) || SharesLabel(curve)))
                    yield return (curve, setting.Describe(alike.Key));
            }
        }
    }

    private IEnumerable<Assignment> StatedBy(int curve)
    {
        var series = PointOf(curve).Series;
        return series.EffectiveSettings.Where(own => own.Setting != series.RowSetting);
    }

    // It does not if the method overrules it, or if the series says the same with another key, such as a shorthand.
    private bool Concerns(Setting setting, int curve)
    {
        var point = PointOf(curve);
        var others = StatedBy(curve).Where(own => own.Setting != setting).Concat(Procedure.ImpliedBy(point.Method));
        var isReplaced = others.Any(other => other.Setting.KeysWritten.Intersect(setting.KeysWritten).Any());
        return !isReplaced && point.Procedure.IsAffectedBy(setting);
    }
}
