namespace ThzRepro.Figures;

/// <summary>Everything that is asked about one claim.</summary>
/// <param name="Claim">The claim.</param>
/// <param name="OfFigures">Its checks whose figures are run.</param>
/// <param name="FiguresNotRun">The figures of its other checks.</param>
internal sealed record ClaimQuestions(
    Claim Claim,
    IReadOnlyList<Question> OfFigures,
    IReadOnlyList<string> FiguresNotRun
)
{
    /// <summary>The same checks on the smaller setup of the reruns.</summary>
    public IReadOnlyList<Question> AsItIs { get; private init; } = [];

    /// <summary>For each choice that can affect the claim, the same checks under it.</summary>
    public IReadOnlyList<(Choice Choice, IReadOnlyList<Question> Questions)> UnderChoices { get; private init; } = [];

    /// <summary>The questions that the figures' own trials do not answer.</summary>
    public IEnumerable<Question> OfReruns =>
        UnderChoices.Count == 0 ? [] : AsItIs.Concat(UnderChoices.SelectMany(cell => cell.Questions));

    /// <exception cref="BadInputException">A check does not fit its figure.</exception>
    public static ClaimQuestions Of(Claim claim, IReadOnlyList<PlannedFigure> figures, TrialBudget budget)
    {
        var questions = new List<Question>();
        var figuresNotRun = new List<string>();
        foreach (var check in claim.Checks)
        {
            if (check.FigureAmong(figures) is { } figure)
                questions.Add(CheckLookup.QuestionOf(check, figure) with { Settle = budget.ToSettle(claim.Settle) });
            else
                figuresNotRun.Add(check.Figure);
        }

        return new(claim, questions, [.. figuresNotRun.Distinct()]);
    }

    /// <summary>Adds the questions under each choice.</summary>
    /// <exception cref="BadInputException">A rerun's settings do not fit its figure.</exception>
    public ClaimQuestions WithChoices(ClaimSet claims, TrialBudget budget)
    {
        var asItIs = new List<Question>();
        var changed = new List<Question>();
        foreach (var question in OfFigures)
        {
            var rerun = KnownFigures.Among(claims.Reruns, rerun => rerun.Figure, question.Figure.Spec.Name);
            var smaller = (rerun is null ? question : question.On(rerun)) with
            {
                Trials = rerun?.Trials is { } trials ? budget.ForRerun(trials) : question.Trials,
                Settle = budget.ToSettle(rerun?.Settle),
            };
            asItIs.Add(smaller);
            var place = rerun?.Node ?? question.Check.Node;
            var choices = claims.Choices.Where(choice => rerun?.Allows(choice) ?? true).ToList();
            changed.AddRange(place.WithPlace(() => smaller.UnderEach(choices).ToList()));
        }

        // A check that a choice cannot affect still counts for the verdict, with its unchanged numbers.
        IReadOnlyList<Question> Under(Choice choice) =>
            asItIs.ConvertAll(same => changed.Find(one => one.Choice == choice && one.Check == same.Check) ?? same);

        var affecting = claims.Choices.Where(choice => changed.Any(question => question.Choice == choice));
        return this with { AsItIs = asItIs, UnderChoices = [.. affecting.Select(choice => (choice, Under(choice)))] };
    }

    /// <summary>The claim, given the answers to some of its questions.</summary>
    public Assessment Assess(IEnumerable<Question> questions, Func<Question, Finding> answer) =>
        new(Claim, [.. questions.Select(answer)], FiguresNotRun);
}
