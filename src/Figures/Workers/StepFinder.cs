namespace ThzRepro.Figures;

/// <summary>Finds the steps among a user's functions.</summary>
internal sealed class StepFinder
{
    private readonly List<(Signature Function, StepKind Kind)> functions;
    private readonly string name;
    private readonly Action<string> say;

    /// <exception cref="AddedCodeException">There is no step, two of a kind, or one that cannot be called.</exception>
    public StepFinder(ICodeHost host, Action<string> say)
    {
        name = host.Name;
        this.say = say;
        functions = [.. host.Functions.Select(function => (function, StepKind.Of(function, IsChosen(function, host))))];

        var steps = new List<Step>();
        var ofTrials = functions.Where(each => each.Kind != StepKind.Prepare).ToList();
        foreach (var ofKind in ofTrials.GroupBy(each => each.Kind, each => each.Function))
        {
            if (ofKind.ToList() is [var first, var second, ..])
                throw new AddedCodeException(
                    $"It has both {first.Name} and {second.Name}. {HowToChoose(host, second)}"
                );

            // A function named channel may only be a helper of the estimator. Its fault counts once a key names it.
            try
            {
                steps.Add(StepOf(ofKind.Key, ofKind.First()));
            }
            catch (AddedCodeException fault) when (ofKind.Key.Key is not null && ofTrials.Count > 1)
            {
                Faults[ofKind.Key.Key] = $"{host.Place}: {fault.Message}";
            }
        }

        if (ofTrials.Count == 0)
            throw new AddedCodeException("It has only prepare. Add def estimate(Y, F, W, noise_variance, prepared).");
        if (Prepare is { Parameters: [{ Name: "H" }, ..] } idle && steps.All(step => step.Preparation is null))
            say($"warning: {idle.Name} is never called, since no function of {name} has the parameter prepared.");
        Steps = WithUniqueKeys(steps);
    }

    public IReadOnlyList<Step> Steps { get; }

    /// <summary>Why a function cannot be its step, by the key that would name it.</summary>
    public Dictionary<string, string> Faults { get; } = [];

    private Signature? Prepare => functions.Find(each => each.Kind == StepKind.Prepare).Function;

    private static bool IsChosen(Signature function, ICodeHost host) =>
        function.Name == host.Name || host.Label.EndsWith(":" + function.Name, StringComparison.Ordinal);

    private static string HowToChoose(ICodeHost host, Signature function) =>
        host.Argument is null ? "Add each under a name of its own." : $"Name one, as in {host.Label}:{function.Name}";

    // Two functions share a parameter if its default is the same. If not, each key has its function's name too.
    private static List<Step> WithUniqueKeys(List<Step> steps)
    {
        var all = steps.SelectMany(step => step.Parameters).ToList();
        string KeyOf(Step step, OwnParameter own) =>
            all.Exists(other => other != own && Names.Same(other.Name, own.Name))
                ? $"{step.Kind.Function}.{own.Name}"
                : own.Name;
        return steps.ConvertAll(step => step.WithKeys(KeyOf));
    }

    private Step StepOf(StepKind kind, Signature function)
    {
        var bindings = new Binder(function, kind, name, hasPrepare: Prepare is not null, say).Bind();
        var step = new Step(kind, function, bindings);
        if (bindings.Any(binding => binding.Variable == StepKind.Prepared))
            step = step with { Preparation = StepOf(StepKind.Prepare, Prepare!) };
        return kind == StepKind.Metric ? WithScale(step) : step;
    }

    // A metric says how it is shown by a parameter such as scale="decibels", which is then no setting.
    private static Step WithScale(Step metric)
    {
        if (
            metric.Bindings.FirstOrDefault(binding => binding.Own is { Name: "scale", Type: ParameterType.Text })
            is not { } scale
        )
            return metric;
        if (scale != metric.Bindings[^1] && !scale.Parameter.HasKeyword)
            throw new AddedCodeException($"{metric.Function.Name} must have scale as its last parameter.");

        try
        {
            var shown = ValueKind.Choice<MetricScale>().Parse(scale.Own!.Default, "A metric's scale");
            return metric with { Scale = shown, Bindings = [.. metric.Bindings.Except([scale])] };
        }
        catch (BadInputException refusal)
        {
            throw new AddedCodeException(refusal.Message);
        }
    }
}
