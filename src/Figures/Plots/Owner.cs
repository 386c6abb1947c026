namespace ThzRepro.Figures;

/// <summary>Whose look a curve has: that of its method, or that of a user's design which its series chooses.</summary>
/// <param name="Name">The name of that method or design.</param>
/// <param name="IsUsers">Whether it is a user's own code.</param>
internal sealed record Owner(string Name, bool IsUsers)
{
    /// <summary>Whether it is a built-in bound, or knows the channel.</summary>
    public bool IsReference { get; private init; }

    /// <inheritdoc cref="Series.MethodRank"/>
    public int? Rank { get; private init; }

    public static Owner Of(Point point)
    {
        var series = point.Series;
        if (series.Method.Traits.IsOwn)
            return new(series.Method.Name, IsUsers: true);

        // A design that all series share tells no curve from another, so they keep their methods' looks.
        var design = series.EffectiveSettings.LastOrDefault(own => own.Setting.Key == "design");
        if (design is not null && point.Procedure.DesignIsOwn)
            return new(design.Value, IsUsers: true);
        return new(series.Method.Name, IsUsers: false) { IsReference = series.IsReference, Rank = series.MethodRank };
    }
}
