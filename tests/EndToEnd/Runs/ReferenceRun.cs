namespace ThzRepro.Tests;

/// <summary>
/// Small experiments that together reach every kind of numerical code, and their run in another process, on one thread.
/// </summary>
public sealed class ReferenceRun : ToolTest
{
    internal const string Files = "nmse.toml ber.toml ase.toml";

    internal static readonly string[] Figures = ["nmse", "ber", "ase"];

    public ReferenceRun()
    {
        WriteExperiments(Scratch);
        Tool($"run {Files} --threads 1 --out out").InOwnProcess().Succeeds();
    }

    // The two arrays differ in size, and 72 measurements leave a remainder in the kernel's widest tiles.
    internal static void WriteExperiments(Scratch scratch)
    {
        scratch.Write(
            "nmse.toml",
            """
            rx_antennas = 8
            angles = "continuous"
            bl_iterations = 6
            focuss_iterations = 6
            amp_iterations = 3
            trials = 4
            sweep = { snr_db = [7.5] }

            [[series]]
            method = "bl"
            pilot_design = ["real", "complex"]

            [[series]]
            method = ["omp", "focuss", "amp-sbl", "gridless", "bcrlb", "crb"]

            [[series]]
            method = ["bl", "gridless"]
            adc_bits = 3
            """
        );
        foreach (var metric in new[] { "ber", "ase" })
        {
            scratch.Write(
                metric + ".toml",
                $$"""
                base = "nmse.toml"
                metric = "{{metric}}"
                series = [{ method = ["digital", "omp"] }]
                """
            );
        }
    }
}
