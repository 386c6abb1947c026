namespace ThzRepro.Figures;

/// <summary>
/// Computes the trials for questions that the figures' own trials do not answer. They are stored with their figure's,
/// so a series that a choice does not change is computed only once.
/// </summary>
internal sealed class Retests(OutputFolder output, bool fresh) : IDisposable
{
    private readonly Dictionary<Question, TrialWork> workOfQuestion = [];
    private readonly Dictionary<TrialWork, Result> results = [];
    private readonly List<TrialWork> all = [];

    /// <summary>Plans the work for some questions, and opens its stores.</summary>
    /// <returns>That work, which the caller has to complete.</returns>
    /// <exception cref="BadInputException">A choice does not fit a figure.</exception>
    public IReadOnlyList<TrialWork> Add(IEnumerable<Question> questions)
    {
        var earlier = all.Count;
        var groups = questions
            .Distinct()
            .GroupBy(question => (question.Figure, question.Choice, question.SweepValues, question.Trials))
            .Select(group => group.ToList())
            .ToList();
        foreach (var (alike, plan) in groups.Zip(groups.ConvertAll(PlanFor)))
        {
            var spec = alike[0].Figure.Spec;
            var folder = output.TrialsOf(spec.Name);
            var work = new TrialWork(NameOf(alike[0]), plan, spec.Added, folder, Shard.Whole, fresh)
            {
                IsFigure = false,
            };
            all.Add(work);
            alike.ForEach(question => workOfQuestion[question] = work);
        }

        return all[earlier..];
    }

    /// <summary>The answer to a question whose work is done.</summary>
    public Finding Answer(Question question)
    {
        var work = workOfQuestion[question];
        if (!results.TryGetValue(work, out var result))
            results[work] = result = work.ResultFor(question.Figure.Spec);
        return Finding.Of(question, result);
    }

    /// <summary>
    /// Tests the undecided points of some findings again with more trials, where their questions allow.
    /// </summary>
    /// <returns>A function that gives the final finding for the question of each.</returns>
    public Func<Question, Finding> Settle(IReadOnlyList<Finding> findings, TrialPool pool, Reporter reporter)
    {
        var followUps = findings.Select(finding => finding.FollowUp()).ToList();
        var points = followUps.Sum(question => question?.SweepValues.Count ?? 0);
        var notice = $"Testing {Plural.Of(points, "unclear point")} again with more trials.";
        Compute(followUps.OfType<Question>(), pool, reporter, notice);

        var settled = new Dictionary<Question, Finding>();
        foreach (var (finding, followUp) in findings.Zip(followUps))
            settled[finding.Question] = followUp is null ? finding : finding.With(Answer(followUp));
        return question => settled[question];
    }

    /// <summary>Computes all that some questions need. It says the notice first, if any trial is missing.</summary>
    public void Compute(IEnumerable<Question> questions, TrialPool pool, Reporter reporter, string? notice = null)
    {
        var added = Add(questions);
        foreach (var work in added)
            work.CheckStore(pool, reporter);
        if (notice is not null && added.Any(work => work.FindMissing().Count > 0))
            reporter.Say(notice);
        foreach (var (index, work) in added.Index())
            work.Complete(pool, later: added.Skip(index + 1));
    }

    public void Dispose() => all.ForEach(work => work.Dispose());

    private static string NameOf(Question question)
    {
        var figure = question.Figure.Spec.Name;
        return question.Choice is { } choice ? $"{figure} with the choice {choice.Name}" : $"{figure}, tested again";
    }

    private static Plan PlanFor(List<Question> alike)
    {
        try
        {
            return Question.PlanFor(alike);
        }
        catch (BadInputException refusal)
        {
            var place = alike[0].Choice?.Node ?? alike[0].Check.Node;
            throw place.Error($"{NameOf(alike[0])} cannot be computed: {refusal.Message}");
        }
    }
}
