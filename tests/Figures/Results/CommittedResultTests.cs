using System.Globalization;
using CsvHelper;
using ThzRepro.Figures;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace ThzRepro.Tests;

public class CommittedResultTests
{
    [Fact]
    public void Each_manifest_is_that_of_its_experiment_file_and_its_table() =>
        Assert.All(Catalog.Experiments, CheckManifest);

    [Theory]
    [InlineData("fig2a", "I", "grid", 28)]
    [InlineData("fig2b", "II", "grid", 44)]
    [InlineData("gridless-nmse", "I", "continuous", 16)]
    public void The_curves_agree_with_the_independent_reference_within_the_two_intervals(
        string figure,
        string system,
        string angles,
        int shared
    )
    {
        var ourRows = Rows($"figures/{figure}.csv").FindAll(row => row["method"] != "gridless");
        var allReferenceRows = Rows("tests/Properties/Vectors/curves.csv");
        var referenceRows = allReferenceRows.FindAll(row => row["system"] == system && row["angles"] == angles);

        var compared = 0;
        foreach (var ours in ourRows)
        {
            foreach (var reference in referenceRows.Where(row => IsSamePoint(ours, row)))
            {
                AssertAgree(ours, reference);
                compared++;
            }
        }

        Assert.Equal(shared, compared);
    }

    private static void CheckManifest(string name)
    {
        var manifest = Recipe.Open(Checkout.At($"figures/{name}.json"));
        var table = File.ReadAllBytes(Checkout.At($"figures/{name}.csv"));

        var recorded = Recipe.Read(manifest, manifest.Place, OutsideParts.None);

        // A manifest of an earlier release may stay, if no default that has changed since plays a part in it.
        Assert.Null(PlanNotes.OnCorrections(recorded.Plan()));
        Assert.Equal(RecipeText(WithDefaultsOf(recorded, Catalog.Load(name))), RecipeText(recorded));
        Assert.Equal(manifest.Required("csv_sha256").Scalar(), Identity.Hash(table));
    }

    private static FigureSpec WithDefaultsOf(FigureSpec recorded, FigureSpec spec)
    {
        var common = spec.Experiment.Common;
        var open = recorded.Experiment.EarlierDefaults.Where(changed => changed.Setting.IsDefaultIn(common));
        return spec with
        {
            Experiment = spec.Experiment.WithOnTop(new(Origin.User, [.. open.Select(changed => changed.Earlier)])),
        };
    }

    private static string RecipeText(FigureSpec spec) => Recipe.Write(spec, spec.Plan(), "").ToJsonString();

    private static bool IsSamePoint(Row ours, Row reference)
    {
        // The reference has the number of blocks in the name of the method.
        var method = ours["method"] == "mbl" ? "mbl-" + ours["blocks"] : ours["method"];
        var hasSameSettings = reference["rays"] == ours["rays"] && reference["snr_db"] == ours["snr_db"];
        return hasSameSettings && reference["method"] == method;
    }

    private static void AssertAgree(Row ours, Row reference)
    {
        var ourNmse = Number(ours["nmse_db"]);
        var ourHalfWidth = Number(ours["ci_high"]) - ourNmse;
        var referenceHalfWidth = Number(reference["half_width_95_db"]);
        Assert.Equal(Number(reference["nmse_db"]), ourNmse, tolerance: referenceHalfWidth + ourHalfWidth);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Row> Rows(string path)
    {
        using var csv = new CsvParser(new StreamReader(Checkout.At(path)), CultureInfo.InvariantCulture);
        csv.Read();
        var header = csv.Record;
        var rows = new List<Row>();
        while (csv.Read())
            rows.Add(header.Zip(csv.Record).ToDictionary());
        return rows;
    }
}
