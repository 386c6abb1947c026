namespace ThzRepro;

/// <summary>
/// Lets the points of one experiment share a method that has learned, if they have the same training channels and it
/// learns from nothing else. It is used while the points are made, and is then dropped.
/// </summary>
internal sealed class SharedTraining
{
    private readonly Dictionary<Lesson, Lazy<Func<UserLink, MethodOutput>>> known = [];

    /// <summary>The ready method of an earlier point that learns the same, or else this point's own.</summary>
    public Lazy<Func<UserLink, MethodOutput>> For(
        Method method,
        Scenario scenario,
        Lazy<Func<UserLink, MethodOutput>> own
    )
    {
        if (!method.Declared.LearnsFromChannelsAlone)
            return own;

        var settings = scenario.Configuration.Resolved;
        var lesson = new Lesson(
            method,
            scenario.Layout,
            settings.TrainingSource,
            settings.TrainingChannels,
            settings.Options
        );
        known.TryAdd(lesson, own);
        return known[lesson];
    }

    // All that decides what a method learns, apart from the seed, which the points have in common.
    private sealed record Lesson(
        Method Method,
        ChannelLayout Layout,
        ChannelSource? Source,
        int Channels,
        OptionValues Options
    );
}
