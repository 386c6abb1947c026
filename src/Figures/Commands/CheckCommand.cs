namespace ThzRepro.Figures;

/// <summary>Tests one claim, perhaps under one choice. It computes only the points that the claim needs.</summary>
/// <param name="Request">The claim's figures, and what the options change in them.</param>
/// <param name="ClaimsPath">The claims file.</param>
/// <param name="ClaimNumber">The claim's number, as it was typed.</param>
internal sealed record CheckCommand(RunRequest Request, string ClaimsPath, string ClaimNumber)
{
    /// <summary>The name of a choice, or null to test the claim on the figures as they are.</summary>
    public string? ChoiceName { get; init; }

    /// <summary>The trials with which an unclear point is tested again, or null for those of the claims file.</summary>
    public int? Settle { get; init; }

    /// <summary>The folder whose stored trials are used and added to, or null for the usual one.</summary>
    public string? OutFolder { get; init; }

    /// <returns>The verdict with its numbers.</returns>
    public string Run(TrialPool pool, Reporter reporter)
    {
        var figures = Request.Load(reporter);
        var claims = ClaimsFile.Read(ClaimsPath, figures, isShard: false, warn: _ => { });
        var claim = claims.Claims[ValueKind.Integer(1, claims.Claims.Count).Parse(ClaimNumber, "claim") - 1];
        var budget = new TrialBudget(Request.Profile, Request.Trials) { Settle = Settle };
        var asked = ClaimQuestions.Of(claim, figures, budget);
        if (asked.OfFigures.Count == 0)
        {
            var needed = string.Join(" and ", asked.FiguresNotRun);
            throw new BadInputException($"Claim {claim.Number} is about {needed}. Name that, before the options.");
        }

        var questions = ChoiceName is null ? asked.OfFigures : UnderChoice(asked.WithChoices(claims, budget), claims);
        var output = new OutputFolder(OutFolder ?? DefaultFolders.Results, reporter);
        OutputGuard.CheckFolder(output.Path);
        using var retests = new Retests(output, Request.Fresh);
        retests.Compute(questions, pool, reporter);
        var answer = retests.Settle([.. questions.Select(retests.Answer)], pool, reporter);
        return string.Join('\n', Describe(asked.Assess(questions, answer)));
    }

    private IReadOnlyList<Question> UnderChoice(ClaimQuestions asked, ClaimSet claims)
    {
        string[] names = [.. claims.Choices.Select(choice => choice.Name), Choice.AsItIs];
        var name = names[Names.IndexOf(names, ChoiceName!, "choice")];
        if (name == Choice.AsItIs)
            return asked.AsItIs;

        var questions = asked.UnderChoices.FirstOrDefault(cell => cell.Choice.Name == name).Questions;
        return questions ?? throw new BadInputException($"The choice {name} cannot affect claim {asked.Claim.Number}.");
    }

    private IEnumerable<string> Describe(Assessment assessment)
    {
        yield return $"Claim {assessment.Claim.Number}: {assessment.Claim.Says}";
        foreach (var (question, points) in assessment.Findings)
        {
            yield return $"\n{question.Figure.Spec.Name}, {FindingText.Test(question)}";
            foreach (var point in points)
            {
                var trials = Plural.Of(point.Trials, "trial");
                yield return $"    {FindingText.Place(question, point)}: {FindingText.Value(point)} ({trials})";
            }

            foreach (var point in points.Where(point => point.IsUndecided))
                yield return FindingText.Outlook(question, point);
        }

        var condition = ChoiceName is null ? "" : $" with the choice {ChoiceName}";
        yield return $"\nVerdict{condition}: {FindingText.Of(assessment.Verdict)}.";
        foreach (var figure in assessment.FiguresNotRun)
            yield return $"Its checks of {figure} are not tested, since that figure was not named.";
    }
}
