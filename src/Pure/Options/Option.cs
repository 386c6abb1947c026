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

    // It has only the values that are not the default, in the order of their keys, so that equal choices are equal.
    private IReadOnlyList<(string Key, object? Value)> Changed { get; init; } = ValueList.Of<(string, object?)>();

    public object? Of(Option option) =>
        Changed.FirstOrDefault(entry => entry.Key == option.Key, (option.Key, Value: option.AnyDefault)).Value;

    public OptionValues With(Option option, object? value)
    {
        var entries = Changed.Where(entry => entry.Key != option.Key);
        if (!Equals(value, option.AnyDefault))
            entries = entries.Append((option.Key, value));
        return new() { Changed = entries.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToValueList() };
    }

    /// <summary>The same values for these options, and the defaults for all others.</summary>
    public OptionValues Only(IReadOnlyList<Option> options) =>
        new() { Changed = Changed.Where(entry => options.Any(option => option.Key == entry.Key)).ToValueList() };
}
