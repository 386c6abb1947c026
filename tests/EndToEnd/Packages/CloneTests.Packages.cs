using System.IO.Compression;
using SkiaSharp;

namespace ThzRepro.Tests;

public sealed partial class CloneTests
{
    // The samples' estimator is least squares, so over the same draws it has the numbers of ours.
    private static readonly Lazy<double[]> LeastSquaresNmse = new(ComputeLeastSquaresNmse);

    [TheoryWith(Need.Linux, Need.Git)]
    [InlineData("ThzRepro", "ThzRepro.Pure", 4)]
    [InlineData("ThzRepro.Figures", "ThzRepro.Figures", 2, "DejaVuSans-LICENSE.txt")]
    [InlineData("ThzRepro.Tool", "thzrepro", 30, "DejaVuSans-LICENSE.txt")]
    [InlineData("ThzRepro.Build", "ThzRepro.Build", 30, "DejaVuSans-LICENSE.txt")]
    public void Once_packed_each_package_has_its_documentation_notices_and_symbols(
        string id,
        string assembly,
        int mostMegabytes,
        params string[] licences
    )
    {
        var packageFile = PackageFile(id, "nupkg");
        using var package = ZipFile.OpenRead(packageFile);
        using var symbols = ZipFile.OpenRead(PackageFile(id, "snupkg"));
        string[] expectedFiles = [assembly + ".dll", assembly + ".xml", "README.md", "NOTICE.md", .. licences];

        var packedFiles = package.Entries.Select(entry => entry.Name);

        Assert.Empty(expectedFiles.Except(packedFiles));
        Assert.Contains(symbols.Entries, entry => entry.Name == assembly + ".pdb");
        Assert.InRange(new FileInfo(packageFile).Length, 0, mostMegabytes * 1_000_000);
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
        var install = Command.Dotnet("tool", "install", "ThzRepro.Tool", "--tool-path", "bin");
        var installedTool = clone.Scratch["outside/tool/bin/thzrepro"];
        var draw = new Command(installedTool, "run", "fig2b", "--profile", "quick", "--trials", "2");

        clone.Outside("tool", install).Succeeds();
        clone.Outside("tool", draw).Succeeds("fig2b: wrote");

        // The top strip holds only the title, and the bottom strip holds only the small print.
        using var plot = SKBitmap.Decode(clone.Scratch["outside/tool/results/quick-trials-2/fig2b.png"]);
        var pixelsPerStrip = plot.Width * (plot.Width / 30);
        AssertHasText(plot.Pixels[..pixelsPerStrip]);
        AssertHasText(plot.Pixels[^pixelsPerStrip..]);

        static void AssertHasText(SKColor[] strip)
        {
            var darkPixels = strip.Count(pixel => pixel.Green < 200);
            Assert.InRange(darkPixels, 300, strip.Length / 4);
        }
    }

    [TheoryWith(Need.Linux, Need.Git)]
    [InlineData("csharp", "run")]
    [InlineData("fsharp", "run")]
    [InlineData("fsharp-script", "fsi", "estimator.fsx")]
    public void Once_packed_a_sample_puts_its_estimator_on_our_axes_over_the_same_draws(
        string sample,
        params string[] command
    )
    {
        CopyOut(sample);

        var outcome = clone.Outside(sample, Command.Dotnet(command)).Succeeds("SNR 20 dB: NMSE ");

        Assert.DoesNotContain("warning", outcome.Text);
        var table = File.ReadAllText(clone.Scratch[$"outside/{sample}/results/mine.csv"]);
        var expected = LeastSquaresNmse.Value;
        var ofSample = Table.Column(table, "nmse_db", "mine");
        Assert.Equal(expected, ofSample, (ours, theirs) => Math.Abs(ours - theirs) < 1e-4);
        Assert.Equal(expected.Length, Table.Column(table, "nmse_db", "bl").Length);
    }

    [FactWith(Need.Linux, Need.Git)]
    public void Once_packed_both_languages_put_their_own_part_at_every_seam_and_get_the_same_table()
    {
        string TableOf(string sample)
        {
            CopyOut(sample);
            var outcome = clone.Outside(sample, Command.Dotnet("run")).Succeeds("20/20", "SNR 20 dB: loses ");
            Assert.DoesNotContain("warning", outcome.Text);
            return File.ReadAllText(clone.Scratch[$"outside/{sample}/results/seams.csv"]);
        }

        var table = TableOf("seams-csharp");

        Assert.Equal(table, TableOf("seams-fsharp"));

        // Nothing beats the digital link that knows the channel.
        var losses = Table.Column(table, "rate_loss", "blend");
        Assert.NotEmpty(losses);
        Assert.All(losses, loss => Assert.InRange(loss, 0.01, 5));
    }

    [FactWith(Need.Linux, Need.Git)]
    public void Once_packed_an_outside_project_draws_and_verifies_its_own_figure_in_its_build()
    {
        // The project gets two target frameworks, and must still draw only once.
        const string TwoFrameworks = "<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>";
        CopyOut("build");
        clone.Scratch.Edit("outside/build/Paper.csproj", "<TargetFramework>net10.0</TargetFramework>", TwoFrameworks);
        var build = Command.Dotnet("build", "-tl:off", "-nodeReuse:false");
        var verify = Command.Dotnet("msbuild", "-t:VerifyFigures", "-p:Trials=1", "-tl:off", "-nodeReuse:false");

        var outcome = clone.Outside("build", build).Succeeds("distance: computing 10 trials", "0 Warning(s)");

        Assert.Equal(1, outcome.Text.AsSpan().Count("The results are in"));
        Assert.True(File.Exists(clone.Scratch["outside/build/figures/distance.png"]));
        clone.Outside("build", verify).Succeeds("passes the spot check");
    }

    private static double[] ComputeLeastSquaresNmse()
    {
        using var scratch = new Scratch();
        Figure.Load("fig2b").Keep("bcrlb").Add(Method.Named("ls")).WithTrials(10).Draw(scratch.Folder);
        return Table.Column(File.ReadAllText(scratch["fig2b.csv"]), "nmse_db", "ls");
    }

    private string PackageFile(string id, string extension) =>
        Path.Combine(clone.Packages, $"{id}.{Identity.Version}.{extension}");

    // The copy comes from git, so nothing comes along that was built in the checkout.
    private void CopyOut(string sample)
    {
        const string Script = """git --git-dir="$1" archive "$2" | tar -x""";
        var extract = Command.Shell(Script, clone.Scratch["origin"], $"HEAD:samples/{sample}");
        clone.Outside(sample, extract).Succeeds();
    }
}
