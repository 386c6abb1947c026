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

    private readonly CodeArgument code;
    private readonly WorkerPool pool;
    private readonly CodeWatch watch;

    private AddedCode(CodeArgument code, InterpreterProgram interpreter, WorkerPool pool, Action<string> say)
    {
        this.code = code;
        this.pool = pool;
        var declared = code.IsPython ? null : new MatlabSource(Path).Declaration(Name);
        var started = DateTime.UtcNow;
        var loaded = pool.StartIdle();
        watch = new(code, interpreter, loaded, say);

        // A file that was saved while the worker loaded may be newer in the hash than in that worker.
        if (watch.Covered.AnyWrittenSince(started))
            pool.RetireIdle();

        foreach (var function in declared is null ? PythonFile.Functions(code, loaded) : [declared])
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

    /// <summary>The file's name without its extension, or the function's if one is named.</summary>
    public string Name => code.Name;

    /// <summary>The file's full path.</summary>
    public string Path => code.FullPath;

    /// <summary>The full path, with :FUNCTION if one was named.</summary>
    public string Argument => code.ToString();

    /// <summary>The full paths of all files that the hash covers.</summary>
    public IReadOnlyList<string> Files => watch.Covered.Paths;

    /// <summary>SHA-256 of the code and its data, in hexadecimal digits. It is the same on every machine.</summary>
    public string Hash => watch.Covered.Hash;

    /// <inheritdoc cref="OpenedFiles"/>
    public OpenedFiles Opened => watch.Opened;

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
    )
    {
        var code = CodeArgument.Parse(argument);
        var interpreter = InterpreterProgram.Find(code, variables);
        var pool = new WorkerPool(code, interpreter, say, stop);
        try
        {
            return new(code, interpreter, pool, say);
        }
        catch (Exception error)
        {
            pool.Dispose();
            if (error is AddedCodeException)
                throw new BadInputException($"{code.FullPath}: {error.Message}");
            throw;
        }
    }

    public static Dictionary<string, string> CurrentVariables()
    {
        var comparer = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var entries = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
        return entries.ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!, comparer);
    }

    public void Dispose() => pool.Dispose();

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
            throw new AddedCodeException($"{Path}: {function.Name} failed.{separator}{error.Message}");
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
        var reply = pool.Ask(request, watch.CheckAll);
        watch.CheckCall(reply);
        return [.. reply.Arrays.Select(result => result.Values)];
    }
}
