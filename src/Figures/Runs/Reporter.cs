using System.Diagnostics;

namespace ThzRepro.Figures;

/// <summary>
/// Tells the user what is going on. There is one line of progress. On a terminal it is overwritten, and in a log it is
/// repeated ever more rarely, up to once a minute. Several threads may use it.
/// </summary>
internal sealed class Reporter(TextWriter writer, bool terminal = false)
{
    private const double SecondsBetweenTerminalUpdates = 1;
    private const double MostSecondsBetweenLogLines = 60;
    private const double SecondsOfSilence = 5;
    private const int MillisecondsBetweenLooks = 100;

    // After a stop, the work gets this long to end by itself.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(0.5);

    private readonly Lock gate = new();
    private readonly HashSet<string> said = [];
    private readonly Stopwatch sinceStart = Stopwatch.StartNew();
    private readonly Stopwatch sinceLastLine = Stopwatch.StartNew();
    private readonly Stopwatch sinceLastNews = Stopwatch.StartNew();

    // What the work is doing, or null if something has been said since.
    private Func<string>? describeProgress;

    // The length of the progress line on the terminal. The next line must be as long, to cover it.
    private int progressLength;

    public static Reporter StandardError => new(Console.Error, !Console.IsErrorRedirected);

    /// <summary>Takes the routine lines in place of the writer, if they are not to be shown.</summary>
    public Action<string>? KeepNote { get; init; }

    /// <summary>A time in seconds up to 90 s, in minutes up to 90 min, and in hours beyond that.</summary>
    public static string Duration(double seconds) =>
        seconds switch
        {
            < 90 => FormattableString.Invariant($"{Math.Ceiling(seconds)} s"),
            < 90 * 60 => FormattableString.Invariant($"{seconds / 60:F0} min"),
            _ => FormattableString.Invariant($"{seconds / 3600:F1} h"),
        };

    public void Say(string line)
    {
        lock (gate)
        {
            writer.WriteLine(progressLength > 0 ? OverProgress(line) : line);
            progressLength = 0;
            describeProgress = null;
            sinceLastLine.Restart();
            sinceLastNews.Restart();
        }
    }

    /// <summary>Says a routine line, such as every run has.</summary>
    public void Note(string line) => (KeepNote ?? Say)(line);

    /// <summary>Says a line, unless it has been said in this way before.</summary>
    public void SayOnce(string line)
    {
        lock (gate)
        {
            if (said.Add(line))
                Say(line);
        }
    }

    /// <summary>Gives each warning once.</summary>
    public void Warn(string warning) => SayOnce("warning: " + warning);

    /// <summary>Sets what the line of progress says. The text is made only when it is shown.</summary>
    public void Progress(Func<string> describe)
    {
        lock (gate)
        {
            describeProgress = describe;
            sinceLastNews.Restart();
        }
    }

    /// <summary>Wipes the progress off the terminal, so that the standard output starts on an empty line.</summary>
    public void ClearProgress()
    {
        lock (gate)
        {
            if (progressLength > 0)
                writer.Write(OverProgress("") + "\r");
            progressLength = 0;
            describeProgress = null;
            sinceLastLine.Restart();
        }
    }

    /// <summary>
    /// Shows progress until the work ends. The core cannot be interrupted, and one estimate may take minutes. So work
    /// that does not heed a stop is left behind.
    /// </summary>
    /// <exception cref="OperationCanceledException">The work was left behind.</exception>
    public void WaitFor(Task work, CancellationToken stop)
    {
        while (!work.IsCompleted && !stop.IsCancellationRequested)
        {
            lock (gate)
                ShowProgressIfDue();
            Task.WaitAny([work], MillisecondsBetweenLooks, CancellationToken.None);
        }

        Task.WaitAny([work], TimeToStop);
        if (!work.IsCompleted)
            throw new OperationCanceledException(stop);
    }

    private void ShowProgressIfDue()
    {
        var age = sinceStart.Elapsed.TotalSeconds;
        var intervalInLog = Math.Clamp(age / 2, SecondsOfSilence, MostSecondsBetweenLogLines);
        if (sinceLastLine.Elapsed.TotalSeconds < (terminal ? SecondsBetweenTerminalUpdates : intervalInLog))
            return;

        var line = describeProgress?.Invoke();
        if (sinceLastNews.Elapsed.TotalSeconds >= SecondsOfSilence)
        {
            var life = $"Still working after {Duration(age)}, in {MemoryText.Of(Environment.WorkingSet)}.";
            line = line is null ? life : $"{line}. {life}";
        }

        if (line is null)
            return;
        writer.Write(terminal ? OverProgress(line) : line + writer.NewLine);
        progressLength = terminal ? line.Length : 0;
        sinceLastLine.Restart();
    }

    private string OverProgress(string line) => "\r" + line.PadRight(progressLength);
}
