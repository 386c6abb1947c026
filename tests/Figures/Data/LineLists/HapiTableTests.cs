using System.Text.Json;
using ThzRepro.Figures;
using static ThzRepro.AbsorptionData;
using static ThzRepro.Tests.MadeUpLines;

namespace ThzRepro.Tests;

public sealed class HapiTableTests : IDisposable
{
    private static readonly string[] Columns =
    [
        .. "molec_id local_iso_id nu sw a gamma_air gamma_self elower n_air delta_air rest".Split(' '),
    ];

    private static readonly int[] Widths = [2, 1, 12, 10, 10, 5, 5, 10, 4, 8, 93];
    private static readonly int[] WiderWidths = [2, 2, .. Widths[2..]];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Isotopologues_that_HAPI_prints_with_two_digits_in_one_column_are_read()
    {
        string[] records = [Numbered(0, "1"), Numbered(1, "10"), Numbered(2, "12")];
        var withoutHeader = scratch.Write("alone.par", Join(records));

        Assert.Equal(Expected(1, 10, 12), Read(records, Widths, Starts(Widths)));
        Assert.Equal(Expected(1, 10, 12), LineFiles.Read(withoutHeader));
    }

    [Theory]
    [InlineData("")]
    [InlineData(",0.1037,#")]
    public void A_header_may_give_the_isotopologue_two_characters(string extraColumns)
    {
        string[] records = [Numbered(0, " 1"), Numbered(1, "10"), Numbered(2, "11")];
        records = Array.ConvertAll(records, record => record + extraColumns);
        Assert.Equal(Expected(1, 10, 11), Read(records, WiderWidths, positions: null));
        Assert.Equal(Expected(1, 10, 11), Read(records, WiderWidths, Starts(WiderWidths)));

        // HAPI keeps the old positions when it saves a table with a changed format.
        Assert.Equal(Expected(1, 10, 11), Read(records, WiderWidths, Starts(Widths)));
    }

    [Fact]
    public void The_first_digit_of_a_high_wavenumber_is_not_taken_for_the_isotopologues()
    {
        var record = Records[0].Replace("   10.500000", "10010.500000") + ",0.1";
        var expected = Lines[0] with { Wavenumber = 10010.5 };

        Assert.Equal([expected], Read([record], Widths, Starts(Widths)));
    }

    [Fact]
    public void A_header_with_positions_may_skip_columns()
    {
        Assert.Equal(Lines, Read(Records, Widths, Starts(Widths), skipped: "a"));
    }

    [Fact]
    public void Two_wide_records_on_one_line_are_refused()
    {
        string[] joined = [Numbered(0, " 1") + Numbered(1, "10")];
        Refusal.Expect(() => Read(joined, WiderWidths, positions: null), scratch["H2O.data"] + ":1", "run together");
    }

    private static string Numbered(int record, string isotopologue) =>
        Records[record][..2] + isotopologue + Records[record][3..];

    private static SpectralLine[] Expected(params int[] isotopologues) =>
        [.. Lines.Zip(isotopologues, (line, isotopologue) => line with { Isotopologue = isotopologue })];

    private static int[] Starts(int[] widths) => [.. widths.Select((_, column) => widths[..column].Sum())];

    private IReadOnlyList<SpectralLine> Read(string[] records, int[] widths, int[] positions, string skipped = "")
    {
        var header = new Dictionary<string, object>
        {
            ["order"] = Columns.Where(name => name != skipped),
            ["format"] = Columns.Zip(widths).ToDictionary(pair => pair.First, pair => $"%{pair.Second}s"),
        };
        if (positions is not null)
            header["position"] = Columns.Zip(positions).ToDictionary();
        scratch.Write("H2O.header", JsonSerializer.Serialize(header));
        var table = scratch.Write("H2O.data", Join(records));
        return LineFiles.Read(table);
    }
}
