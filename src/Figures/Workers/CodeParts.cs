using System.Collections.Concurrent;

namespace ThzRepro.Figures;

/// <summary>A user's steps as the parts that a trial runs. They are made as a program in C# would make them.</summary>
/// <remarks>
/// A call throws <see cref="AddedCodeException"/> when the code fails, and <see cref="OperationCanceledException"/>
/// after a stop.
/// </remarks>
internal sealed class CodeParts
{
    private const string RenameAdvice = "The name is that of the file or function, so rename that.";

    private readonly ConcurrentDictionary<UInt128, Lazy<string>> prepared = [];
    private readonly Dictionary<string, string> faults;
    private readonly string name;
    private readonly string place;
    private readonly Func<Message, Message> ask;

    /// <exception cref="AddedCodeException">The name is not allowed for these steps.</exception>
    public CodeParts(
        string name,
        IReadOnlyList<Step> steps,
        (string Place, Func<Message, Message> Ask) code,
        IReadOnlyDictionary<string, string>? faults = null
    )
    {
        this.name = name;
        (place, ask) = code;
        this.faults = faults?.ToDictionary() ?? [];
        Steps = steps;
        Estimator = PartOf<Method>(StepKind.Estimator, EstimatorOf, Method.FromParameters, Method.FromTraining);
        Design = PartOf<TransceiverDesign>(
            StepKind.Design,
            DesignOf,
            TransceiverDesign.FromParameters,
            TransceiverDesign.FromTraining
        );
        Beams = PartOf<TrainingBeams>(
            StepKind.Beams,
            BeamsOf,
            TrainingBeams.FromParameters,
            TrainingBeams.FromTraining
        );
        Source = PartOf<ChannelSource>(StepKind.Channel, SourceOf, ChannelSource.FromParameters);
        Metric = PartOf<Metric>(StepKind.Metric, MetricOf, Metric.FromParameters);
    }

    public IReadOnlyList<Step> Steps { get; }

    public Method? Estimator { get; }

    public TransceiverDesign? Design { get; }

    public TrainingBeams? Beams { get; }

    public ChannelSource? Source { get; }

    public Metric? Metric { get; }

    /// <summary>Whether its estimator gets one slice at a time, with white noise.</summary>
    public bool EstimatesSlices => Steps.Any(step => step.Kind == StepKind.Estimator && !step.Function.IsJoint);

    /// <summary>Why a function cannot be its step, by the key that would name it.</summary>
    public IReadOnlyDictionary<string, string> Faults => faults;

    private T? PartOf<T>(
        StepKind kind,
        Func<CodeCall, T> make,
        Func<Parameters, Func<Parameters, T>, T> fromParameters,
        Func<string, Func<TrainingSet, T>, T>? fromTraining = null
    )
        where T : class
    {
        if (Steps.FirstOrDefault(step => step.Kind == kind) is not { } step)
            return null;

        T For(Parameters values)
        {
            var call = new CodeCall(step, place, ask) { Values = values };
            return step.Preparation is null || fromTraining is null
                ? make(call)
                : fromTraining(name, training => make(call.Trained(training, prepared)));
        }

        try
        {
            var defaults = step.Parameters.Aggregate(Parameters.None, (others, own) => own.AddTo(others));
            return step.Parameters.Count == 0 ? For(defaults) : fromParameters(defaults, For);
        }
        catch (BadInputException refusal)
        {
            // The core refuses the name of a built-in part, but cannot tell the user where the name came from.
            var message = $"{refusal.Message} {RenameAdvice}";
            if (kind.Key is null || Steps.Count == 1)
                throw new AddedCodeException(message);
            faults[kind.Key] = $"{place}: {message}";
            return null;
        }
    }

    private Method EstimatorOf(CodeCall call)
    {
        ChannelEstimate Estimate(Observation pilots) =>
            call.Run(
                variable => CallInputs.Of(pilots, variable),
                pilots.Key,
                reply => CallResults.Estimate(reply, pilots)
            );

        return call.Step.Function.IsJoint
            ? Method.FromJointEstimator(name, Estimate)
            : Method.FromEstimatorWithArrays(name, Estimate);
    }

    private TransceiverDesign DesignOf(CodeCall call)
    {
        var isJoint = call.Step.Function.IsJoint;
        Transceiver[] Run(DesignProblem problem) =>
            call.Run(
                variable => CallInputs.Of(problem, variable, isJoint),
                problem.Key,
                reply => CallResults.Transceivers(reply, problem)
            );

        return isJoint
            ? TransceiverDesign.FromJointFunction(name, Run)
            : TransceiverDesign.FromFunction(name, problem => Run(problem)[0]);
    }

    private TrainingBeams BeamsOf(CodeCall call) =>
        TrainingBeams.FromFunction(name, (end, key) =>
            call.Run(variable => StepInputs.Of(end, variable), key, reply => CallResults.Beams(reply, end))
        );

    private ChannelSource SourceOf(CodeCall call) =>
        ChannelSource.FromFunction(name, (layout, key) =>
            call.Run(variable => StepInputs.Of(layout, variable), key, reply => CallResults.Channel(reply, layout))
        );

    private Metric MetricOf(CodeCall call)
    {
        var scale = call.Step.Scale;
        var label = scale == MetricScale.Decibels ? $"{name} (dB)" : name;
        return Metric.FromFunction(name, label, scale, trial =>
            call.Run(variable => StepInputs.Of(trial, variable), trial.Key, CallResults.Number)
        );
    }
}
