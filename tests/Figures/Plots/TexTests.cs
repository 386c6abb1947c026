using System.Globalization;
using System.Text.RegularExpressions;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class TexTests : IDisposable
{
    private const string Small = "trials = 2\nsweep.snr_db = [0, 10]\n[[series]]\nmethod = 'ls'";

    // This makes PGFPlots print the height of each point that it draws.
    private const string Paper = """
        \documentclass{article}
        \usepackage{pgfplotstable}
        \def\Print{{\pgfmathfloatparsenumber\pgfmathresult \pgfmathfloattosci\pgfmathresult
          \typeout{height \pgfmathresult}}}
        \pgfplotsset{every axis plot/.append style={y filter/.append code=\Print}}
        \begin{document}
        \def\ThzFolder{out/}
        \begin{figure}\input{out/mine.tex}\end{figure}
        \begin{figure}\input{out/mine.tex}\caption{After the plot}\end{figure}
        \end{document}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [TheoryWith(Need.Latex)]
    [InlineData("trials = 1\nsweep.snr_db = [0]", "'ls'", "NMSE (dB)")]
    [InlineData("trials = 2\nsweep.adc_bits = [2, inf]", "['ls', 'mmse']", "∞")]
    [InlineData("trials = 40\nmetric = 'ber'\nsweep.snr_db = [200, -10, -5, 15]", "'digital'", "a few trials")]
    [InlineData(
        "trials = 2\nmetric = 'ase'\nx_scale = 'log'\nsweep.feedback_entries = [1, 4]",
        "['digital', 'ls']",
        "bits"
    )]
    [InlineData("trials = 2\nlegend = 'right'\ny_range = [0, 0.001]\nmarks = [5]", "['ls', 'mmse']", "MMSE")]
    [InlineData("trials = 40\nmetric = 'ber'\nsweep.snr_db = [-10, 15, 200]\nsweep.rays = [1]", "'digital'", "Ring")]
    [Slow]
    public void The_file_compiles_alone(string keys, string methods, string phrase)
    {
        Draw($"{keys}\n[[series]]\nmethod = {methods}");

        Assert.Contains(phrase, Compile("out", "mine.tex"));
    }

    [FactWith(Need.Latex)]
    public void In_a_paper_it_plots_the_numbers_of_the_table_whatever_the_series_are_called()
    {
        const string Label = """a,"b" 5% #1 {x \y ^^M ∞""";
        var rows = Draw(
            $"trials = 1\nsweep.snr_db = [10, 0]\n[[series]]\nmethod = ['ls', 'omp-cfar']\nlabel = '{Label}'"
        );
        scratch.Edit("out/mine.csv", ResultTable.Number(rows[0].Value), "-7.25");
        scratch.Write("paper.tex", Paper);

        Assert.Contains("After the plot", Compile("", "paper.tex"));

        var printed = Regex.Matches(File.ReadAllText(scratch["plot.log"]), @"^height (\S+)", RegexOptions.Multiline);
        var heights = printed.Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
        double[] expected = [rows[1].Value, -7.25, rows[3].Value, rows[2].Value];
        Assert.Equal(expected, heights.Distinct(), (first, second) => Math.Abs(first - second) < 1e-3);
    }

    [FactWith(Need.Latex)]
    public void A_text_stays_text()
    {
        Draw($"title = '\\stop 5% #1 $x$ & {{y'\n{Small}");

        Assert.Matches(@"\\stop 5% #1 \$x\$ & \{y", Compile("out", "mine.tex"));
    }

    [FactWith(Need.Latex)]
    public void Every_letter_compiles_and_only_those_with_a_warning_show_their_code()
    {
        var letters = Enumerable.Range(' ', 0x2300).Select(code => (char)code).Where(letter => !char.IsControl(letter));
        var known = letters.Where(letter => !TexText.BeyondPdfLatex(letter.ToString()).Any());
        var lines = known.Append('信').Chunk(30).Select(line => TexText.Escape(new string(line)));
        var body = string.Join("\n\n", lines);
        scratch.Write(
            "letters.tex",
            $@"\documentclass{{article}}\def\ThzLetter#1#2{{U+#1}}\begin{{document}}{body}\end{{document}}"
        );

        var text = Compile("", "letters.tex");

        Assert.Equal("U+4FE1", Assert.Single(Regex.Matches(text, @"U\+\w+")).Value);
    }

    [Fact]
    public void A_file_that_nobody_has_edited_is_replaced()
    {
        Draw(Small);
        scratch.Edit("out/mine.tex", "\n", "\r\n");

        Draw($"title = 'Second'\n{Small}");

        Assert.Contains("Second", File.ReadAllText(scratch["out/mine.tex"]));
        Assert.False(File.Exists(scratch["out/mine.new.tex"]));
    }

    [Fact]
    public void Files_that_were_written_or_edited_by_hand_are_kept()
    {
        scratch.Write("out/mine.tex", "My paper");

        Draw(Small);
        scratch.Edit("out/mine.new.tex", "NMSE (dB)", "My label");
        Draw($"title = 'Second'\n{Small}");

        Assert.Equal("My paper", File.ReadAllText(scratch["out/mine.tex"]));
        Assert.Contains("My label", File.ReadAllText(scratch["out/mine.new.tex"]));
        Assert.Contains("Second", File.ReadAllText(scratch["out/mine.svg"]));
    }

    [Fact]
    public void An_input_is_never_the_tex_file()
    {
        var figure = Figure.Load(scratch.Write("mine.tex", Small));

        Refusal.Expect(() => figure.Draw(scratch.Folder), scratch["mine.tex"], "this is an input");
    }

    private IReadOnlyList<FigurePoint> Draw(string toml) =>
        Figure.Load(scratch.Write("mine.toml", toml)).Draw(scratch["out"]);

    // The text that the PDF shows.
    private string Compile(string folder, string file)
    {
        new Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-jobname=plot", file)
            .In(scratch[folder])
            .Succeeds();
        Assert.DoesNotMatch(
            "Missing character|has been dropped",
            File.ReadAllText(Path.Combine(scratch[folder], "plot.log"))
        );
        return new Command("pdftotext", "plot.pdf", "-").In(scratch[folder]).Succeeds().Output;
    }
}
