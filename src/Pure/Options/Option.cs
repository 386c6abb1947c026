namespace ThzRepro;

/// <summary>
/// A parameter of one part, such as the iterations of an estimator. A part lists its options, and each then becomes a
/// setting: it can be given in files, swept, and varied between series.
/// </summary>
/// <param name="Key">Its key in experiment files.</param>
/// <param name="Description">What it does, for the tool's list.</param>
/// <param name="AnyKind">How its values are read and written.</param>
/// <param name="AnyDefault">Its value unless it is set. Stored trials leave it out, so it must never change.</param>
internal abstract record Option(string Key, string Description, ValueKind<object?> AnyKind, object? AnyDefault)
{
    /// <summary>How a value reads in a legend, with # for the value. Without one, it is made from the key.</summary>
    public string? Caption { get; init; }

    /// <summary>The name on an axis. Without one, it is made from the key.</summary>
    public string? Label { get; init; }

    /// <summary>Whether it is a parameter of a user's own part, and so in no list of the built-in settings.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Two steps of one user's part may each declare a parameter. It is then one setting.</summary>
    public bool HasKeyOf(Option other) => Key == other.Key;
}

/// <summary>An option whose values have the type T.</summary>
internal sealed record Option<T> : Option
{
    public Option(string key, string description, ValueKind<T> kind, T byDefault)
        : base(key, description, Untyped(kind), byDefault) { }

    /// <summary>Its value among those that were chosen.</summary>
    public T In(OptionValues values) => (T)values.Of(this)!;

    private static ValueKind<object?> Untyped(ValueKind<T> kind) =>
        new(kind.Allowed, (text, key) => kind.Parse(text, key), value => kind.Format((T)value!))
        {
            Number = value => kind.Number((T)value!),
            Units = kind.Units,
            IsList = kind.IsList,
        };
}

/// <summary>A value for every option of every part.</summary>
internal sealed record OptionValues
{
    public static OptionValues Defaults { get; } = new();

    /// <summary>The options that are not at their defaults.</summary>
    public IEnumerable<Option> ChangedOptions => Changed.Select(entry => entry.Option);

    // It has only the values that are not the default, in the order of their keys, so that equal choices are equal.
    private IReadOnlyList<Choice> Changed { get; init; } = ValueList.Of<Choice>();

    public object? Of(Option option) =>
        Changed.FirstOrDefault(entry => entry.Option.Key == option.Key) is { } chosen
            ? chosen.Value
            : option.AnyDefault;

    public OptionValues With(Option option, object? value)
    {
        var entries = Changed.Where(entry => entry.Option.Key != option.Key);
        if (!Equals(value, option.AnyDefault))
            entries = entries.Append(new(option, value));
        return new() { Changed = entries.OrderBy(entry => entry.Option.Key, StringComparer.Ordinal).ToValueList() };
    }

    /// <summary>The same values for these options, and the defaults for all others.</summary>
    public OptionValues Only(IReadOnlyList<Option> options) =>
        new() { Changed = Changed.Where(entry => options.Any(entry.Option.HasKeyOf)).ToValueList() };

    private sealed record Choice(Option Option, object? Value)
    {
        public bool Equals(Choice? other) =>
            other is not null && Option.HasKeyOf(other.Option) && Equals(Value, other.Value);

        public override int GetHashCode() => HashCode.Combine(Option.Key, Value);
    }
}
