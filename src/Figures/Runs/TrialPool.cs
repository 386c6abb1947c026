using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace ThzRepro.Figures;

/// <summary>
/// Computes trials on several threads. The threads share the pieces of a trial, so they stay busy to the end.
/// </summary>
internal sealed class TrialPool(int threads, Reporter reporter, CancellationToken stop)
{
    public const int MostThreads = 1024;

    public static int DefaultThreads => Math.Min(Environment.ProcessorCount, MostThreads);

    public int Threads { get; } = Require.Between(threads, 1, MostThreads, "threads");

    /// <summary>The seconds that later figures are expected to take, for the time that is left.</summary>
    public double SecondsAfterThis { get; set; }

    /// <summary>Runs a function on every item, and passes on the first failure as it was thrown.</summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> work) => ForEach(items, work, Threads);

    /// <summary>The threads that share a job's trials.</summary>
    public int ThreadsFor(Job job) => job.IsTimed ? 1 : Threads;

    private void ForEach<T>(IEnumerable<T> items, Action<T> work, int threadCount)
    {
        // Each thread that walks through this queue takes the next item that no other has taken.
        var queue = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering).GetDynamicPartitions();
        ExceptionDispatchInfo? failure = null;

        var workers = new Task[threadCount];
        for (var index = 0; index < workers.Length; index++)
            workers[index] = Task.Factory.StartNew(Drain, TaskCreationOptions.LongRunning);
        reporter.WaitFor(Task.WhenAll(workers), stop);
        failure?.Throw();
        stop.ThrowIfCancellationRequested();

        void Drain()
        {
            try
            {
                foreach (var item in queue.TakeWhile(_ => failure is null && !stop.IsCancellationRequested))
                    work(item);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }

    /// <summary>Computes parts of a job's trials.</summary>
    public void Run(Job job, IReadOnlyList<TrialPart> parts)
    {
        var gate = new Lock();
        var clock = Stopwatch.StartNew();
        var trialsDone = 0;
        var isOver = false;

        ShowProgress();
        try
        {
            var pieces = parts.SelectMany(part => Piece.AllOf(job, part));
            ForEach(pieces, piece => Keep(piece, piece.Compute()), ThreadsFor(job));
        }
        finally
        {
            lock (gate)
                isOver = true;
        }

        void Keep(Piece piece, List<Sample> samples)
        {
            lock (gate)
            {
                // A piece that a stop has left behind must not reach a store that is closed.
                if (isOver)
                    return;

                foreach (var ((owner, point), sample) in piece.Points.Zip(samples))
                    owner.Add(point, sample);
                if (piece.Lead.IsFinished)
                    trialsDone++;
                ShowProgress();
            }
        }

        void ShowProgress() => reporter.Progress(() => $"{job.Name}: {job.Purpose ?? Count(trialsDone)}");

        // The pieces of a trial differ widely in their cost, so only whole trials tell the time that is left.
        string Count(int done)
        {
            var count = $"{done} of {Plural.Of(parts.Count, "trial")}";
            if (done == 0)
                return count;

            var left = clock.Elapsed.TotalSeconds * (parts.Count - done) / done;
            var inAll = SecondsAfterThis == 0 ? "" : $" (about {Reporter.Duration(left + SecondsAfterThis)} in all)";
            return $"{count}, {Reporter.Duration(left)} left{inAll}";
        }
    }

    /// <summary>Computes single samples, to check stored ones against. They are not stored.</summary>
    public Dictionary<SamplePlace, Sample> Recompute(string name, Plan plan, IEnumerable<SamplePlace> places)
    {
        var computed = new Dictionary<SamplePlace, Sample>();
        void Keep(TrialPart part, Sample[] samples)
        {
            foreach (var point in part.Points)
                computed[new(part.Trial, point)] = samples[point];
        }

        var pointsOfTrial = places.GroupBy(place => place.Trial, place => place.Point);
        var parts = pointsOfTrial.Select(points => new TrialPart(points.Key, [.. points]));
        Run(new Job(name, plan, Keep) { Purpose = "checking a sample of the trials" }, [.. parts]);
        return computed;
    }
}
