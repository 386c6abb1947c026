using System.Globalization;
using System.Text;
using ThzRepro.Figures;
using static ThzRepro.AbsorptionData;
using static ThzRepro.Tests.MadeUpLines;

namespace ThzRepro.Tests;

public sealed class LineFormTests : IDisposable
{
    private const string HapiHeaderText = """
        {
          "order": ["nu", "sw", "gamma_air", "gamma_self", "n_air", "delta_air"],
          "format": {
            "nu": "%6.2f", "sw": "%9.2E", "gamma_air": "%3.1f",
            "gamma_self": "%3.1f", "n_air": "%3.1f", "delta_air": "%5.3f"
          }
        }
        """;

    private const string HapiRecord = " 10.50 1.25E-220.10.50.70.001\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string, string> Spellings { get; } =
        new()
        {
            { "records", Par },
            { "records in lower case", Par.ToLowerInvariant() },
            { "records with D exponents", Par.Replace('E', 'D') },
            { "records with extra columns", Par.Replace("\n", ",0.1,#\n") },
            { "records of 100 characters", Join([.. Records.Select(record => record[..100])]) },
            { "records among blank lines and comments", "# water\n\n" + Par.Replace("\n", "\r\n \r\n") },
            { "records joined with their byte-order marks", Join(Records[0], "\ufeff" + Records[1], Records[2]) },
            { "commas", Table },
            { "commas and blanks", Table.Replace(",", ", ") },
            { "semicolons", Table.Replace(',', ';') },
            { "tabs", Table.Replace(',', '\t') },
            { "bars", Table.Replace(',', '|') },
            { "aligned blanks", Table.Replace(",", "   ").Replace("\n", " \n  ") },
            { "decimal commas", Table.Replace(',', ';').Replace('.', ',') },
            { "quoted decimal commas", Join([Header, .. Rows.Select(WithQuotedDecimalCommas)]) },
            { "upper case", Table.ToUpperInvariant() },
            { "a title", "Water: nu, sw and widths at 296 K\n\n" + Table },
            { "a header in a comment", "# " + Table.Replace(',', ' ') },
            { "empty rows and cells", Table.Replace("\n", ",,\n,,,\n\n") },
            { "a repeated header", Join(Header, Rows[0], Header, Rows[1], Rows[2]) },
            { "an unknown first column", Join(["gamma_h2," + Header, .. Rows.Select(row => "#," + row)]) },
            { "an unknown energy", Table.Replace(",-1,", ",#,") },
        };

    public static TheoryData<string, int, string> Faults { get; } =
        new()
        {
            { Par[..^30], 3, "truncated" },
            { Records[0][..80], 1, "80 characters instead of 160" },
            { Join(Records[0], Records[1][..100]), 2, "truncated" },
            { Join(Records[0] + Records[1]), 1, "run together" },
            { Join(Records[0][..90] + Records[1]), 1, "run together" },
            { Par.Replace("2.500E-24", "      NaN"), 2, "sw is 'NaN'" },
            { Par.Replace(" 2.500E-24", "-2.500E-24"), 2, "zero or more" },
            { Par.Replace(".0900", "-.090"), 2, "gamma_air" },
            { Table.Replace(",0.4,", ",-0.4,"), 3, "gamma_self" },
            { Table.Replace("20.25", "1e999"), 3, "finite" },
            { Table.Replace("20.25", "0"), 3, "positive" },
            { "title\n\n" + Table.Replace("\n", "\n\n").Replace("20.25", "x"), 7, "nu is 'x'" },
            { Table.Replace("1,1,20", "1.5,1,20"), 3, "whole number" },
            { Table[..^7], 4, "truncated" },
            { Table.Replace("20.25", "20,25"), 3, "separator" },
            { Table.Replace(',', ';').Replace("20.25", "2,025"), 3, "thousands" },
            { Table.Replace(',', ';').Replace('.', ',').Replace("20,25", "2.025"), 3, "thousands" },
            { Table.Replace("20.25", "\"20.25"), 3, "quotation mark" },
            { Table.Replace("gamma_self", "gama_self"), 1, "no column is named gamma_self" },
            { Table.Replace("elower", "nu"), 1, "two columns" },
            { Join(Rows), 1, "--columns local_iso_id,nu,sw,... and the gas with --gas-of-lines H2O" },
            { "<html>Please log in</html>", 1, "not a line list" },
            { new string('x', LineFiles.MaxLineLength + 1), 1, "characters" },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_spelling_gives_the_same_lines_in_UTF8_and_UTF16(string name, string text)
    {
        Assert.Equal(Lines, LineFiles.Read(scratch.Write(name, text)));
        File.WriteAllText(scratch[name], text, Encoding.Unicode);
        Assert.Equal(Lines, LineFiles.Read(scratch[name]));
    }

    [Theory]
    [MemberData(nameof(Faults), DisableDiscoveryEnumeration = true)]
    public void A_fault_is_refused_with_its_line_and_cause(string text, int line, string cause) =>
        Refusal.Expect(() => Read(text), $"{scratch["lines"]}:{line}", cause);

    [Theory]
    [InlineData("", "empty")]
    [InlineData(Header, "empty")]
    [InlineData("   10.500000 1.2500D-220.1000  100.0000", "GEISA")]
    public void A_file_without_HITRAN_lines_is_refused(string text, string cause) =>
        Refusal.Expect(() => Read(text), scratch["lines"], cause);

    [Theory]
    [InlineData('9', 9)]
    [InlineData('0', 10)]
    [InlineData('A', 11)]
    [InlineData('b', 12)]
    public void Isotopologues_past_nine_have_their_own_characters(char character, int number)
    {
        var record = $" 2{character}{Records[0][3..]}";
        var line = Assert.Single(Read(record));
        Assert.Equal(number, line.Isotopologue);
    }

    [Fact]
    public void A_long_exponent_needs_no_E()
    {
        var record = Records[0].Replace("E-22", "-122");
        var line = Assert.Single(Read(record));
        Assert.Equal(1.25e-122, line.Intensity);
    }

    [Fact]
    public void A_table_without_energies_gives_none()
    {
        var table = Table.Replace("elower", "other");
        var expected = Lines.Select(line => line with { LowerStateEnergy = null });
        Assert.Equal(expected, Read(table));
    }

    [Fact]
    public void A_comma_that_cannot_mark_thousands_is_decimal()
    {
        var table = Table.Replace(',', ';').Replace("20.25", "20,25");
        Assert.Equal(Lines, Read(table));
    }

    [Fact]
    public void The_culture_of_the_machine_changes_nothing()
    {
        var original = CultureInfo.CurrentCulture;
        var decimalCommas = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = decimalCommas };
        try
        {
            Assert.Equal(Lines, Read(Table));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void The_columns_option_names_a_table_that_lacks_a_usable_header()
    {
        Assert.Equal(Lines, Read(Join(Rows), Header));
        Assert.Equal(Lines, Read(Join(["gas,iso,position,strength,air,self,energy,n,shift", .. Rows]), Header));
        Assert.Equal(Lines, Read(Table, "sw,nu,gamma_air,gamma_self,n_air,delta_air"));
    }

    [Fact]
    public void The_columns_option_must_fit_the_table()
    {
        Refusal.Expect(
            () => Read(Join(Rows), Header + ",abundance"),
            scratch["lines"] + ":1",
            "names 10 columns",
            "has 9"
        );
        Refusal.Expect(() => Read(Join(Rows), "nu,sw"), scratch["lines"], "--columns", "gamma_air");
    }

    [Theory]
    [InlineData("O2.csv", null, 7)]
    [InlineData("co.csv", null, 5)]
    [InlineData("h2o_2020.csv", null, 1)]
    [InlineData("O2.csv", "n2", 22)]
    public void The_gas_comes_from_the_option_or_else_the_name(string name, string? gas, int molecule)
    {
        var path = scratch.Write(name, TableWithoutGas);
        var expected = Lines.Select(line => line with { Molecule = molecule });
        Assert.Equal(expected, LineFiles.Read(path, gas: gas));
    }

    [Theory]
    [InlineData("lines.csv", null)]
    [InlineData("no_header.csv", null)]
    [InlineData("CO2_in_N2.csv", null)]
    [InlineData("H2O.csv", "steam")]
    public void A_gas_is_never_guessed(string name, string? gas)
    {
        var path = scratch.Write(name, TableWithoutGas);
        Refusal.Expect(() => LineFiles.Read(path, gas: gas), path, "--gas-of-lines");
    }

    [Fact]
    public void A_HAPI_header_gives_the_layout_of_its_table()
    {
        var header = scratch.Write("H2O.header", HapiHeaderText);
        var table = scratch.Write("H2O.data", HapiRecord);
        var expected = Lines[0] with { LowerStateEnergy = null };

        Assert.All([header, table, scratch.Folder], path => Assert.Equal([expected], LineFiles.Read(path)));
    }

    [Fact]
    public void A_HAPI_header_must_be_sound_and_have_its_table()
    {
        var header = scratch.Write("H2O.header", HapiHeaderText[..40]);
        Refusal.Expect(() => LineFiles.Read(header), header, "H2O.data");
        scratch.Write("H2O.data", Par);
        Refusal.Expect(() => LineFiles.Read(header), header, "not a HAPI header");
    }

    [Fact]
    public void Damaged_records_are_read_or_refused() => CheckMutations(scratch.Write("H2O.par", Par));

    [Fact]
    public void A_damaged_table_is_read_or_refused() => CheckMutations(scratch.Write("H2O.csv", Table));

    [Fact]
    public void A_damaged_table_without_a_header_is_read_or_refused()
    {
        var table = Join(Rows).Replace(',', ' ');
        CheckMutations(scratch.Write("H2O.txt", table), Header);
    }

    [Fact]
    public void A_damaged_HAPI_header_is_read_or_refused()
    {
        scratch.Write("H2O.data", HapiRecord);
        CheckMutations(scratch.Write("H2O.header", HapiHeaderText));
    }

    private static string WithQuotedDecimalCommas(string row)
    {
        var cells = row.Split(',').Select(cell => cell.Replace('.', ','));
        return string.Join(',', cells.Select(cell => $"\"{cell}\""));
    }

    private static void CheckMutations(string path, string? columns = null) =>
        DamagedFiles.Check(path, () => Assert.All(LineFiles.Read(path, columns), AssertIsPhysical));

    private static void AssertIsPhysical(SpectralLine line) =>
        Assert.True(line is { Wavenumber: > 0, Intensity: >= 0, AirWidth: >= 0, SelfWidth: >= 0 });

    private IReadOnlyList<SpectralLine> Read(string text, string? columns = null) =>
        LineFiles.Read(scratch.Write("lines", text), columns);
}
