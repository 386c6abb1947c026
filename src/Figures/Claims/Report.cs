using System.Globalization;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>REPORT.md: each claim with its test, our numbers and the verdict that follows from them, and then each figure.</summary>
internal static class Report
{
    public const string FileName = "REPORT.md";

    private const string Method = """
        Methods are compared by paired differences over the same draws, with 95 % intervals. A point passes (✓) if its whole interval meets the test,
        fails (✗) if none of it does, and is unclear (?) otherwise. A claim **holds** if every point passes, **holds in part** if some pass and some fail,
        and **does not hold** if some fail and none passes. If none fails but some are unclear, there are **too few trials to tell**.

        Where a claim says "close" or "acceptable", the margin is ours, and the test states it. A verdict is about the model as this project reads it:
        other choices where a paper is silent could give other numbers.
        """;

    public static string Write(IReadOnlyList<Claim> claims, IReadOnlyList<Result> results, bool withDiagram)
    {
        var tested = claims.Where(claim => claim.Checks.All(check => results.Any(result => result.Spec.Name == check.Figure)))
            .Select((claim, index) => new Tested(index + 1, claim, [.. claim.Checks.Select(check => Finding.Of(check, results.First(result => result.Spec.Name == check.Figure)))])).ToArray();
        var text = new StringBuilder($"# Report\n\nThe build writes this page from the claims file and the trials. Edits to it are lost.\n\n{Method}\n");
        if (tested.Length < claims.Count)
            text.Append(CultureInfo.InvariantCulture, $"\n{claims.Count - tested.Length} claims are left out, since their figures were not part of this run.\n");
        foreach (var section in tested.GroupBy(claim => claim.Claim.Section))
        {
            text.Append(CultureInfo.InvariantCulture, $"\n## {Escape(section.Key)}\n\n| | claim | verdict |\n| --- | --- | --- |\n");
            foreach (var claim in section)
                text.Append(CultureInfo.InvariantCulture, $"| [{claim.Number}](#claim-{claim.Number}) | {Escape(claim.Claim.Says)} | {claim.Verdict} |\n");
        }

        text.Append(tested.Length > 0 ? "\n## Tests and numbers\n" : "").AppendJoin("", tested.Select(Details)).Append("\n## Figures\n");
        if (withDiagram)
            text.Append(Picture(Catalog.Diagram, Catalog.DiagramTitle));
        foreach (var result in results)
        {
            var link = Uri.EscapeDataString(result.Spec.Name);
            text.Append(Picture(result.Spec.Name, result.Spec.Title)).Append(CultureInfo.InvariantCulture, $"\n{Escape($"{result.Provenance}. {result.ReceivedSnr()}")} [Table]({link}.csv), [manifest]({link}.json).\n");
        }

        return text.ToString();
    }

    /// <summary>A user's text as one line in which nothing is markup.</summary>
    public static string Escape(string text) => string.Concat(string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Select(letter => letter switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '~' or '$' => "\\" + letter,
        _ => letter.ToString(),
    }));

    private static string Picture(string name, string title) => $"\n### {Escape(name)}\n\n<img src=\"{Uri.EscapeDataString(name)}.png\" width=\"504\" alt=\"{System.Net.WebUtility.HtmlEncode(title)}\">\n";

    private static string Details(Tested claim)
    {
        var text = new StringBuilder($"\n### Claim {claim.Number}\n\nThe claim: {Escape(claim.Claim.Says)}\n\nVerdict: {claim.Verdict}.");
        if (Finding.VerdictOn(claim.Findings) is Verdict.HoldsInPart or Verdict.DoesNotHold && claim.Claim.Cause != "")
            text.Append(' ').Append(Escape(claim.Claim.Cause));
        text.Append('\n');
        foreach (var table in claim.Findings.GroupBy(finding => string.Join(" | ", finding.Points.Select(point => Heading(finding.Result, point.Step)))))
        {
            text.Append(CultureInfo.InvariantCulture, $"\n| figure | test | {table.Key} |\n| --- | --- |{string.Concat(table.First().Points.Select(_ => " --- |"))}\n");
            foreach (var finding in table)
                text.Append(CultureInfo.InvariantCulture, $"| {Escape(finding.Check.Figure)} | {Test(finding)} | {string.Join(" | ", finding.Points.Select(point => Cell(point.Interval, point.Outcome)))} |\n");
        }

        return text.ToString();
    }

    private static string Heading(Result result, int step) =>
        Escape(Minus(result.Plan.Experiment.Sweep.Setting.Describe(result.Plan.Experiment.Sweep.Values[step])));

    private static string Test(Finding finding)
    {
        var (check, metric) = (finding.Check, finding.Result.Plan.Experiment.Metric);
        var terms = finding.Terms.Select((term, index) => $"{(index == 0 ? "" : term.Sign > 0 ? " + " : " − ")}({Escape(finding.Result.Layout.SeriesNames[term.Series])})");
        var centre = check.Centre is { } value ? $" − ({Require.Text(value)})" : "";
        var relation = check.Relation == Relation.Within ? "within ±" : check.Relation.ToString().ToLowerInvariant() + " ";
        return $"{metric.Label}{(metric.Scale == Scale.Logarithmic ? ", in decades" : "")}: {string.Concat(terms)}{centre} is {relation}{Minus(Require.Text(check.Limit))}";
    }

    private static string Cell(Interval interval, Outcome outcome)
    {
        var halfWidth = interval.High - interval.Value;
        var digits = halfWidth is > 0 and < 0.01 ? "F3" : "F2";
        var spread = halfWidth > 0 ? "&nbsp;±&nbsp;" + halfWidth.ToString(digits, CultureInfo.InvariantCulture) : "";
        return $"{Minus(interval.Value.ToString(digits, CultureInfo.InvariantCulture))}{spread}&nbsp;{"✓✗?"[(int)outcome]}";
    }

    private static string Minus(string number) => number.StartsWith('-') ? "−" + number[1..] : number;

    private sealed record Tested(int Number, Claim Claim, IReadOnlyList<Finding> Findings)
    {
        public string Verdict => Finding.VerdictOn(Findings) switch
        {
            Figures.Verdict.Holds => "**holds**",
            Figures.Verdict.HoldsInPart => "**holds in part**",
            Figures.Verdict.DoesNotHold => "**does not hold**",
            _ => "**too few trials to tell**",
        };
    }
}
