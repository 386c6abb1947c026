using System.Diagnostics;

namespace ThzRepro.Figures;

/// <summary>
/// Tells the user what is going on. On a terminal, each line of progress overwrites the last. In a log, progress gets a
/// new line every few seconds. Several threads may use it.
/// </summary>
internal sealed class Reporter(TextWriter writer, bool terminal = false)
{
    private const double SecondsBetweenTerminalUpdates = 0.25;
    private const double SecondsBetweenLogLines = 4;
    private const double SecondsOfSilence = 5;
    private const int MillisecondsBetweenLooks = 100;

    private readonly Lock gate = new();
    private readonly HashSet<string> said = [];
    private readonly Stopwatch sinceStart = Stopwatch.StartNew();
    private readonly Stopwatch sinceLastLine = Stopwatch.StartNew();

    // The progress that was shown last, or null if something has been said since.
    private string? lastProgress;

    // The length of the progress line on the terminal. The next line must be as long, to cover it.
    private int progressLength;

    public static Reporter StandardError => new(Console.Error, !Console.IsErrorRedirected);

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
            lastProgress = null;
            sinceLastLine.Restart();
        }
    }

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

    /// <summary>Shows progress, unless a line was shown a moment ago. The text is made only if it is shown.</summary>
    public void Progress(Func<string> describe)
    {
        lock (gate)
        {
            var interval = terminal ? SecondsBetweenTerminalUpdates : SecondsBetweenLogLines;
            if (sinceLastLine.Elapsed.TotalSeconds < interval)
                return;

            lastProgress = describe();
            ShowProgress(lastProgress);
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
            sinceLastLine.Restart();
        }
    }

    /// <summary>Waits until the work ends or the wait is given up. While the work is silent, this shows life.</summary>
    public void WaitFor(Task work, CancellationToken giveUp)
    {
        while (!work.IsCompleted && !giveUp.IsCancellationRequested)
        {
            BreakSilence();
            Task.WaitAny([work], MillisecondsBetweenLooks, CancellationToken.None);
        }
    }

    private void BreakSilence()
    {
        lock (gate)
        {
            if (sinceLastLine.Elapsed.TotalSeconds < SecondsOfSilence)
                return;

            var time = Duration(sinceStart.Elapsed.TotalSeconds);
            var life = $"Still working after {time}, in {MemoryText.Of(Environment.WorkingSet)}.";
            ShowProgress(lastProgress is null ? life : $"{lastProgress}. {life}");
        }
    }

    private void ShowProgress(string line)
    {
        sinceLastLine.Restart();
        if (terminal)
        {
            writer.Write(OverProgress(line));
            progressLength = line.Length;
        }
        else
        {
            writer.WriteLine(line);
        }
    }

    private string OverProgress(string line) => "\r" + line.PadRight(progressLength);
}
