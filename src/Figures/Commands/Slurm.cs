using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Talks to Slurm through its own commands.</summary>
internal static partial class Slurm
{
    /// <summary>The most jobs in an array, on a cluster that has not changed the limit.</summary>
    public const int UsualMaxArraySize = 1001;

    private const string ArrayOption = "--array";
    private const string ShortArrayOption = "-a";
    private const string ArrayVariable = "SBATCH_ARRAY_INX";

    /// <summary>The cluster's limit on the jobs in an array, or null if it does not say.</summary>
    public static int? MaxArraySize()
    {
        var answer = ProgramAnswer.To(new ProcessStartInfo("scontrol", ["show", "config"]));
        var match = MaxArraySizeLine().Match(answer?.Output ?? "");
        return match.Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>The options without one that makes a job array, in any of the forms that sbatch takes.</summary>
    public static List<string> WithoutArray(IReadOnlyList<string> options)
    {
        var kept = new List<string>();
        for (var index = 0; index < options.Count; index++)
        {
            var option = options[index];

            // A long option may be cut short, as in --arr.
            var name = option.Split('=')[0];
            var isLongForm = name.Length >= "--ar".Length && ArrayOption.StartsWith(name, StringComparison.Ordinal);
            var isShortForm = option.StartsWith(ShortArrayOption, StringComparison.Ordinal);
            var hasValueAfterIt = option == ShortArrayOption || (isLongForm && option == name);
            if (hasValueAfterIt)
                index++;
            else if (!isLongForm && !isShortForm)
                kept.Add(option);
        }

        return kept;
    }

    /// <summary>Sends a script that lies in a folder, and returns the job's number.</summary>
    /// <exception cref="WorkFailedException">There is no sbatch, or it refused the job.</exception>
    public static string Submit(string folder, string script, IEnumerable<string> options)
    {
        var command = new ProcessStartInfo("sbatch", ["--parsable", .. options, script]) { WorkingDirectory = folder };

        // This variable would override the scripts, and turn the merge into an array too.
        command.Environment.Remove(ArrayVariable);
        var answer = ProgramAnswer.To(command)
            ?? throw new WorkFailedException(
                "sbatch was not found. Run this on a Slurm cluster's login node, or use --print to see the scripts."
            );

        // The last line is "JOB" or "JOB;CLUSTER".
        var job = answer.Output.Trim().Split('\n')[^1].Split(';')[0];
        if (answer.Status != 0 || job == "")
            throw new WorkFailedException($"sbatch did not take {script}: {answer.Errors.Trim()}");
        return job;
    }

    [GeneratedRegex(@"^MaxArraySize\s*=\s*([0-9]{1,9})\b", RegexOptions.Multiline)]
    private static partial Regex MaxArraySizeLine();
}
