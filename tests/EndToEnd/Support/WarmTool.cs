using System.Reflection;
using System.Text;

namespace ThzRepro.Tests;

/// <summary>
/// Calls the tool's Main in the tests' own process. A new process spends a second on loading code, which is many times
/// the work of a small experiment.
/// </summary>
internal static class WarmTool
{
    private static readonly MethodInfo Main = Assembly.Load("thzrepro").EntryPoint;

    // A process has only one working folder, so the calls take turns.
    private static readonly Lock Turn = new();

    private static readonly Capture Output = new();
    private static readonly Capture Errors = new();

    static WarmTool()
    {
        Environment.SetEnvironmentVariable("THZREPRO_PYTHON", Needs.Python);
        Console.SetOut(Output);
        Console.SetError(Errors);
    }

    public static Outcome Run(string[] arguments, string folder)
    {
        lock (Turn)
        {
            Environment.CurrentDirectory = folder;
            try
            {
                var call = Task.Factory.StartNew(() => Call(arguments), TaskCreationOptions.LongRunning);
                Patience.Until(() => call.IsCompleted);
                return call.Result;
            }
            finally
            {
                Environment.CurrentDirectory = AppContext.BaseDirectory;
            }
        }
    }

    private static Outcome Call(string[] arguments)
    {
        var output = Output.Begin();
        var errors = Errors.Begin();
        var status = (int)Main.Invoke(null, [arguments]);
        return new(status, output.ToString().ReplaceLineEndings("\n"), errors.ToString().ReplaceLineEndings("\n"));
    }

    /// <summary>Keeps what a call and its threads write, and drops what other tests write meanwhile.</summary>
    private sealed class Capture : TextWriter
    {
        private readonly AsyncLocal<StringBuilder> text = new();

        public override Encoding Encoding => Encoding.UTF8;

        public StringBuilder Begin() => text.Value = new();

        public override void Write(char value) => text.Value?.Append(value);
    }
}
