using System.Collections.Concurrent;
using System.ComponentModel;

namespace ThzRepro.Tests;

/// <summary>What a test needs beyond the .NET SDK. A test whose need is not met is skipped, with the reason.</summary>
public enum Need
{
    /// <summary>The HITRAN files in ../shared.</summary>
    Hitran,

    /// <summary>The CDL tables and the ray-traced scenes in ../shared.</summary>
    Channels,

    /// <summary>The ITU's validation rows in ../shared.</summary>
    Reference,

    /// <summary>Python with NumPy, SciPy and h5py.</summary>
    Python,

    Octave,

    /// <summary>Signals, a POSIX shell and the GNU C library.</summary>
    Linux,

    Git,

    /// <summary>pdflatex with PGFPlots, and pdftotext.</summary>
    Latex,

    /// <summary>The right to mount a tiny file system that only one process and its children see.</summary>
    Mount,

    /// <summary>A running Slurm cluster for the tests, which .ci/run starts.</summary>
    Slurm,

    /// <summary>A fresh Python environment with the wheel in it, which .ci/run makes.</summary>
    Wheel,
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

    /// <summary>Why a test with these needs must be skipped, or null if it can run.</summary>
    public static string Missing(Need[] needs)
    {
        var reasons = needs.Select(need => Reasons.GetOrAdd(need, ReasonToSkip));
        return reasons.FirstOrDefault(reason => reason is not null);
    }

    private static string ReasonToSkip(Need need) =>
        need switch
        {
            Need.Hitran when !HasHitran() => "needs the HITRAN files in ../shared",
            Need.Channels when !HasChannels() => "needs the channels in ../shared",
            Need.Reference when !HasReference() => "needs the reference values in ../shared",
            Need.Python when !HasPython() => "needs Python with NumPy, SciPy and h5py",
            Need.Octave when !Runs("octave-cli", "--version") => "needs Octave",
            Need.Linux when !OperatingSystem.IsLinux() => "needs Linux",
            Need.Git when !Runs("git", "--version") => "needs git",
            Need.Latex when !HasLatex() => "needs pdflatex with PGFPlots, and pdftotext",
            Need.Mount when !MayMount() => "needs the right to mount a tmpfs in a namespace of its own",
            Need.Slurm when !HasSlurm() => "needs the Slurm cluster that .ci/run starts",
            Need.Wheel when !HasWheel() => "needs the wheel that .ci/run installs",
            _ => null,
        };

    private static bool HasHitran() => Directory.Exists(Path.Combine(Checkout.Shared, "hitran"));

    private static bool HasChannels() => Directory.Exists(Path.Combine(Checkout.Shared, "channels"));

    private static bool HasReference() => Directory.Exists(Path.Combine(Checkout.Shared, "reference"));

    private static bool HasPython() => Runs(Python, "-c", "import numpy, scipy, h5py");

    private static bool HasLatex() =>
        Runs("pdflatex", "--version") && Runs("kpsewhich", "pgfplotstable.sty") && Runs("pdftotext", "-v");

    private static bool MayMount() => Runs("unshare", "-rm", "mount", "-t", "tmpfs", "tmpfs", Path.GetTempPath());

    private static bool HasSlurm() => Environment.GetEnvironmentVariable("THZREPRO_TEST_SLURM") == "1";

    private static bool HasWheel() => Environment.GetEnvironmentVariable("THZREPRO_TEST_WHEEL") is not null;

    private static bool Runs(string program, params string[] arguments)
    {
        try
        {
            return new Command(program, arguments).Run().Status == 0;
        }
        catch (Win32Exception)
        {
            // The program is not installed.
            return false;
        }
    }
}
