using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace ThzRepro.Figures;

/// <summary>
/// Computes trials on several threads. The threads share the pieces of a trial, so they stay busy to the end, and a
/// stop takes effect soon.
/// </summary>
internal sealed class TrialPool(int threads, Reporter reporter, CancellationToken stop)
{
    public const int MostThreads = 1024;

    // The first moments go to loading and compiling code, so they say nothing about the time that is left.
    private const double LeastSecondsForForecast = 3;

    public static int DefaultThreads => Math.Min(Environment.ProcessorCount, MostThreads);

    public int Threads { get; } = Require.Between(threads, 1, MostThreads, "threads");

    /// <summary>The seconds that later figures are expected to take, for the time that is left.</summary>
    public double SecondsAfterThis { get; set; }

    /// <summary>Runs a function on every item, and passes on the first failure as it was thrown.</summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> work)
    {
        using var queue = items.GetEnumerator();
        var gate = new Lock();
        ExceptionDispatchInfo? failure = null;

        var workers = new Task[Threads];
        for (var index = 0; index < workers.Length; index++)
            workers[index] = Task.Factory.StartNew(Drain, TaskCreationOptions.LongRunning);
        reporter.WaitFor(Task.WhenAll(workers), giveUp: CancellationToken.None);
        failure?.Throw();
        stop.ThrowIfCancellationRequested();

        void Drain()
        {
            try
            {
                while (TryTake(out var item))
                    work(item);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        bool TryTake(out T item)
        {
            lock (gate)
            {
                var hasMore = failure is null && !stop.IsCancellationRequested && queue.MoveNext();
                item = hasMore ? queue.Current : default!;
                return hasMore;
            }
        }
    }

    /// <summary>Computes parts of a job's trials.</summary>
    public void Run(Job job, IReadOnlyList<TrialPart> parts)
    {
        var gate = new Lock();
        var clock = Stopwatch.StartNew();
        var allPoints = parts.Sum(part => (long)part.Points.Count);
        var pointsDone = 0L;
        var trialsDone = 0;

        ForEach(parts.SelectMany(part => Piece.AllOf(job, part)), piece =>
        {
            var samples = piece.Compute();
            lock (gate)
            {
                foreach (var ((owner, point), sample) in piece.Points.Zip(samples))
                    owner.Add(point, sample);
                pointsDone += piece.Points.Count(entry => entry.Owner == piece.Lead);
                if (piece.Lead.IsFinished)
                    trialsDone++;

                if (job.ShowsProgress)
                    reporter.Progress(DescribeProgress);
            }
        });

        string DescribeProgress()
        {
            var count = $"{job.Name}: {trialsDone} of {parts.Count} trials";
            var seconds = clock.Elapsed.TotalSeconds;
            if (seconds < LeastSecondsForForecast)
                return count;
            return $"{count}, {TimeLeft(seconds * (allPoints - pointsDone) / pointsDone)}";
        }
    }

    private string TimeLeft(double seconds)
    {
        var forThisFigure = $"{Reporter.Duration(seconds)} left";
        if (SecondsAfterThis == 0)
            return forThisFigure;
        return $"{forThisFigure} (about {Reporter.Duration(seconds + SecondsAfterThis)} in all)";
    }
}
