using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>What another program has printed, and its exit status.</summary>
internal sealed record ProgramAnswer(int Status, string Output, string Errors)
{
    /// <summary>Runs a program to its end. The answer is null if the program is not installed.</summary>
    public static ProgramAnswer? To(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = true;
        command.RedirectStandardError = true;
        command.StandardOutputEncoding = Encoding.UTF8;
        try
        {
            using var process = Process.Start(command)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
