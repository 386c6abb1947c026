namespace ThzRepro.Figures;

/// <summary>How the curves are divided among panels: the value of the key panel_by.</summary>
/// <param name="Name">The value as it is typed.</param>
/// <param name="Setting">The setting that has one value in each panel, if the rule is of that kind.</param>
internal sealed record PanelRule(string Name, Setting? Setting = null)
{
    /// <summary>Divides only a crowded plot.</summary>
    public static PanelRule Automatic { get; } = new("auto");

    public static PanelRule None { get; } = new("none");

    public static PanelRule ByMethod { get; } = new("method");

    public static PanelRule By(Setting setting) => new(setting.Key, setting);

    /// <summary>The rule with this name, which may be that of a further setting such as mine.steps.</summary>
    /// <exception cref="BadInputException">There is no such rule.</exception>
    public static PanelRule Named(string name, params IEnumerable<Setting> further)
    {
        PanelRule[] all = [Automatic, None, ByMethod, .. Setting.All.Union(further).Select(By)];
        if (all.FirstOrDefault(rule => Names.Same(name, rule.Name)) is { } found)
            return found;

        var suggestion = Names.Suggestion(all.Select(rule => rule.Name), name);
        throw new BadInputException(
            $"panel_by is \"{name}\", but must be auto, none, method or the key of a setting.{suggestion}"
        );
    }
}
