using System.Diagnostics;

namespace ThzRepro.Figures;

/// <summary>A part of a trial whose pieces are being computed.</summary>
internal sealed class PendingTrial(Job job, TrialPart part)
{
    private readonly Sample[] samples = new Sample[job.Plan.Points.Count];
    private int pointsDone;

    public Job Job { get; } = job;

    public int Trial => part.Trial;

    public bool IsFinished => pointsDone == part.Points.Count;

    /// <summary>Takes one point's sample, and hands the part to its job once it has all.</summary>
    public void Add(int point, Sample sample)
    {
        samples[point] = sample;
        pointsDone++;
        if (IsFinished)
            Job.Finished(part, samples);
    }
}

/// <summary>Points of one trial that share an estimate. They may belong to several jobs.</summary>
internal sealed record Piece(IReadOnlyList<(PendingTrial Owner, int Point)> Points)
{
    /// <summary>The trial of the running job, whose points come first.</summary>
    public PendingTrial Lead => Points[0].Owner;

    /// <summary>Splits a part of a trial into pieces, and gives each the passengers that can use it.</summary>
    public static IEnumerable<Piece> AllOf(Job job, TrialPart part)
    {
        var lead = new PendingTrial(job, part);
        var entries = part.Points.Select(point => (Piece: job.Plan.PieceOf(point), Owner: lead, Point: point)).ToList();
        foreach (var passenger in job.PassengersOf(part))
        {
            var owner = new PendingTrial(passenger.Job, passenger.Part);
            foreach (var point in passenger.Part.Points)
                entries.Add((passenger.PieceOfPoint[point]!.Value, owner, point));
        }

        var groups = entries.GroupBy(entry => entry.Piece, entry => (entry.Owner, entry.Point));
        return groups.Select(group => new Piece([.. group]));
    }

    /// <summary>A sample for each of the points.</summary>
    /// <exception cref="TrialFailedException">A user's added code failed.</exception>
    /// <exception cref="WorkFailedException">An estimator or a metric gave no finite number.</exception>
    /// <exception cref="InsufficientMemoryException">The memory ran out. The message says at which point.</exception>
    public List<Sample> Compute()
    {
        var samples = new List<Sample>();
        try
        {
            var (begun, times) = Begin();
            foreach (var (owner, point) in Points)
            {
                var start = Stopwatch.GetTimestamp();
                samples.Add(owner.Job.IsTimed ? new(times.Estimate) : owner.Job.Plan.Measure(begun, point));
                owner.Job.Times?.Add(point, times with { Metric = SecondsSince(start) });
            }

            return samples;
        }
        catch (Exception error) when (error is AddedCodeException or BadInputException or ArithmeticException)
        {
            var (owner, point) = Points[samples.Count];
            if (Explained(error, owner, point) is { } explained)
                throw explained;
            throw;
        }
        catch (OutOfMemoryException error)
        {
            var (owner, point) = Points[Math.Min(samples.Count, Points.Count - 1)];
            var place = TrialFailedException.PlaceOf(owner.Job.Name, owner.Job.Plan, point, owner.Trial);
            throw new InsufficientMemoryException($"{place}: the memory ran out.", error);
        }
    }

    private static double SecondsSince(long start) => (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;

    // The core also refuses what added code returns, such as a precoder with too much power.
    private static Exception? Explained(Exception error, PendingTrial owner, int point)
    {
        var (name, plan, _) = owner.Job;
        var hasAddedCode = plan.Experiment.CodeHashes.Any(code => plan.Points[point].OwnParts.Contains(code.Name));
        if (hasAddedCode)
        {
            var failure = new TrialFailedException(name, plan, point, owner.Trial, error.Message);
            return owner.Job.IsFigure ? failure : new WorkFailedException(failure.Message);
        }

        var message = $"{name}, trial {owner.Trial}: {error.Message}";
        return error is ArithmeticException ? new WorkFailedException(message) : null;
    }

    // A measurement computes each step when it is first asked for. Asking for them here tells their times apart.
    private (Measurement Begun, StepTimes Times) Begin()
    {
        var plan = Lead.Job.Plan;
        var firstPoint = Points[0].Point;
        var begun = plan.Begin(Lead.Trial, firstPoint);
        if (!plan.Points[firstPoint].Estimates)
            return (begun, default);

        var start = Stopwatch.GetTimestamp();
        _ = begun.Observation;
        var draws = SecondsSince(start);

        start = Stopwatch.GetTimestamp();
        _ = begun.Estimate;
        return (begun, new StepTimes(draws, Estimate: SecondsSince(start), Metric: 0));
    }
}
