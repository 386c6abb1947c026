namespace ThzRepro;

/// <summary>Declares the settings that live in one part of a <see cref="Configuration"/>.</summary>
/// <param name="Section">The table of an experiment file that they usually stand in.</param>
/// <param name="Get">Takes the part out of a configuration.</param>
/// <param name="Put">Puts a changed part back.</param>
/// <param name="HasEffect">When these settings have an effect, unless one of them says otherwise.</param>
internal sealed record SettingGroup<TPart>(
    string Section,
    Func<Configuration, TPart> Get,
    Func<Configuration, TPart, Configuration> Put,
    Func<Usage, bool> HasEffect
)
{
    /// <summary>Declares one setting. The caption and the label are made from the key, unless they are given.</summary>
    /// <remarks>
    /// A caption becomes part of a series' name in tables, so it must never change. A label only stands on an axis,
    /// which adds the unit of a quantity. Decibels, bits and wavelengths are typed as bare numbers, so the label
    /// has them.
    /// </remarks>
    public Setting Declare<T>(
        string key,
        string description,
        ValueKind<T> kind,
        Func<TPart, T> read,
        Func<TPart, T, TPart> write,
        string? caption = null,
        string? label = null,
        Func<Usage, bool>? hasEffect = null
    )
    {
        Func<Configuration, Configuration> Putting(T value) =>
            configuration => Put(configuration, write(Get(configuration), value));

        var words = key.Replace('_', ' ');
        return new Setting
        {
            Key = key,
            Section = Section,
            Description = description,
            Allowed = kind.Allowed,
            Units = kind.Units,
            Parse = text => Putting(kind.Parse(text, key)),
            Read = configuration => kind.Format(read(Get(configuration))),
            Number = configuration => kind.Number(read(Get(configuration))),
            HasEffect = hasEffect ?? HasEffect,
            Caption = caption ?? words + " #",
            Label = label ?? char.ToUpperInvariant(words[0]) + words[1..],
            IsList = kind.IsList,
        };
    }
}
