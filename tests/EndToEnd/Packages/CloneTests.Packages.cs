using System.IO.Compression;
using SkiaSharp;

namespace ThzRepro.Tests;

public sealed partial class CloneTests
{
    // The samples' estimator is least squares, so over the same draws it has the numbers of ours.
    private static readonly Lazy<double[]> LeastSquares = new(() =>
    {
        using var scratch = new Scratch();
        Figure.Load("fig2b").Keep("bcrlb").Add(Method.Named("ls")).WithTrials(10).Draw(scratch.Folder);
        return Table.Column(File.ReadAllText(scratch["fig2b.csv"]), "nmse_db", "ls");
    });

    [TheoryWith(Need.Linux, Need.Git)]
    [InlineData("ThzRepro", "ThzRepro.Pure", 4)]
    [InlineData("ThzRepro.Figures", "ThzRepro.Figures", 2, "DejaVuSans-LICENSE.txt")]
    [InlineData("ThzRepro.Tool", "thzrepro", 30, "DejaVuSans-LICENSE.txt")]
    [InlineData("ThzRepro.Build", "ThzRepro.Build", 30, "DejaVuSans-LICENSE.txt")]
    public void Once_packed_each_package_has_its_documentation_notices_and_symbols(string id, string assembly, int mostMegabytes, params string[] licences)
    {
        using ZipArchive package = ZipFile.OpenRead(PackageFile(id, "nupkg")), symbols = ZipFile.OpenRead(PackageFile(id, "snupkg"));
        Assert.Empty(licences.Concat([assembly + ".dll", assembly + ".xml", "README.md", "NOTICE.md"]).Except(package.Entries.Select(entry => entry.Name)));
        Assert.Contains(symbols.Entries, entry => entry.Name == assembly + ".pdb");
        Assert.InRange(new FileInfo(PackageFile(id, "nupkg")).Length, 0, mostMegabytes * 1_000_000);
    }

    [FactWith(Need.Linux, Need.Git)]
    public void Once_packed_Figures_takes_only_its_own_version_of_the_core()
    {
        using var package = ZipFile.OpenRead(PackageFile("ThzRepro.Figures", "nupkg"));
        using var manifest = new StreamReader(package.GetEntry("ThzRepro.Figures.nuspec").Open());
        Assert.Contains($"id=\"ThzRepro\" version=\"[{Identity.Version}]\"", manifest.ReadToEnd());
    }

    [FactWith(Need.Linux, Need.Git)]
    public void Once_packed_the_installed_tool_draws_fig2b_with_text_and_no_system_fonts()
    {
        clone.Outside("tool", Command.Dotnet("tool", "install", "ThzRepro.Tool", "--tool-path", "bin")).Succeeds();
        clone.Outside("tool", new(clone.Scratch["outside/tool/bin/thzrepro"], "run", "fig2b", "--profile", "quick", "--trials", "2")).Succeeds("fig2b: wrote");

        // Nothing but the title lies in the top strip, and nothing but the small print in the bottom one.
        using var plot = SKBitmap.Decode(clone.Scratch["outside/tool/results/quick-trials-2/fig2b.png"]);
        var strip = plot.Width * (plot.Width / 30);
        foreach (var pixels in new[] { plot.Pixels[..strip], plot.Pixels[^strip..] })
            Assert.InRange(pixels.Count(pixel => pixel.Green < 200), 300, strip / 4);
    }

    [TheoryWith(Need.Linux, Need.Git)]
    [InlineData("csharp", "run")]
    [InlineData("fsharp", "run")]
    [InlineData("fsharp-script", "fsi", "estimator.fsx")]
    public void Once_packed_a_sample_puts_its_estimator_on_our_axes_over_the_same_draws(string sample, params string[] command)
    {
        CopyOut(sample);
        Assert.DoesNotContain("warning", clone.Outside(sample, Command.Dotnet(command)).Succeeds("SNR 20 dB: NMSE ").Text);
        var table = File.ReadAllText(clone.Scratch[$"outside/{sample}/results/mine.csv"]);
        Assert.Equal(LeastSquares.Value, Table.Column(table, "nmse_db", "mine"), (ours, theirs) => Math.Abs(ours - theirs) < 1e-4);
        Assert.Equal(LeastSquares.Value.Length, Table.Column(table, "nmse_db", "bl").Length);
    }

    [FactWith(Need.Linux, Need.Git)]
    public void Once_packed_an_outside_project_draws_and_verifies_its_own_figure_in_its_build()
    {
        CopyOut("build");
        clone.Outside("build", Command.Dotnet("build", "-tl:off", "-nodeReuse:false")).Succeeds("distance: computing 10 trials", "0 Warning(s)");
        Assert.True(File.Exists(clone.Scratch["outside/build/figures/distance.png"]));
        clone.Outside("build", Command.Dotnet("msbuild", "-t:VerifyFigures", "-p:Trials=1", "-tl:off", "-nodeReuse:false")).Succeeds("passes the spot check");
    }

    private string PackageFile(string id, string extension) => Path.Combine(clone.Packages, $"{id}.{Identity.Version}.{extension}");

    // From the repository, so that nothing comes along that was built in the checkout.
    private void CopyOut(string sample) =>
        clone.Outside(sample, Command.Shell("git --git-dir=\"$1\" archive \"$2\" | tar -x", clone.Scratch["origin"], $"HEAD:samples/{sample}")).Succeeds();
}
