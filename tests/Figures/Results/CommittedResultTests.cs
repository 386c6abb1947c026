using System.Globalization;
using CsvHelper;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class CommittedResultTests
{
    [Fact]
    public void Each_manifest_is_that_of_its_experiment_file_and_its_table() => Assert.All(Catalog.Experiments, name =>
    {
        var (manifest, spec) = (Recipe.Open(Checkout.At($"figures/{name}.json")), Catalog.Load(name));
        var committed = Recipe.Read(manifest);
        Assert.Equal(Recipe.Write(spec, spec.Plan(), "").ToJsonString(), Recipe.Write(committed, committed.Plan(), "").ToJsonString());
        Assert.Equal(manifest.Required("csv_sha256").Scalar(), Identity.Hash(File.ReadAllBytes(Checkout.At($"figures/{name}.csv"))));
    });

    [Theory]
    [InlineData("fig2a", "I", "grid", 28)]
    [InlineData("fig2b", "II", "grid", 44)]
    [InlineData("gridless-nmse", "I", "continuous", 16)]
    public void The_curves_agree_with_the_independent_reference_within_the_two_intervals(string figure, string system, string angles, int shared)
    {
        var pairs = (
            from ours in Rows($"figures/{figure}.csv")
            from theirs in Rows("tests/Properties/Vectors/curves.csv")
            where theirs["system"] == system && theirs["angles"] == angles && theirs["rays"] == ours["rays"] && theirs["snr_db"] == ours["snr_db"]
            where theirs["method"] == (ours["method"] == "mbl" ? "mbl-" + ours["blocks"] : ours["method"]) && ours["method"] != "gridless"
            select (Ours: ours, Theirs: theirs)).ToArray();
        Assert.Equal(shared, pairs.Length);
        Assert.All(pairs, pair => Assert.Equal(
            Number(pair.Theirs["nmse_db"]), Number(pair.Ours["nmse_db"]), Number(pair.Theirs["half_width_95_db"]) + Number(pair.Ours["ci_high"]) - Number(pair.Ours["nmse_db"])));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string path)
    {
        using var csv = new CsvReader(new StreamReader(Checkout.At(path)), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<dynamic>().Select(row => ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
    }
}
