namespace ThzRepro.Figures;

/// <summary>
/// A curve to add to a figure: a method, and whatever it has of its own. Each change gives a new series:
/// <c>FigureSeries.Create(Method.Named("bl")).WithDesign(mine).WithLabel("BL, my design")</c>.
/// </summary>
public sealed record FigureSeries
{
    private FigureSeries(Series series) => Series = series;

    internal Series Series { get; }

    /// <summary>A series of this method, with the figure's settings.</summary>
    /// <exception cref="BadInputException">The method's name is not one line of at most 200 characters.</exception>
    public static FigureSeries Create(Method method)
    {
        SpecReader.CheckLine(method.Name, "A method's name");
        return new(new Series(method, ValueList.Of<Assignment>()));
    }

    /// <summary>Changes a setting to a word, or to a quantity with its unit.</summary>
    /// <exception cref="BadInputException">There is no such key, or the value is not allowed.</exception>
    public FigureSeries With(string key, string value)
    {
        var ofParts = Setting.OwnIn(Assignment.Apply(Configuration.Default, Series.Settings));
        return With(Setting.Named(key, Setting.OwnIn(Series.Method).Union(ofParts)).To(value));
    }

    /// <summary>Changes a setting to a number that needs no unit.</summary>
    /// <exception cref="BadInputException">There is no such key, or the value is not allowed.</exception>
    public FigureSeries With(string key, double value) => With(key, NumberText.Of(value));

    /// <summary>Takes its channels from another source.</summary>
    public FigureSeries WithSource(ChannelSource source) => With(Assignment.Of(source));

    /// <summary>Sounds the channel with other training beams.</summary>
    public FigureSeries WithTraining(TrainingBeams beams) => With(Assignment.Of(beams));

    /// <summary>Makes its transceivers with another design.</summary>
    public FigureSeries WithDesign(TransceiverDesign design) => With(Assignment.Of(design));

    /// <summary>Sets its name in the legend. In it, {method} and {key} stand for their values.</summary>
    /// <exception cref="BadInputException">The label is not one line of at most 200 characters.</exception>
    public FigureSeries WithLabel(string label) => new(Series with { Label = SpecReader.CheckLine(label, "label") });

    private FigureSeries With(Assignment change)
    {
        var others = Series.Settings.Where(own => own.Setting != change.Setting);
        return new(Series with { Settings = others.Append(change).ToValueList() });
    }
}
