namespace ThzRepro.Figures;

/// <summary>Finds settings that were given but change nothing. Each function returns a warning, or null.</summary>
internal static class IdleSettings
{
    /// <summary>For the settings of a figure.</summary>
    public static string? InPlan(Plan plan)
    {
        // The swept setting is left out. A sweep that changes nothing shows in the results, and is reported then.
        var unswept = plan.Experiment.Settings.Where(setting => !plan.Experiment.Sweep.Setting.Covers(setting));
        var chosen = unswept.Where(setting => !plan.Experiment.KeysOfFiles.Contains(setting.Key));
        return Warning(
            chosen.Where(setting => IsIdle(setting, plan)),
            "these methods and this metric, with these settings"
        );
    }

    /// <summary>
    /// For series that differ only in settings which have an effect on other series, but not on them.
    /// </summary>
    public static string? InTwinSeries(Plan plan)
    {
        var curves = plan.Points.Chunk(plan.SweepLength);
        var settings = plan.Experiment.Settings;
        var alike = curves.GroupBy(curve => (curve[0].Method, curve[0].Series.Panel, EffectiveChanges(curve)));
        foreach (var twins in alike.Select(group => group.Select(curve => curve[0]).ToList()))
        {
            bool Differs(Setting setting) => twins.DistinctBy(twin => setting.Read(twin.Configuration)).Count() > 1;
            var differing = settings.Where(Differs).Where(setting => !IsIdle(setting, plan));
            if (Warning(differing, $"some series of {twins[0].Method.Name}, whose curves are the same") is { } warning)
                return warning;
        }

        return null;
    }

    /// <summary>For the changes that were given to an export of a point's draws.</summary>
    public static string? InExport(Point point, IEnumerable<Assignment> changes)
    {
        var given = changes.Select(change => change.Setting);
        return Warning(given.Where(setting => !point.Procedure.DrawsAreAffectedBy(setting)), "the exported draws");
    }

    /// <summary>For the changes that were given to a table of absorption, whose sweep is the frequency.</summary>
    public static string? InAbsorptionTable(Plan plan, IEnumerable<Assignment> changes)
    {
        var procedure = plan.Points[0].Procedure;
        var given = changes.Select(change => change.Setting);
        var idle = given.Where(setting => setting == plan.Experiment.Sweep.Setting || !procedure.IsAffectedBy(setting));
        return Warning(idle, "this table of absorption");
    }

    private static string? Warning(IEnumerable<Setting> idle, string subject)
    {
        var keys = idle.Select(setting => setting.Key).Distinct().ToList();
        if (keys.Count == 0)
            return null;

        // Both ends of one setting are named as people usually type them.
        foreach (var shorthand in Setting.All.Where(setting => setting.StandsFor.Count == 2))
        {
            if (!shorthand.StandsFor.All(keys.Contains))
                continue;
            keys.RemoveAll(shorthand.StandsFor.Contains);
            keys.Add(shorthand.Key);
        }

        var verb = keys.Count == 1 ? "has" : "have";
        return $"{string.Join(", ", keys)} {verb} no effect on {subject}. \"thzrepro list\" says what each key does.";
    }

    private static IReadOnlyList<Assignment> EffectiveChanges(Point[] curve)
    {
        var changes = Setting.ChangedIn(curve[0].Configuration);
        return changes.Where(change => curve.Any(point => point.Procedure.IsAffectedBy(change.Setting))).ToValueList();
    }

    private static bool IsIdle(Setting setting, Plan plan)
    {
        var curves = plan.Points.Chunk(plan.SweepLength).Where(curve => !setting.IsDefaultIn(curve[0].Swept)).ToList();
        if (curves.Count == 0)
            return false;
        return !curves.Any(curve => HasEffect(setting, curve)) && !IsSetByUsefulShorthand(setting, curves[0][0]);
    }

    private static bool HasEffect(Setting setting, Point[] curve)
    {
        var isOverruledByMethod = setting.Read(curve[0].Swept) != setting.Read(curve[0].Configuration);
        return !isOverruledByMethod && curve.Any(point => point.Procedure.IsAffectedBy(setting));
    }

    // A shorthand such as system also sets keys that a figure may have no use for, and that is no slip.
    private static bool IsSetByUsefulShorthand(Setting setting, Point point)
    {
        var useful = Setting.All.Where(other =>
            other.IsShorthand && other.Covers(setting) && point.Procedure.IsAffectedBy(other)
        );
        return useful.Any(shorthand => shorthand.In(point.Swept).ApplyTo(point.Swept) == point.Swept);
    }
}
