namespace ThzRepro.Figures;

/// <summary>A user's function as a step of the trial.</summary>
/// <param name="Kind">Which step it is.</param>
/// <param name="Function">Its declaration.</param>
/// <param name="Bindings">What each of its parameters gets.</param>
internal sealed record Step(StepKind Kind, Signature Function, IReadOnlyList<Binding> Bindings)
{
    /// <summary>The prepare whose result it gets, or null.</summary>
    public Step? Preparation { get; init; }

    /// <summary>How a metric's mean is shown.</summary>
    public MetricScale Scale { get; init; }

    /// <summary>Its own parameters, and those of its prepare.</summary>
    public IReadOnlyList<OwnParameter> Parameters =>
        [.. Bindings.Select(binding => binding.Own).OfType<OwnParameter>().Union(Preparation?.Parameters ?? [])];

    /// <summary>A step that a manifest describes. It has all that decides the names of stored trials.</summary>
    public static Step Described(StepKind kind, string function, IEnumerable<OwnParameter> parameters)
    {
        static Binding BindingOf(OwnParameter own) => new(new(own.Name, true, true, true), Variable: "") { Own = own };
        return new(kind, new(function, [], TakesMore: false, Outputs: null), [.. parameters.Select(BindingOf)]);
    }

    /// <summary>The same step, in which some parameters have other keys.</summary>
    public Step WithKeys(Func<Step, OwnParameter, string> keyOf)
    {
        Binding Renamed(Binding binding) =>
            binding.Own is { } own ? binding with { Own = own with { Name = keyOf(this, own) } } : binding;
        return this with { Bindings = [.. Bindings.Select(Renamed)], Preparation = Preparation?.WithKeys(keyOf) };
    }
}
