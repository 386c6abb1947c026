using System.Collections.Concurrent;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class WorkerLifeTests : IDisposable
{
    // Each of these writes its process's number to the file that MARK names, and then never returns.
    private const string EndlessPython =
        "print(os.getpid(), file=open(os.environ['MARK'], 'w'), flush=True); sum(iter(int, 1))";
    private const string EndlessOctave = "dlmwrite(getenv('MARK'), getpid(), 'precision', 12); while true, end";

    // A program that calls the estimator, and that stops on Ctrl-C as the tool does.
    private const string Host = """
        open System
        open System.Threading
        open ThzRepro
        IO.File.WriteAllText("host", string Environment.ProcessId)
        let stop = new CancellationTokenSource()
        Console.CancelKeyPress.Add(fun press -> press.Cancel <- true; stop.Cancel())
        let added = Reflection.Assembly.LoadFrom(fsi.CommandLineArgs[1]).GetType("ThzRepro.Figures.AddedCode")
        let load = added.GetMethod("Load", [| typeof<string>; typeof<Action<string>>; typeof<CancellationToken> |])
        let code = load.Invoke(null, [| fsi.CommandLineArgs[2]; Action<string>(eprintfn "%s"); stop.Token |])
        let parts = added.GetProperty("Parts").GetValue(code)
        let estimator = parts.GetType().GetProperty("Estimator").GetValue(parts) :?> Method
        try estimator.Estimate(Scenario.SystemII.Draw(1L, 0).Observation) |> ignore
        with :? OperationCanceledException -> printf "stopped"
        (code :?> IDisposable).Dispose()
        """;

    private readonly UserFolder user = new();

    public WorkerLifeTests() => user.Variables["MARK"] = Mark;

    private string Mark => user.Files["mark"];

    private bool IsInLoop => File.Exists(Mark) && File.ReadAllText(Mark).EndsWith('\n');

    public void Dispose() => user.Dispose();

    [TheoryWith(Need.Python, Need.Octave, Need.Linux)]
    [InlineData("mine.py", "return np.full((16, 16), os.getpid())")]
    [InlineData("mine.m", "H = getpid() * ones(16);")]
    public void There_is_at_most_one_worker_for_each_thread_until_they_are_disposed_of(string file, string body)
    {
        var code = user.Load(user.WriteEstimator(file, body));
        var workers = new ConcurrentBag<int>();

        Parallel.For(0, 300, new() { MaxDegreeOfParallelism = 3 }, _ =>
            workers.Add((int)code.Parts.Estimator.Estimate(UserFolder.Pilots).Matrix[0, 0].Real)
        );

        Assert.InRange(workers.Distinct().Count(), 1, 3);
        Assert.All(workers.Distinct(), worker => Assert.True(IsAlive(worker)));
        code.Dispose();
        Assert.DoesNotContain(workers.Distinct(), IsAlive);
        Assert.Empty(user.Said);
    }

    [TheoryWith(Need.Python, Need.Octave, Need.Linux)]
    [InlineData("mine.py", EndlessPython)]
    [InlineData("mine.m", EndlessOctave)]
    public async Task A_stop_ends_a_call_that_hangs(string file, string body)
    {
        var method = user.Estimator(file, body);
        var call = Task.Factory.StartNew(() => method.Estimate(UserFolder.Pilots), TaskCreationOptions.LongRunning);
        Patience.Until(() => IsInLoop || call.IsCompleted);

        await user.Stop.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => call);
        Assert.False(IsAlive(MarkedWorker()));
        Assert.Empty(user.Said);
    }

    [TheoryWith(Need.Python, Need.Octave, Need.Linux)]
    [InlineData("mine.py", EndlessPython, "KILL", "")]
    [InlineData("mine.m", EndlessOctave, "KILL", "")]
    [InlineData("mine.py", EndlessPython, "INT", "stopped")]
    [InlineData("mine.m", EndlessOctave, "INT", "stopped")]
    [Slow]
    public void A_signal_leaves_no_worker_and_no_file(string file, string body, string signal, string printed)
    {
        var temporary = Directory.CreateDirectory(user.Files["temporary"]).FullName;
        var command = HostOf(user.WriteEstimator(file, body)).With("TMPDIR", temporary);
        using var host = command.AsForegroundJob().Start();
        host.Await(() => IsInLoop);
        Assert.Single(Directory.GetDirectories(temporary, "thzrepro-*"));

        // The script runs in a child of the command, and a kill must hit that child alone.
        if (signal == "KILL")
            Command.Shell("kill -KILL $(cat host)").In(user.Files.Folder).Succeeds();
        else
            host.Signal(signal);

        Assert.Equal(printed, host.Finish().Text.Trim());
        Patience.Until(() => !IsAlive(MarkedWorker()));
        Patience.Until(() => Directory.GetDirectories(temporary, "thzrepro-*").Length == 0);
        Assert.Equal(4, Directory.GetFiles(user.Files.Folder).Length);
    }

    [FactWith(Need.Octave)]
    [Slow]
    public void A_file_of_the_same_name_in_the_working_folder_does_not_run_in_silence()
    {
        user.WriteEstimator("mine.m", "H = ones(16);");
        var other = user.WriteEstimator("other/mine.m", "H = zeros(16);");

        Assert.Contains("would run in place of", HostOf(other).Run().Text);
    }

    // A process that has ended stays listed, without a command line, until its parent asks for its status.
    private static bool IsAlive(int process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/cmdline") != "";
        }
        catch (IOException)
        {
            return false;
        }
    }

    private Command HostOf(string file)
    {
        var script = user.Files.Write("host.fsx", Host);
        var core = typeof(Scenario).Assembly.Location;
        var figures = typeof(AddedCode).Assembly.Location;
        var command = Command.Dotnet("fsi", $"-r:{core}", script, figures, file).In(user.Files.Folder);
        return command.With("THZREPRO_PYTHON", Needs.Python).With("MARK", Mark);
    }

    private int MarkedWorker() => int.Parse(File.ReadAllText(Mark), provider: null);
}
