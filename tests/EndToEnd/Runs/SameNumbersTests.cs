using System.Globalization;
using static ThzRepro.Tests.ReferenceRun;

namespace ThzRepro.Tests;

[Slow]
public sealed class SameNumbersTests : ToolTest, IClassFixture<ReferenceRun>
{
    // Each of the reference experiments has this many trials.
    private const int Trials = 4;

    private readonly ReferenceRun reference;

    public SameNumbersTests(ReferenceRun reference)
    {
        this.reference = reference;
        WriteExperiments(Scratch);
    }

    [Fact]
    public void Five_threads_give_the_numbers_of_one()
    {
        Tool($"run {Files} --threads 5 --out out").Succeeds();
        AssertSame("out");
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4")]
    [InlineData("LC_ALL", "de_DE.UTF-8")]
    public void Another_kind_of_machine_gives_the_same_numbers(string variable, string value)
    {
        Tool($"run {Files} --out out").With(variable, value).Succeeds();
        AssertSame("out");
    }

    [Fact]
    public void A_program_that_writes_decimal_commas_gives_the_same_numbers()
    {
        // The culture is made by hand, because de-DE would need ICU data.
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        german.NumberFormat.NumberGroupSeparator = ".";
        german.NumberFormat.NegativeSign = "−";
        german.TextInfo.ListSeparator = ";";

        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = german;
        try
        {
            foreach (var figure in ReferenceRun.Figures)
                Figure.Load(Scratch[figure + ".toml"]).Draw(Scratch["out"]);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }

        AssertSame("out");
        Assert.Equal(reference.Read("out/nmse.svg"), Read("out/nmse.svg"));
    }

    [Fact]
    public void Three_shards_merged_in_any_order_give_the_same_numbers()
    {
        for (var shard = 0; shard < 3; shard++)
            Tool($"run {Files} --shard {shard}/3 --out {shard}").Succeeds();
        foreach (var order in new[] { "0 1 2", "2 0 1" })
        {
            Tool($"merge {order} --out", order).Succeeds();
            AssertSame(order);
        }
    }

    [Fact]
    public void A_killed_run_resumes_to_the_same_numbers()
    {
        // The run is asked for more trials than it could finish, so the kill cannot come too late.
        using (var run = Tool("run nmse.toml --trials 100000 --threads 1 --out out").Start())
        {
            run.Await(() => StoredTrials.Any(Scratch["out"]));
            run.Kill();
        }

        var kept = StoredBits("out", "nmse").Length;

        var resumed = Tool($"run {Files} --out out").Succeeds();

        Assert.DoesNotContain($"nmse: computing {Trials}", resumed.Errors);
        AssertSame("out", extraNmseTrials: Math.Max(0, kept - Trials));
    }

    [FactWith(Need.Slurm)]
    public void Slurm_gives_the_same_numbers()
    {
        const string Folder = "it's $(far) away";
        Tool($"submit {Files} --jobs 3 --out", Folder, "--", "--time=5").Succeeds("Submitted job array");
        var listJobs = new Command("squeue", "--noheader", "--name=thzrepro,thzrepro-merge");
        Patience.Until(() => listJobs.Succeeds().Output == "", pollMilliseconds: 300);

        Assert.Equal(3, Directory.GetFiles(Scratch[Folder + "/slurm"], "shard-*.log").Length);
        AssertSame(Folder);
    }

    private void AssertSame(string folder, int extraNmseTrials = 0)
    {
        foreach (var figure in ReferenceRun.Figures)
        {
            var extraTrials = figure == "nmse" ? extraNmseTrials : 0;
            var expectedBits = reference.StoredBits("out", figure);
            var actualBits = StoredBits(folder, figure).SkipLast(extraTrials);

            Assert.Equal(Trials, expectedBits.Length);
            Assert.Equal(expectedBits, actualBits);
            AssertSameFile(folder, figure + ".csv");
            AssertSameFile(folder, figure + ".json");
        }
    }

    private void AssertSameFile(string folder, string file)
    {
        var expected = File.ReadAllBytes(reference.Scratch[$"out/{file}"]);
        var actual = File.ReadAllBytes(Scratch[$"{folder}/{file}"]);
        Assert.Equal(expected, actual);
    }
}
