namespace ThzRepro;

/// <summary>A user's part that has parameters. There is one variant of it for each choice of their values.</summary>
internal sealed record Variants<TPart>
{
    private readonly Parameters defaults;
    private readonly Func<Parameters, TPart> make;

    public Variants(string name, bool isOwn, Parameters defaults, Func<Parameters, TPart> make)
    {
        Require.That(isOwn, "A part with parameters", $"the built-in {name}", "one of your own, which may call that");
        this.defaults = defaults;
        this.make = make;
        Options = defaults.Entries.Select(entry => OptionOf($"{name}.{entry.Name}", entry.Value)).ToValueList();
    }

    /// <summary>An option for each parameter, with a key such as mine.steps.</summary>
    public IReadOnlyList<Option> Options { get; }

    public TPart For(OptionValues values) => make(defaults.WithValues(Options.Select(option => values.Of(option)!)));

    private static Option OptionOf(string key, object byDefault)
    {
        const string Description = "A parameter of a user's own part.";
        Option option = byDefault switch
        {
            int whole => new Option<int>(key, Description, ValueKind.AnyWhole, whole),
            double real => new Option<double>(key, Description, ValueKind.AnyReal, real),
            bool isOn => new Option<bool>(key, Description, ValueKind.Switch, isOn),
            _ => new Option<string>(key, Description, ValueKind.Line, (string)byDefault),
        };
        return option with { IsOwn = true, Caption = $"{key[(key.LastIndexOf('.') + 1)..]} = #", Label = key };
    }
}
