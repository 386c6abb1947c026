using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>Writes the requests that call one step at one point, and reads the replies.</summary>
/// <remarks>
/// A request has the texts "call", the function and what it returns, and then for each argument its keyword, its kind
/// and its text. Its arrays are the seed of the global generators, the number of results, and one for each argument.
/// </remarks>
/// <param name="Step">The step.</param>
/// <param name="Place">Where its code is, for messages.</param>
/// <param name="Ask">Sends a request to that code.</param>
internal sealed record CodeCall(Step Step, string Place, Func<Message, Message> Ask)
{
    /// <summary>The values of the step's own parameters.</summary>
    public Parameters Values { get; init; } = Parameters.None;

    // Where the worker keeps what prepare has returned.
    private string? Prepared { get; init; }

    /// <summary>Calls the function.</summary>
    /// <param name="valueOf">The variable of a name, or null if this call does not have it.</param>
    /// <param name="key">The step's random stream.</param>
    /// <param name="read">Checks the reply, and turns it into our values.</param>
    /// <exception cref="AddedCodeException">The function failed, or returned something that does not fit.</exception>
    public T Run<T>(Func<string, CallInput?> valueOf, RandomKey key, Func<Message, T> read) =>
        Explained(() => read(Ask(RequestOf(valueOf, key))));

    /// <summary>The call that gets what the step's prepare makes of these channels.</summary>
    /// <param name="training">The channels.</param>
    /// <param name="earlier">What prepare has returned so far. Points with the same input share one call.</param>
    public CodeCall Trained(TrainingSet training, ConcurrentDictionary<UInt128, Lazy<string>> earlier)
    {
        var prepare = this with { Step = Step.Preparation! };
        var getsWhiteSlices = Step.Kind == StepKind.Estimator && !Step.Function.IsJoint;
        string Keep()
        {
            var request = prepare.RequestOf(name => StepInputs.Of(training, name, getsWhiteSlices), training.Key);
            var hash = HashOf(request);
            try
            {
                return earlier.GetOrAdd(hash, _ => new(() => Ask(request).Notes("kept").Single()[0])).Value;
            }
            catch (OperationCanceledException)
            {
                earlier.TryRemove(hash, out _);
                throw;
            }
        }

        return this with
        {
            Prepared = prepare.Explained(Keep),
        };
    }

    private static void Append(NonCryptographicHashAlgorithm hash, IEnumerable<SentArray> arrays)
    {
        foreach (var (values, _) in arrays)
        {
            hash.Append(MemoryMarshal.AsBytes(values.Real.AsSpan()));
            hash.Append(MemoryMarshal.AsBytes(values.Imaginary.AsSpan()));
        }
    }

    private static UInt128 HashOf(Message request)
    {
        var hash = new XxHash128();
        var shapes = request.Arrays.Select(array => string.Join('×', array.Values.Shape));
        hash.Append(Encoding.UTF8.GetBytes(string.Join('\0', request.Texts.Concat(shapes))));
        Append(hash, request.Arrays);
        return hash.GetCurrentHashAsUInt128();
    }

    private T Explained<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (AddedCodeException error)
        {
            var separator = error.Message.Contains('\n') ? '\n' : ' ';
            throw new AddedCodeException($"{Place}: {Step.Function.Name} failed.{separator}{error.Message}");
        }
    }

    private Message RequestOf(Func<string, CallInput?> valueOf, RandomKey key)
    {
        var arguments = ArgumentsOf(valueOf, key);
        List<string> texts = ["call", Step.Function.Name, Step.Kind.Returns];
        foreach (var (binding, value) in arguments)
            texts.AddRange([binding.Parameter.HasKeyword ? binding.Parameter.Name : "", value.Kind, value.Text]);

        var seed = CallInputs.Count(SeedOf(arguments, valueOf, key));
        return new(
            texts,
            [seed, CallInputs.Count(Step.Kind.ResultCount), .. arguments.Select(each => each.Value.Array)]
        );
    }

    private List<(Binding Binding, CallInput Value)> ArgumentsOf(Func<string, CallInput?> valueOf, RandomKey key)
    {
        List<(Binding, CallInput)> arguments = [];

        // A parameter at its default is not passed, unless a later argument goes by position.
        List<(Binding, CallInput)> heldBack = [];
        foreach (var binding in Step.Bindings)
        {
            var (parameter, variable) = binding;
            if (variable == "" && Step.Kind.SeesAll)
                CheckIsNoFurtherArray(parameter.Name, valueOf);

            var value = variable switch
            {
                "" => null,
                StepKind.Generator => CallInput.OfGenerator(key),
                StepKind.Prepared => CallInput.OfText(variable, Prepared!),
                _ => valueOf(variable),
            };

            var keepsDefault = value is null && (binding.Own?.IsDefaultIn(Values) ?? parameter.HasDefault);
            if (keepsDefault && parameter.HasKeyword)
                continue;

            heldBack.Add((binding, value ?? binding.Own?.In(Values) ?? Missing(variable, valueOf)));
            if (keepsDefault && binding.Own is not null)
                continue;

            arguments.AddRange(heldBack);
            heldBack.Clear();
        }

        return arguments;
    }

    // The metric would get its default, where its author may well expect the estimator's array.
    private static void CheckIsNoFurtherArray(string setting, Func<string, CallInput?> valueOf)
    {
        if (valueOf(setting) is null)
            return;
        throw new AddedCodeException(
            $"It has a default for {setting}, and the estimator returns {setting} too, so it is not clear which value "
                + "it should have. To get the estimator's, give it no default, or None. Otherwise rename one of them."
        );
    }

    private SentArray Missing(string variable, Func<string, CallInput?> valueOf)
    {
        if (!Step.Kind.SeesAll)
            return CallInputs.InPlaceOfMissing(variable);

        var offered = Step.Kind.OfferedTo(Step.Function);
        var further = valueOf(StepInputs.NamesOfFurtherArrays)!.Text;
        throw new AddedCodeException(
            $"It asks for {variable}, which this series does not have.{Names.Suggestion(offered, variable)} "
                + $"It can have: {string.Join(", ", offered)}{further}. Give it the default None to do without."
        );
    }

    // The same input gets the same random numbers, whichever worker takes it and whatever it did before.
    private uint SeedOf(
        List<(Binding Binding, CallInput Value)> arguments,
        Func<string, CallInput?> valueOf,
        RandomKey key
    )
    {
        if (Step.Kind.MainVariable is not { } main)
            return (uint)(key.Uniform(0) * uint.MaxValue);

        // A function that does not take Y or H must still get other random numbers in each trial.
        var hash = new XxHash32();
        if (arguments.All(each => each.Binding.Variable != main))
            Append(hash, [valueOf(main)!.Array]);

        // The values of its own parameters are left out, so that an ablation is paired.
        var inputs = arguments.Where(each => each.Binding.Own is null && each.Value.Kind == "");
        Append(hash, inputs.Select(each => each.Value.Array));
        return hash.GetCurrentHashAsUInt32();
    }
}
