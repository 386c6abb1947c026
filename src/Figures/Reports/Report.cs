using System.Net;

namespace ThzRepro.Figures;

/// <summary>
/// REPORT.md: the verdicts, what the choices do to them, each figure, and the numbers behind each claim.
/// </summary>
/// <param name="Claims">The claims file.</param>
/// <param name="Tested">Every claim, whether or not its figures were run.</param>
/// <param name="Results">The figures.</param>
/// <param name="Commands">The commands to print.</param>
internal sealed record Report(
    ClaimSet Claims,
    IReadOnlyList<TestedClaim> Tested,
    IReadOnlyList<Result> Results,
    ReportCommands Commands
)
{
    public const string FileName = "REPORT.md";

    private const string DiagramCaption =
        "The link that the other figures simulate: a baseband stage, RF chains and phase shifters at each end.";

    private const string Method = """
        ## How the claims are tested

        Methods are compared by paired differences over the same draws, with 95 % intervals that are longer on the side
        where rare trials lie. A point passes (✓) if its whole interval meets the test, fails (✗) if none of it does,
        and is unclear (?) otherwise. Where a few trials carry the result (†), it has no sound interval, and counts as
        unclear whatever its value.

        A claim *holds* if every point passes, *holds in part* if some pass and some fail, and *does not hold* if some
        fail and none passes. If none fails but some are unclear, there are *too few trials to tell*. A verdict says so
        if the run lacked a figure or a point that the claim needs. A choice *overturns* a verdict if that verdict
        becomes impossible, however the unclear points would come out.

        Where a claim says "close" or "acceptable", the margin is ours, and the test states it. A verdict is about this
        model and the choices that were tried: others could give other numbers.

        This page is written from the claims file and the trials, so edits to it are lost.
        """;

    public bool WithDiagram { get; init; }

    /// <summary>Whether the claims were tested under their file's choices.</summary>
    public bool HasChoices => Tested.Any(claim => claim.Robustness is { Cells.Count: > 0 });

    /// <summary>A claim's number, as a link to its section.</summary>
    public static string LinkTo(Claim claim) => FormattableString.Invariant($"[{claim.Number}](#claim-{claim.Number})");

    public string Write()
    {
        List<string> paragraphs = ["# Report", .. Findings()];
        if (HasChoices)
            paragraphs.AddRange(ChoiceTables.Section(Tested, Claims, Commands));
        paragraphs.AddRange(Figures());
        paragraphs.Add("## Tests and numbers");
        paragraphs.AddRange(Tested.SelectMany(Details));
        paragraphs.Add(Method);
        return string.Join("\n\n", paragraphs) + "\n";
    }

    /// <summary>The verdicts in short: a line for each section in which a claim was tested.</summary>
    public IEnumerable<string> Digest()
    {
        foreach (var section in Tested.GroupBy(tested => tested.Claim.Section))
        {
            var counts = Outcomes([.. section]).Select(outcome => $"{outcome.Words}: {outcome.Claims.Count}.");
            if (section.Any(tested => tested.Assessment.Verdict != Verdict.NotTested))
                yield return $"{section.Key}, {section.Count()} in all. {string.Join(' ', counts)}";
        }
    }

    private static IEnumerable<(string Words, List<TestedClaim> Claims)> Outcomes(List<TestedClaim> section)
    {
        foreach (var alike in section.GroupBy(claim => claim.Assessment.Verdict).OrderBy(alike => alike.Key))
            yield return (Capitalised(FindingText.Of(alike.Key)), [.. alike]);

        var overturned = section.FindAll(claim => claim.Robustness?.Overturning.Any() == true);
        if (overturned.Count > 0)
            yield return ("The verdict hangs on a choice", overturned);
    }

    private static string Tally(List<TestedClaim> section)
    {
        var lines = Outcomes(section)
            .Select(outcome =>
                $"- {outcome.Words}: {outcome.Claims.Count} of {section.Count} ({Links(outcome.Claims)})."
            );
        return string.Join('\n', lines);
    }

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string Links(IEnumerable<TestedClaim> claims) =>
        string.Join(", ", claims.Select(tested => LinkTo(tested.Claim)));

    private static string[] OverviewRow(TestedClaim tested) =>
        [LinkTo(tested.Claim), Markdown.Escape(tested.Claim.Says), VerdictText.Of(tested)];

    private static string Picture(string name, string title)
    {
        var source = Uri.EscapeDataString(name);
        var image = $"<img src=\"{source}.png\" width=\"504\" alt=\"{WebUtility.HtmlEncode(title)}\">";
        return $"### {Markdown.Escape(name)}\n\n{image}";
    }

    private IEnumerable<string> Findings()
    {
        yield return "## Findings";
        if (Claims.Choices.Count > 0 && Tested.All(claim => claim.Robustness is null))
            yield return "These verdicts have not been tested under the other choices. A run of all figures does that.";

        foreach (var section in Tested.GroupBy(tested => tested.Claim.Section))
        {
            yield return $"### {Markdown.Escape(section.Key)}";
            yield return Tally([.. section]);
            yield return Markdown.Table(["", "claim", "verdict"], section.Select(OverviewRow));
        }
    }

    private IEnumerable<string> Figures()
    {
        yield return "## Figures";
        if (WithDiagram)
        {
            yield return Picture(Catalog.Diagram, Catalog.DiagramTitle);
            yield return $"**{Catalog.DiagramTitle}.** {DiagramCaption}";
            yield return $"Drawn by {Markdown.Code($"thzrepro run {Catalog.Diagram}")}.";
        }

        foreach (var result in Results)
        {
            var spec = result.Spec;
            yield return Picture(spec.Name, spec.Title);
            var title = Markdown.Escape((spec.Title == "" ? spec.Name : spec.Title).TrimEnd('.'));
            yield return $"**{title}.** {Markdown.Escape($"{spec.Caption} {result.ReceivedSnr()}")}".TrimEnd();
            if (ClaimsOn(result) is [_, ..] lines)
                yield return string.Join('\n', lines);

            var link = Uri.EscapeDataString(spec.Name);
            yield return $"Drawn by {Markdown.Code(Commands.Draw(spec.Name))} ({Markdown.Escape(result.Provenance)}). "
                + $"[Table]({link}.csv), [manifest]({link}.json).";
        }
    }

    private List<string> ClaimsOn(Result result)
    {
        var assessments = Tested.Select(tested => tested.Assessment);
        bool IsOnFigure(Finding finding) => finding.Question.Figure.Plan == result.Plan;
        var lines = new List<string>();
        foreach (var assessment in assessments.Where(assessment => assessment.Findings.Any(IsOnFigure)))
        {
            var says = Markdown.Escape(assessment.Claim.Says);
            lines.Add($"- Claim {LinkTo(assessment.Claim)}, {VerdictText.Of(assessment)}: {says}");
        }

        return lines;
    }

    private IEnumerable<string> Details(TestedClaim tested)
    {
        var (assessment, robustness) = tested;
        var claim = tested.Claim;
        yield return $"### Claim {NumberText.Of(claim.Number)}";
        yield return $"The claim: {Markdown.Escape(claim.Says)}";

        var somePointFails = assessment.Verdict is Verdict.HoldsInPart or Verdict.DoesNotHold;
        var cause = somePointFails ? Markdown.Escape(claim.Cause) : "";
        yield return $"Verdict: {VerdictText.Of(tested)}. {cause}".TrimEnd();

        foreach (var figure in assessment.FiguresNotRun)
            yield return $"Its checks of {Markdown.Escape(figure)} are not tested: this run has no such figure.";
        if (assessment.Verdict == Verdict.TooFewTrials)
            yield return Outlook(assessment);
        if (assessment.Findings.Count > 0)
            yield return Markdown.Folded("Numbers", FindingTables.Write(assessment.Findings));
        if (robustness is { Cells.Count: > 0 })
            yield return Markdown.Folded("Under each choice", [ChoiceTables.OfClaim(claim, robustness, Commands)]);
    }

    // What would decide each undecided point, and the command that tries it.
    private string Outlook(Assessment assessment)
    {
        const int MostPointsListed = 8;
        var undecided = assessment
            .Findings.SelectMany(finding => finding.Points, (finding, point) => (finding.Question, Point: point))
            .Where(entry => entry.Point.IsUndecided)
            .ToList();

        var lines = undecided
            .Take(MostPointsListed)
            .Select(entry => $"- {Markdown.Escape(FindingText.Outlook(entry.Question, entry.Point))}")
            .ToList();
        if (undecided.Count > MostPointsListed)
            lines.Add($"- The numbers below have {undecided.Count - MostPointsListed} more such points.");
        if (undecided.Max(entry => FindingText.TrialsToSettle(entry.Question, entry.Point)) is { } trials)
            lines.Add($"- To try it: {Markdown.Code(Commands.Settle(assessment.Claim, trials))}");
        return string.Join('\n', lines);
    }
}
