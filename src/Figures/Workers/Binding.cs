namespace ThzRepro.Figures;

/// <summary>Says which variable a parameter of a user's function gets, or that it is a setting.</summary>
internal sealed record Binding(Parameter Parameter, string Variable)
{
    /// <summary>The setting that it is, or null. It keeps its default while no variable has its name.</summary>
    public OwnParameter? Own { get; init; }
}

/// <summary>Gives each parameter of a function the variable of its name.</summary>
/// <param name="function">The function.</param>
/// <param name="kind">Which step it is.</param>
/// <param name="part">The name of its part, with which its settings start.</param>
/// <param name="hasPrepare">Whether the part has a function prepare.</param>
/// <param name="say">Gets remarks and warnings.</param>
internal sealed class Binder(Signature function, StepKind kind, string part, bool hasPrepare, Action<string> say)
{
    private static readonly string[] TrueRays = ["ray_gain", "ray_cos", "ray_delay", "ray_range"];

    private readonly string[] offered = kind.OfferedTo(function);

    private string[] Usual => kind.Usual;

    private string List => $"It can have: {string.Join(", ", offered)}.";

    /// <summary>A parameter that keeps its default, and cannot be set, is left out.</summary>
    /// <exception cref="AddedCodeException">A parameter asks for the truth, or for nothing that exists.</exception>
    public IReadOnlyList<Binding> Bind()
    {
        List<Binding> bindings = [];
        var hasSkipped = false;
        foreach (var (position, parameter) in function.Parameters.Index())
        {
            var binding = BindingOf(position, parameter);
            if (binding is null || binding.Own is not null)
                WarnIfMistaken(parameter.Name, binding?.Own);

            // After a parameter that is left out, no value can go by position: it would slip into the empty place.
            hasSkipped |= binding is null;
            if (binding is not null && (!hasSkipped || parameter.HasKeyword))
                bindings.Add(binding);
            else if (binding is { Own: null } && parameter.Name != "~")
                throw Refusal(parameter, " by position. Move it before the parameters with defaults.");
        }

        // A wrapper that is declared with *args or varargin gets the usual variables.
        var positional = function.Parameters.Count(parameter => parameter.HasPosition);
        if (function.TakesMore && positional < Usual.Length)
        {
            var missing = Usual[positional..].Where(name => bindings.All(binding => binding.Variable != name));
            bindings = [.. bindings.Select(WithoutKeyword), .. missing.Select(Unnamed)];
        }

        CheckUnambiguous(bindings);
        return bindings;
    }

    private static Binding Unnamed(string variable) => new(new(variable, true, false, false), variable);

    private static Binding WithoutKeyword(Binding binding) =>
        binding with
        {
            Parameter = binding.Parameter with { HasKeyword = !binding.Parameter.HasPosition },
        };

    private Binding? BindingOf(int position, Parameter parameter)
    {
        var name = parameter.Name;
        var isOptional = parameter.HasDefault || parameter.MayBeLeftOut;
        if (IsTruth(name))
            throw Refusal(parameter, $", but a method never gets the true channel. {List}");

        // MATLAB writes an input that is not used as a tilde.
        if (name == "~")
            return new(parameter, Usual[Math.Min(position, Usual.Length - 1)]);
        if (name == StepKind.Prepared && offered.Contains(name) && !hasPrepare && !isOptional)
            throw Refusal(parameter, $", but there is no function prepare, nor {function.Name}_prepare.");
        if (offered.Contains(name) && !KeepsItsDefault(parameter))
            return new(parameter, name);
        if (parameter.HasPosition && position < kind.ByPosition)
            return new(parameter, ByPosition(position));

        // Names in files go without regard to case, so K and k cannot both be settings.
        var isUnique = function.Parameters.Count(other => Names.Same(other.Name, name)) == 1;
        var own = isUnique ? parameter.Own : null;

        // Only a trial tells which further arrays an estimator has.
        if (kind.SeesAll && (!isOptional || own?.Type == ParameterType.Any))
            return new(parameter, name) { Own = own };
        if (isOptional)
            return own is null ? null : new(parameter, Variable: "") { Own = own };
        if (name == CallInputs.AdcThresholds && kind == StepKind.Estimator)
            throw Refusal(parameter, $", which only an estimator named …_jointly gets. {List}");
        throw Refusal(
            parameter,
            $", which is unknown.{Names.Suggestion(offered, name)} {List} A parameter of your own needs a default."
        );
    }

    // These variables are newer than estimators and designs, and must not take over a user's own parameter.
    private bool KeepsItsDefault(Parameter parameter) =>
        parameter.Name switch
        {
            StepKind.Generator => kind.MainVariable is not null && (parameter.HasDefault || parameter.Own is not null),
            StepKind.Prepared => !hasPrepare,
            _ => false,
        };

    private AddedCodeException Refusal(Parameter parameter, string reason) =>
        new($"{function.Name} asks for {parameter.Name}{reason}");

    // Its author may well believe that such a parameter follows the experiment.
    private void WarnIfMistaken(string name, OwnParameter? own)
    {
        var isLikeKey = Setting.Find(name) is not null || name.Contains("snr", StringComparison.OrdinalIgnoreCase);
        var variable = offered.FirstOrDefault(variable => Names.Same(name, variable));
        if (!isLikeKey && variable is null)
            return;

        var advice =
            variable is null ? List
            : variable == name ? $"Without a default, it gets our {name}."
            : $"Did you mean {variable}?";
        var unless = own is null ? "whatever the experiment sets" : $"unless the experiment sets {part}.{name}";
        say(
            $"warning: {function.Name} has the parameter {name}, which keeps its default at every point, "
                + $"{unless}. {advice}"
        );
    }

    private bool IsTruth(string name)
    {
        var isChannel = name is "H" or "h" && !offered.Contains("H");
        var isRay = TrueRays.Any(start => name.StartsWith(start, StringComparison.Ordinal));
        var isOfMethod = offered.Contains(StepKind.Prepared);
        return isOfMethod && (isChannel || isRay || Names.Same(name, "H_true"));
    }

    private string ByPosition(int position)
    {
        var parameter = function.Parameters[position];
        if (Usual.FirstOrDefault(variable => Names.Same(parameter.Name, variable)) is { } sameButForCase)
            return sameButForCase;

        var variable = Usual[position];
        var place = $"{function.Name} has {parameter.Name} in the place of {variable}";
        if (parameter.Name.Contains("snr", StringComparison.OrdinalIgnoreCase))
            throw new AddedCodeException(
                $"{place}, but no SNR is given. Take noise_variance, and compute it from that."
            );
        if (parameter.HasDefault)
        {
            throw new AddedCodeException(
                $"{place}, and with a default, so it is not clear which value it should have. "
                    + $"Rename it to {variable}, or put {variable} before it."
            );
        }

        if (parameter.Name != "_")
            say($"{place}, so it gets {variable}.");
        return variable;
    }

    private void CheckUnambiguous(List<Binding> bindings)
    {
        var used = bindings.Where(binding => binding.Parameter.Name != "~" && binding.Own is null);
        var twice = used.GroupBy(binding => binding.Variable).FirstOrDefault(group => group.Count() > 1);
        if (twice is null)
            return;

        var names = string.Join(" and ", twice.Select(binding => binding.Parameter.Name));
        throw new AddedCodeException(
            $"In {function.Name}, both {names} would get {twice.Key}. Use the names {string.Join(", ", Usual)}."
        );
    }
}
