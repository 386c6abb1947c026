namespace ThzRepro.Figures;

/// <summary>
/// Computes the trials for questions that the figures' own trials do not answer. They are stored with their figure's,
/// so a series that a choice does not change is computed only once.
/// </summary>
internal sealed class Retests(OutputFolder output, bool fresh) : IDisposable
{
    private readonly Dictionary<Question, (FigureSpec Spec, TrialWork Work)> workOfQuestion = [];
    private readonly Dictionary<TrialWork, Result> results = [];
    private readonly List<TrialWork> all = [];

    /// <summary>The work that is not yet done, in its order.</summary>
    public IReadOnlyList<TrialWork> Pending => [.. all.Where(work => !results.ContainsKey(work))];

    /// <summary>Plans the work for some questions, and opens its stores.</summary>
    /// <exception cref="BadInputException">A choice does not fit a figure.</exception>
    public void Add(IEnumerable<Question> questions)
    {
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
            alike.ForEach(question => workOfQuestion[question] = (spec, work));
        }
    }

    /// <summary>Computes all that is pending.</summary>
    /// <param name="pool">The threads.</param>
    /// <param name="onStart">Is called as each piece of work starts.</param>
    public void Complete(TrialPool pool, Action<TrialWork>? onStart = null)
    {
        var pending = Pending;
        foreach (var (index, work) in pending.Index())
        {
            onStart?.Invoke(work);
            work.Complete(pool, pending.Skip(index + 1));
            var spec = workOfQuestion.Values.First(entry => entry.Work == work).Spec;
            results[work] = work.ResultFor(spec);
        }
    }

    /// <summary>The answer to a question whose work is done.</summary>
    public Finding Answer(Question question) => Finding.Of(question, results[workOfQuestion[question].Work]);

    /// <summary>
    /// Tests the undecided points of some findings again with more trials, where their questions allow.
    /// </summary>
    /// <returns>A function that gives the final finding for the question of each.</returns>
    public Func<Question, Finding> Settle(IReadOnlyList<Finding> findings, TrialPool pool, Reporter reporter)
    {
        var followUps = findings.Select(finding => finding.FollowUp()).ToList();
        Add(followUps.OfType<Question>());
        CheckStores(pool, reporter);
        if (Pending.Any(work => work.FindMissing().Count > 0))
        {
            var points = followUps.Sum(question => question?.SweepValues.Count ?? 0);
            reporter.Say($"Testing {Plural.Of(points, "unclear point")} again with more trials.");
        }

        Complete(pool);
        var settled = new Dictionary<Question, Finding>();
        foreach (var (finding, followUp) in findings.Zip(followUps))
            settled[finding.Question] = followUp is null ? finding : finding.With(Answer(followUp));
        return question => settled[question];
    }

    /// <summary>Checks the stored trials. Only what is wrong with them is reported.</summary>
    public void CheckStores(TrialPool pool, Reporter reporter)
    {
        foreach (var work in Pending)
            work.CheckStore(pool, reporter);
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
