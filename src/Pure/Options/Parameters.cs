namespace ThzRepro;

/// <summary>
/// The parameters of a part of your own, each with a name and a value: <c>Parameters.None.With("steps", 3)</c>. Those
/// of a part named mine become settings such as mine.steps, which can be set, swept and varied between series.
/// </summary>
public sealed record Parameters
{
    private Parameters(IReadOnlyList<(string Name, object Value)> entries) => Entries = entries;

    /// <summary>No parameters, to start from.</summary>
    public static Parameters None { get; } = new(ValueList.Of<(string, object)>());

    internal IReadOnlyList<(string Name, object Value)> Entries { get; }

    /// <summary>Adds a parameter that takes whole numbers.</summary>
    /// <exception cref="BadInputException">The name is not a plain word, or is taken.</exception>
    public Parameters With(string name, int value) => Added(name, value);

    /// <summary>Adds a parameter that takes any real number.</summary>
    /// <exception cref="BadInputException">The name is not a plain word or is taken, or the value is NaN.</exception>
    public Parameters With(string name, double value)
    {
        Require.That(!double.IsNaN(value), name, "NaN", "a number");
        return Added(name, value + 0.0);
    }

    /// <summary>Adds a parameter that is true or false.</summary>
    /// <exception cref="BadInputException">The name is not a plain word, or is taken.</exception>
    public Parameters With(string name, bool value) => Added(name, value);

    /// <summary>Adds a parameter that takes one line of text.</summary>
    /// <exception cref="BadInputException">The name is not a plain word or is taken, or the text is long.</exception>
    public Parameters With(string name, string value) => Added(name, ValueKind.Line.Parse(value, name));

    /// <summary>The value of a parameter that takes whole numbers.</summary>
    /// <exception cref="BadInputException">There is no such parameter.</exception>
    public int Whole(string name) => ValueOf<int>(name, "a whole number");

    /// <summary>The value of a parameter that takes real numbers.</summary>
    /// <exception cref="BadInputException">There is no such parameter.</exception>
    public double Real(string name) => ValueOf<double>(name, "a real number");

    /// <summary>The value of a parameter that is true or false.</summary>
    /// <exception cref="BadInputException">There is no such parameter.</exception>
    public bool Switch(string name) => ValueOf<bool>(name, "true or false");

    /// <summary>The value of a parameter that takes text.</summary>
    /// <exception cref="BadInputException">There is no such parameter.</exception>
    public string Text(string name) => ValueOf<string>(name, "text");

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(", ", Entries.Select(entry => FormattableString.Invariant($"{entry.Name} = {entry.Value}")));

    /// <summary>The same parameters with other values, in their order.</summary>
    internal Parameters WithValues(IEnumerable<object> values) =>
        new(Entries.Zip(values, (entry, value) => (entry.Name, value)).ToValueList());

    private Parameters Added(string name, object value)
    {
        var isPlain = name.Length > 0 && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.');
        Require.That(isPlain, "A parameter's name", $"\"{name}\"", "made of letters, digits, points and underscores");

        var isTaken = Entries.Any(entry => Names.Same(name, entry.Name));
        Require.That(!isTaken, "A parameter's name", $"\"{name}\"", "unlike the others, and by more than its case");
        return new(Entries.Append((name, value)).ToValueList());
    }

    private T ValueOf<T>(string name, string kind) =>
        Entries.FirstOrDefault(entry => entry.Name == name).Value is T value
            ? value
            : throw new BadInputException($"There is no parameter {name} that is {kind}. The parameters are: {this}.");
}
