using System.Collections;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace ThzRepro.Figures;

/// <summary>A user's estimator or design in Python or in MATLAB's language, with the workers that run it.</summary>
/// <remarks>
/// A call throws <see cref="AddedCodeException"/> when the code fails, and <see cref="OperationCanceledException"/>
/// after a stop.
/// </remarks>
internal sealed class AddedCode : IDisposable
{
    private const string RenameAdvice = "The name is that of the file or function, so rename that.";

    private readonly ICodeHost host;

    private AddedCode(ICodeHost host, Action<string> say)
    {
        this.host = host;
        foreach (var function in host.Functions)
        {
            var isDesign = function.IsDesign();
            var bindings = Binding.Of(function, isDesign, say);
            if (isDesign)
            {
                Design = DesignOf(function, bindings);
            }
            else
            {
                Estimator = EstimatorOf(function, bindings);
                EstimatesJointly = function.IsJoint;
            }
        }
    }

    public string Name => host.Name;

    public ICodeHost Host => host;

    public Method? Estimator { get; }

    public bool EstimatesJointly { get; }

    public TransceiverDesign? Design { get; }

    /// <summary>Starts the first worker, and learns what the file offers.</summary>
    /// <param name="argument">FILE.py, FILE.py:FUNCTION or FILE.m.</param>
    /// <param name="say">Gets warnings and what the code prints, one line at a time, from any thread.</param>
    /// <param name="stop">Ends all workers, and with them any call that is under way.</param>
    /// <exception cref="BadInputException">The code cannot be loaded, or offers nothing that we can call.</exception>
    public static AddedCode Load(string argument, Action<string> say, CancellationToken stop) =>
        Load(argument, say, CurrentVariables(), stop);

    /// <summary>The same with other environment variables than those of this process.</summary>
    public static AddedCode Load(
        string argument,
        Action<string> say,
        IReadOnlyDictionary<string, string> variables,
        CancellationToken stop
    ) => Load(CodeArgument.Parse(argument), say, variables, stop);

    /// <summary>The same for an argument that has been read.</summary>
    public static AddedCode Load(
        CodeArgument code,
        Action<string> say,
        IReadOnlyDictionary<string, string> variables,
        CancellationToken stop
    )
    {
        var interpreter = InterpreterProgram.Find(code, variables);
        try
        {
            return Of(new FileHost(code, interpreter, say, stop), say);
        }
        catch (AddedCodeException error)
        {
            throw new BadInputException($"{code.FullPath}: {error.Message}");
        }
    }

    /// <summary>The steps that a host's functions offer. The host ends when the result is disposed.</summary>
    /// <exception cref="BadInputException">It offers nothing that we can call.</exception>
    public static AddedCode Of(ICodeHost host, Action<string> say)
    {
        try
        {
            return new(host, say);
        }
        catch (AddedCodeException error)
        {
            host.Dispose();
            throw new BadInputException($"{host.Place}: {error.Message}");
        }
    }

    public static Dictionary<string, string> CurrentVariables()
    {
        var comparer = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var entries = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
        return entries.ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!, comparer);
    }

    public void Dispose() => host.Dispose();

    // The same input gets the same random numbers, whichever worker takes it and whatever it did before.
    private static uint SeedOf(IEnumerable<SentArray> inputs)
    {
        var hash = new XxHash32();
        foreach (var (values, _) in inputs)
        {
            hash.Append(MemoryMarshal.AsBytes(values.Real.AsSpan()));
            hash.Append(MemoryMarshal.AsBytes(values.Imaginary.AsSpan()));
        }

        return hash.GetCurrentHashAsUInt32();
    }

    // The core refuses the name of a built-in part, but cannot tell the user where the name came from.
    private static T WithOwnName<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch (BadInputException error)
        {
            throw new AddedCodeException($"{error.Message} {RenameAdvice}");
        }
    }

    private Method EstimatorOf(Signature function, IReadOnlyList<Binding> bindings)
    {
        ComplexMatrix[] Estimate(Observation pilots) => Explained(function, () =>
            {
                var results = Call(function, bindings, name => CallInputs.Of(pilots, name), "Y", resultCount: 1);
                return CallResults.Estimate(results[0], pilots);
            });

        // An experiment file could not tell added code from a built-in method of the same name.
        if (Procedure.BuiltInMethods.Any(builtIn => Names.Same(builtIn.Name, Name)))
            throw new AddedCodeException($"{Name} is the name of a built-in method. {RenameAdvice}");

        return WithOwnName(() =>
            function.IsJoint
                ? Method.FromJointEstimator(Name, pilots => ChannelEstimate.FromSlices(Estimate(pilots)))
                : Method.FromEstimator(Name, pilots => Estimate(pilots)[0])
        );
    }

    private TransceiverDesign DesignOf(Signature function, IReadOnlyList<Binding> bindings)
    {
        Transceiver[] Run(DesignProblem problem) => Explained(function, () =>
            {
                SentArray? ValueOf(string name) => CallInputs.Of(problem, name, function.IsJoint);
                return CallResults.Transceivers(Call(function, bindings, ValueOf, "H", resultCount: 4), problem);
            });

        return WithOwnName(() =>
            function.IsJoint
                ? TransceiverDesign.FromJointFunction(Name, Run)
                : TransceiverDesign.FromFunction(Name, problem => Run(problem)[0])
        );
    }

    private T Explained<T>(Signature function, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (AddedCodeException error)
        {
            var separator = error.Message.Contains('\n') ? '\n' : ' ';
            throw new AddedCodeException($"{host.Place}: {function.Name} failed.{separator}{error.Message}");
        }
    }

    private NumericArray[] Call(
        Signature function,
        IReadOnlyList<Binding> bindings,
        Func<string, SentArray?> valueOf,
        string mainVariable,
        int resultCount
    )
    {
        List<string> texts = ["call", function.Name];
        List<SentArray> inputs = [];
        foreach (var (parameter, variable) in bindings)
        {
            var value = valueOf(variable);
            if (value is null && parameter is { HasDefault: true, HasKeyword: true })
                continue;

            texts.Add(parameter.HasKeyword ? parameter.Name : "");
            inputs.Add(value ?? CallInputs.InPlaceOfMissing(variable));
        }

        // A function that does not take Y or H must still get other random numbers in each trial.
        var takesMain = bindings.Any(binding => binding.Variable == mainVariable);
        var seed = SeedOf(takesMain ? inputs : [valueOf(mainVariable)!, .. inputs]);
        var request = new Message(texts, [CallInputs.Count(seed), CallInputs.Count(resultCount), .. inputs]);
        var reply = host.Ask(request);
        return [.. reply.Arrays.Select(result => result.Values)];
    }
}
