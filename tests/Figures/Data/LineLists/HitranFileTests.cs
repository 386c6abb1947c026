using System.Text.Json.Nodes;
using ThzRepro.Figures;
using static ThzRepro.AbsorptionData;

namespace ThzRepro.Tests;

public sealed class HitranFileTests
{
    private const string HeaderlessColumns = "local_iso_id,nu,sw,delta_air,n_air,gamma_air,gamma_self,abundance";

    [FactWith(Need.Hitran)]
    public void Every_form_gives_its_expected_values_or_is_refused()
    {
        var forms = JsonNode.Parse(File.ReadAllText(At("forms/expected.json"))).AsObject();
        Assert.All(forms, form => CheckForm(form.Key, form.Value));
    }

    [TheoryWith(Need.Hitran)]
    [InlineData("par", 6818, new[] { 1, 2, 5, 7, 22 })]
    [InlineData("tables", 47171, new[] { 1, 2, 6, 7, 22 })]
    public void A_whole_folder_keeps_every_line(string folder, int count, int[] molecules)
    {
        var lines = LineFiles.Read(At(folder));
        Assert.Equal(count, lines.Count);
        Assert.Equal(molecules, lines.Select(line => line.Molecule).Distinct().Order());
    }

    [FactWith(Need.Hitran)]
    public void Two_real_editions_of_water_are_refused()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["H2O.par"], File.ReadAllBytes(At("par/H2O.par")));
        File.WriteAllBytes(scratch["H2O.csv"], File.ReadAllBytes(At("tables/H2O.csv")));
        Refusal.Expect(() => LineFiles.Read(scratch.Folder), scratch["H2O.csv"], scratch["H2O.par"]);
    }

    private static void CheckForm(string name, JsonNode expected)
    {
        var path = At("forms/" + name);
        if (expected is null)
        {
            Refusal.Expect(() => LineFiles.Read(path), path, "GEISA");
            return;
        }

        var expectedLines = expected["lines"].AsArray().Select(ToLine);
        var lines = name.Contains("headerless") ? LineFiles.Read(path, HeaderlessColumns, "H2O") : LineFiles.Read(path);
        Assert.Equal(Sorted(expectedLines), Sorted(lines));

        if (Path.GetExtension(path) == ".data")
        {
            var header = Path.ChangeExtension(path, ".header");
            Assert.Equal(lines, LineFiles.Read(header));
        }
    }

    private static string At(string relative) => Path.Combine(Checkout.Shared, "hitran", relative);

    private static IEnumerable<SpectralLine> Sorted(IEnumerable<SpectralLine> lines) =>
        lines.OrderBy(line => line.ToString(), StringComparer.Ordinal);

    private static SpectralLine ToLine(JsonNode line) =>
        new(
            (int?)line["molec_id"] ?? Gases.Water,
            (int)line["local_iso_id"],
            (double)line["nu"],
            (double)line["sw"],
            (double)line["gamma_air"],
            (double)line["gamma_self"],
            (double?)line["elower"],
            (double)line["n_air"],
            (double)line["delta_air"]
        );
}
