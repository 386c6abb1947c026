namespace ThzRepro.Figures;

/// <summary>A column of the table that says which point a row is.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Label">Its name on an axis.</param>
/// <param name="Units">The units of its numbers.</param>
/// <param name="Number">A point's value in SI, or NaN if it is a word.</param>
/// <param name="Word">A point's value as it would be typed.</param>
internal sealed record Column(
    string Name,
    string Label,
    Units Units,
    Func<Point, double> Number,
    Func<Point, string> Word
)
{
    public static Column FeedbackBits { get; } =
        new("feedback_bits", "Feedback bits", Units.None, point => point.Procedure.FeedbackBits, _ => "inf");

    /// <summary>The column of a setting that varies between series.</summary>
    public static Column OfSeries(Setting setting) => Of(setting, point => point.Unswept);

    /// <summary>The column of the swept setting.</summary>
    public static Column OfSweep(Setting setting) => Of(setting, point => point.Swept);

    /// <summary>
    /// The column of a heat map's second swept setting. A method that overrules it does not change it.
    /// </summary>
    public static Column OfRows(Setting setting) =>
        Of(setting, point => Assignment.Apply(point.Unswept, point.Series.Row is { } row ? [row] : []));

    private static Column Of(Setting setting, Func<Point, Configuration> settingsOf) =>
        new(
            setting.Column,
            setting.Label,
            setting.Units,
            point => setting.Number(settingsOf(point)),
            point => setting.Read(settingsOf(point))
        );
}
