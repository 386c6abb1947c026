namespace ThzRepro.Figures;

/// <summary>One curve: a method, and the settings in which it departs from the experiment's.</summary>
/// <param name="Method">What draws it.</param>
/// <param name="Settings">Its own settings.</param>
/// <param name="Label">Its name in the legend, which may hold {method} and {key}. If empty, it is made for it.</param>
/// <param name="Panel">The title of the panel that it is drawn in.</param>
internal sealed record Series(Method Method, IReadOnlyList<Assignment> Settings, string Label = "", string Panel = "")
{
    /// <summary>The colour that its file chose, or empty to leave the choice to the plot.</summary>
    public string Color { get; init; } = "";

    /// <summary>The same for its marker.</summary>
    public string Marker { get; init; } = "";

    /// <summary>The same for its dashes.</summary>
    public string Dash { get; init; } = "";

    /// <summary>If it is one row of a heat map, the setting that differs from row to row.</summary>
    public Setting? RowSetting { get; init; }

    /// <summary>Its value of that setting, which is among its own settings. It is null for a curve.</summary>
    public Assignment? Row => Settings.LastOrDefault(own => own.Setting == RowSetting);

    /// <summary>The method's name in a legend.</summary>
    public string MethodLabel => Method.Traits.Label;

    /// <summary>Whether it is a bound or has perfect knowledge, so that other curves are measured against it.</summary>
    public bool IsReference => IsReferenceMethod(Method);

    public bool IsEstimator => Method.Traits.Role == Traits.Role.Estimator;

    public bool HasChannel => IsEstimator || IsReference;

    /// <summary>Whether it is a bound, which needs the channel's rays.</summary>
    public bool IsBound => Method.Traits.Role == Traits.Role.Bound;

    /// <summary>
    /// The method's place among the built-in references, or else among the built-in methods of its kind. It gives a
    /// method the same look in every plot. A user's own method has none.
    /// </summary>
    public int? MethodRank
    {
        get
        {
            bool IsPeer(Method other) =>
                IsReference ? IsReferenceMethod(other) : other.Traits.Role == Method.Traits.Role;
            return Method.Traits.IsOwn ? null : Procedure.BuiltInMethods.Where(IsPeer).ToList().IndexOf(Method);
        }
    }

    /// <summary>Its own settings, without those that its method overrules.</summary>
    public IEnumerable<Assignment> EffectiveSettings =>
        Settings.Where(own => Procedure.ImpliedBy(Method).All(implied => implied.Setting != own.Setting));

    private static bool IsReferenceMethod(Method method) =>
        method.Traits.Role is Traits.Role.Bound or Traits.Role.Oracle;
}
