using ThzRepro.Figures;
using static ThzRepro.AbsorptionData;
using static ThzRepro.Tests.MadeUpLines;

namespace ThzRepro.Tests;

public sealed class LineFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Notes_and_hidden_files_are_skipped()
    {
        foreach (var name in new[] { "README.md", "readme.txt", "expected.json", "sources.bib", ".DS_Store" })
            scratch.Write(name, "not lines");
        Assert.Equal(Lines, Read(Par));
    }

    [Fact]
    public void A_broken_list_is_not_skipped() =>
        Refusal.Expect(() => Read(Par, "not lines"), scratch["1.par"] + ":1", "not a line list");

    [Fact]
    public void A_folder_without_lists_is_refused() => Refusal.Expect(() => Read(), scratch.Folder, "no line list");

    [Fact]
    public void A_folder_with_too_many_files_is_refused()
    {
        var emptyFiles = Enumerable.Repeat("", LineFiles.MaxFiles + 1).ToArray();
        Refusal.Expect(() => Read(emptyFiles), scratch.Folder, "more than 1000 files");
    }

    [Fact]
    public void A_line_in_two_files_counts_once_whatever_their_forms()
    {
        Assert.Equal(Lines, Read(Par, Table));
        Assert.Equal(Lines, Read(Join(Records[..2]), Join(Records[1..])));
        Assert.Equal(Lines, Read(Par, Join(Records[0], Records[2])));
    }

    [Fact]
    public void Equal_records_within_one_file_all_count()
    {
        var doublet = Join(Records[0], Records[0]);
        Assert.Equal([Lines[0], Lines[0]], Read(doublet));
        Assert.Equal([Lines[0], Lines[0]], Read(doublet, doublet));
    }

    [Theory]
    [InlineData("2.5e-24", "2.6e-24")]
    [InlineData("20.25", "20.251")]
    [InlineData("elower", "other")]
    public void Two_editions_are_refused_with_both_names(string old, string revised)
    {
        var otherEdition = Table.Replace(old, revised);
        Refusal.Expect(() => Read(Par, otherEdition), scratch["0.par"], scratch["1.par"], "isotopologue 1 of H2O");
    }

    [Fact]
    public void The_order_does_not_depend_on_the_names_of_the_files()
    {
        var heavy = Par.Replace(" 11 ", " 12 ");
        var expected = Lines.SelectMany(line => new[] { line, line with { Isotopologue = 2 } });
        Assert.Equal(expected, Read(Records[2], heavy, Join(Records[1], Records[0])));
        Assert.Equal(expected, Read(heavy, Join(Records[..2]), Records[2]));
    }

    [Fact]
    public void The_gas_option_does_not_relabel_the_file_of_another_gas()
    {
        var oxygen = scratch.Write("O2.csv", TableWithoutGas);
        Refusal.Expect(() => LineFiles.Read(scratch.Folder, gas: "H2O"), oxygen, "named after O2");
    }

    private IReadOnlyList<SpectralLine> Read(params string[] texts)
    {
        foreach (var (index, text) in texts.Index())
            scratch.Write($"{index}.par", text);
        return LineFiles.Read(scratch.Folder);
    }
}
