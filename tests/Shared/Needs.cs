using System.Collections.Concurrent;
using System.ComponentModel;

namespace ThzRepro.Tests;

/// <summary>What a test needs beyond the .NET SDK. A test whose need is not met is skipped, with the reason.</summary>
public enum Need
{
    /// <summary>The HITRAN files in ../shared.</summary>
    Hitran,

    /// <summary>Python with NumPy, SciPy and h5py.</summary>
    Python,

    Octave,

    /// <summary>Signals, a POSIX shell and the GNU C library.</summary>
    Linux,

    Git,

    /// <summary>The right to mount a tiny file system that only one process and its children see.</summary>
    Mount,

    /// <summary>A running Slurm cluster for the tests, which .ci/run starts.</summary>
    Slurm,
}

public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params Need[] needs) => Skip = Needs.Missing(needs);
}

public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(params Need[] needs) => Skip = Needs.Missing(needs);
}

internal static class Needs
{
    private static readonly ConcurrentDictionary<Need, string> Reasons = new();

    public static string Python { get; } = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    public static string Missing(Need[] needs) => needs.Select(need => Reasons.GetOrAdd(need, Check)).FirstOrDefault(reason => reason != null);

    private static string Check(Need need) => need switch
    {
        Need.Hitran when !Directory.Exists(Path.Combine(Checkout.Shared, "hitran")) => "needs the HITRAN files in ../shared",
        Need.Python when !Runs(Python, "-c", "import numpy, scipy, h5py") => "needs Python with NumPy, SciPy and h5py",
        Need.Octave when !Runs("octave-cli", "--version") => "needs Octave",
        Need.Linux when !OperatingSystem.IsLinux() => "needs Linux",
        Need.Git when !Runs("git", "--version") => "needs git",
        Need.Mount when !Runs("unshare", "-rm", "mount", "-t", "tmpfs", "tmpfs", Path.GetTempPath()) => "needs the right to mount a tmpfs in a namespace of its own",
        Need.Slurm when Environment.GetEnvironmentVariable("THZREPRO_TEST_SLURM") != "1" => "needs the Slurm cluster that .ci/run starts",
        _ => null,
    };

    private static bool Runs(string program, params string[] arguments)
    {
        try
        {
            return new Command(program, arguments).Run().Status == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
