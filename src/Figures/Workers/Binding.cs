namespace ThzRepro.Figures;

/// <summary>Says which variable a parameter of a user's function gets.</summary>
internal sealed record Binding(Parameter Parameter, string Variable)
{
    private static readonly string[] TrueRays = ["ray_gain", "ray_cos", "ray_delay", "ray_range"];

    /// <summary>Gives each parameter the variable of its name. One that keeps its default is left out.</summary>
    /// <exception cref="AddedCodeException">A parameter asks for the truth, or for nothing that exists.</exception>
    public static IReadOnlyList<Binding> Of(Signature signature, bool isDesign, Action<string> say)
    {
        var offered = isDesign ? CallInputs.DesignNames : CallInputs.EstimatorNames(signature.IsJoint);
        var usual = offered[..(isDesign ? 3 : 4)];
        var list = $"It can have: {string.Join(", ", offered)}.";

        // Only a design's first parameter goes by position. The two numbers after it are too easily swapped.
        var byPosition = isDesign ? 1 : usual.Length;
        List<Binding> bindings = [];
        var hasSkipped = false;
        foreach (var (position, parameter) in signature.Parameters.Index())
        {
            var name = parameter.Name;
            var subject = $"{signature.Name} asks for {name}";
            var isUsualPlace = parameter.HasPosition && position < byPosition;
            if (IsTruth(name, isDesign))
                throw new AddedCodeException($"{subject}, but a method never gets the true channel. {list}");

            // MATLAB writes an input that is not used as a tilde. Its value must not slip into a place that is empty.
            if (name == "~" && hasSkipped)
                continue;

            if (name == "~")
                bindings.Add(new(parameter, position < usual.Length ? usual[position] : "noise_variance"));
            else if (offered.Contains(name))
                bindings.Add(new(parameter, name));
            else if (isUsualPlace)
                bindings.Add(new(parameter, ByPosition(signature, position, usual, say)));
            else if (parameter.HasDefault || parameter.MayBeLeftOut)
                hasSkipped = true;
            else if (name == CallInputs.AdcThresholds && !isDesign)
                throw new AddedCodeException($"{subject}, which only an estimator named …_jointly gets. {list}");
            else
                throw new AddedCodeException($"{subject}, which is unknown.{Names.Suggestion(offered, name)} {list}");

            if (hasSkipped && !parameter.HasKeyword && offered.Contains(name))
                throw new AddedCodeException($"{subject} by position. Move it before the parameters with defaults.");
        }

        foreach (var parameter in signature.Parameters.Except(bindings.Select(binding => binding.Parameter)))
            WarnIfMistaken(signature, parameter.Name, offered, say);

        // A wrapper that is declared with *args or varargin gets the usual variables.
        var positional = signature.Parameters.Count(parameter => parameter.HasPosition);
        if (signature.TakesMore && positional < usual.Length)
        {
            var missing = usual[positional..].Where(name => bindings.All(binding => binding.Variable != name));
            bindings = [.. bindings.Select(WithoutKeyword), .. missing.Select(Unnamed)];
        }

        CheckUnambiguous(signature, bindings, usual);
        return bindings;
    }

    // Its author may well believe that such a parameter follows the experiment.
    private static void WarnIfMistaken(Signature signature, string name, string[] offered, Action<string> say)
    {
        var isLikeKey = Setting.Find(name) is not null || name.Contains("snr", StringComparison.OrdinalIgnoreCase);
        var variable = offered.FirstOrDefault(variable => Names.Same(name, variable));
        if (!isLikeKey && variable is null)
            return;

        var advice = variable is null ? $"It can have: {string.Join(", ", offered)}." : $"Did you mean {variable}?";
        say(
            $"warning: {signature.Name} has the parameter {name}, which keeps its default at every point, "
                + $"whatever the experiment sets. {advice}"
        );
    }

    private static Binding Unnamed(string variable) => new(new(variable, true, false, false), variable);

    private static Binding WithoutKeyword(Binding binding) =>
        binding with
        {
            Parameter = binding.Parameter with { HasKeyword = !binding.Parameter.HasPosition },
        };

    private static bool IsTruth(string name, bool isDesign)
    {
        var isChannel = !isDesign && name is "H" or "h";
        var isRay = TrueRays.Any(start => name.StartsWith(start, StringComparison.Ordinal));
        return isChannel || isRay || Names.Same(name, "H_true");
    }

    private static string ByPosition(Signature signature, int position, string[] usual, Action<string> say)
    {
        var parameter = signature.Parameters[position];
        if (usual.FirstOrDefault(variable => Names.Same(parameter.Name, variable)) is { } sameButForCase)
            return sameButForCase;

        var variable = usual[position];
        var place = $"{signature.Name} has {parameter.Name} in the place of {variable}";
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

    private static void CheckUnambiguous(Signature signature, List<Binding> bindings, string[] usual)
    {
        var used = bindings.Where(binding => binding.Parameter.Name != "~");
        var twice = used.GroupBy(binding => binding.Variable).FirstOrDefault(group => group.Count() > 1);
        if (twice is null)
            return;

        var names = string.Join(" and ", twice.Select(binding => binding.Parameter.Name));
        throw new AddedCodeException(
            $"In {signature.Name}, both {names} would get {twice.Key}. Use the names {string.Join(", ", usual)}."
        );
    }
}
