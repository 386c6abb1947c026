using System.Diagnostics;
using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>Our times beside NumPy's, as ratios from one run, after checking that both sides give the same results.</summary>
internal static class Ratios
{
    private static readonly (string Label, string Ours, string Baseline)[] Pairs =
    [
        ("`bl`, real factors, against dense Woodbury", "bl real", "bl_dense_real"),
        ("`bl`, complex factors, against dense Woodbury", "bl complex", "bl_dense_complex"),
        ("`bl`, real factors, against the Kronecker form", "bl real", "bl_kronecker_real"),
        ("`bl`, complex factors, against the Kronecker form", "bl complex", "bl_kronecker_complex"),
        ("`omp` against dense", "omp", "omp_dense_real"),
        ("`focuss` against dense", "focuss", "focuss_dense_real"),
        ("`amp-sbl` against dense", "amp-sbl", "amp_dense_real"),
        ("real product, n = 576", "product real", "product_real"),
        ("complex product, n = 576", "product complex", "product_complex"),
    ];

    public static void Print()
    {
        var folder = Directory.CreateTempSubdirectory("thzrepro-");
        try
        {
            WriteProblems(Path.Combine(folder.FullName, "problems.npz"));

            // OpenBLAS may misjudge the processor, and some of its kernels crash. Each is tried in its own process.
            var probes = Pairs.Where(pair => pair.Baseline is "product_complex" or "bl_kronecker_complex").ToArray();
            var kernels = new[] { null, "SkylakeX", "Haswell" }.Select(kernel => (Name: kernel, Seconds: NumPy(folder.FullName, kernel, probes))).Where(kernel => kernel.Seconds is not null).ToArray();
            var (best, theirs) = kernels.OrderBy(kernel => kernel.Seconds![^1]).Select(kernel => (kernel.Name, Seconds: NumPy(folder.FullName, kernel.Name, Pairs))).FirstOrDefault(kernel => kernel.Seconds is not null);
            if (theirs is null)
                throw new InvalidOperationException("No NumPy baseline finished with our results. It needs python3 with NumPy and SciPy.");

            var ours = Workloads.Measure();
            Console.WriteLine($"OpenBLAS kernel: {best ?? "its own choice"}. Both sides agree to 1e-8.\n\n| | ours, ms | NumPy, ms | ratio |\n| --- | --- | --- | --- |");
            foreach (var (pair, seconds) in Pairs.Zip(theirs))
                Console.WriteLine($"| {pair.Label} | {1e3 * ours[pair.Ours]:G3} | {1e3 * seconds:G4} | {seconds / ours[pair.Ours]:G3} |");
            Console.WriteLine($"\n`mbl` with 20 blocks takes {ours["mbl 20"] / ours["bl real"]:F2} times as long as `bl`.");
            foreach (var rays in new[] { 1, 3 })
                Console.WriteLine($"`gridless` at rays = {rays} takes {1e3 * ours[$"gridless {rays}"]:F1} ms: {ours["bl real"] / ours[$"gridless {rays}"]:F0} times as fast as `bl`.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void WriteProblems(string path)
    {
        static ArrayVariable Matrix(string name, ComplexMatrix matrix) => Variables.Matrices(name, [matrix.Rows, matrix.Columns], () => [matrix]);
        static ArrayVariable[] Problem(string kind, Observation o) => [Matrix("Y_" + kind, o.Received), Matrix("F_" + kind, o.Precoder), Matrix("W_" + kind, o.Combiner)];
        ArrayFile.Write(path,
        [
            .. Problem("real", Workloads.Real), .. Problem("complex", Workloads.Complex), Matrix("square", Workloads.Square),
            Variables.Numbers("noise_variance", Workloads.Real.NoiseVariance), Variables.Numbers("grid", Workloads.Real.ReceiveGrid.Count),
        ]);
    }

    // The seconds of each baseline, or null if the process fails or a result is not ours.
    private static double[]? NumPy(string folder, string? kernel, (string Label, string Ours, string Baseline)[] pairs)
    {
        string[] names = [.. pairs.Select(pair => pair.Baseline)];
        var start = new ProcessStartInfo(
            File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", [Path.Combine(AppContext.BaseDirectory, "baselines.py"), "problems.npz", "results.npz", .. names])
        { WorkingDirectory = folder, Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_CORETYPE"] = kernel, ["OPENBLAS_L2_SIZE"] = null } };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
            return null;
        var results = ArrayFile.Read(Path.Combine(folder, "results.npz"), [.. names, .. names.Select(name => name + "_seconds")]);
        foreach (var pair in pairs)
        {
            var (ours, theirs) = (Workloads.All[pair.Ours](), results[pair.Baseline]);
            if (!((ours - new ComplexMatrix(ours.Rows, ours.Columns, theirs.Real, theirs.Imaginary)).Energy <= 1e-16 * ours.Energy))
            {
                Console.Error.WriteLine($"{pair.Baseline} differs from ours with the kernel {kernel ?? "of its own choice"}.");
                return null;
            }
        }

        return Array.ConvertAll(names, name => results[name + "_seconds"].Real[0]);
    }
}
