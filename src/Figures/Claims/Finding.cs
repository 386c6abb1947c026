namespace ThzRepro.Figures;

/// <summary>What a point's whole 95 % interval says.</summary>
internal enum Outcome
{
    Passes,
    Fails,
    Unclear,
}

internal enum Verdict
{
    Holds,
    HoldsInPart,
    DoesNotHold,
    TooFewTrials,
}

/// <summary>A check, carried out on a figure's trials by paired differences.</summary>
internal sealed record Finding(Check Check, Result Result, IReadOnlyList<(int Series, double Sign)> Terms, IReadOnlyList<(int Step, Interval Interval, Outcome Outcome)> Points)
{
    /// <summary>
    /// A claim holds if every point passes, and holds in part if some pass and some fail. It does not hold if some fail and none passes.
    /// If none fails but some are unclear, there are too few trials to tell.
    /// </summary>
    public static Verdict VerdictOn(IEnumerable<Finding> findings)
    {
        var outcomes = findings.SelectMany(finding => finding.Points).Select(point => point.Outcome).ToHashSet();
        return outcomes.Contains(Outcome.Fails) ? outcomes.Contains(Outcome.Passes) ? Verdict.HoldsInPart : Verdict.DoesNotHold
            : outcomes.Count == 0 || outcomes.Contains(Outcome.Unclear) ? Verdict.TooFewTrials
            : Verdict.Holds;
    }

    public static Finding Of(Check check, Result result)
    {
        var (plan, terms) = (result.Plan, TermsOf(check, result.Plan));

        // A thinned sweep may lack some of the values.
        var wanted = check.At is null ? plan.Experiment.Sweep.Values : SweepReader.Values(check.At, plan.Experiment.Sweep.Setting);
        var steps = Enumerable.Range(0, plan.SweepLength).Where(step => wanted.Contains(plan.Experiment.Sweep.Values[step])).ToArray();
        var centre = check.Centre is not { } value ? 0 : plan.Experiment.Metric.Scale == Scale.Logarithmic ? PortableMath.ToDecibels(value) / 10 : value;
        var intervals = result.Summary.Contrasts([.. steps.Select(step => terms.Select(term => (term.Series * plan.SweepLength + step, term.Sign)).ToArray())])
            .Select(interval => new Interval(interval.Value - centre, interval.Low - centre, interval.High - centre));
        return new(check, result, terms, [.. steps.Zip(intervals, (step, interval) => (step, interval, Judge(check, interval)))]);
    }

    /// <summary>The series that a check names, each with its sign.</summary>
    public static (int Series, double Sign)[] TermsOf(Check check, Plan plan) =>
        check.Node.Located(() => check.Plus.Select(name => (Find(name, check, plan), 1.0)).Concat(check.Minus.Select(name => (Find(name, check, plan), -1.0))).ToArray());

    private static Outcome Judge(Check check, Interval interval)
    {
        var (low, high) = check.Relation switch
        {
            Relation.Below => (double.NegativeInfinity, check.Limit),
            Relation.Above => (check.Limit, double.PositiveInfinity),
            _ => (-check.Limit, check.Limit),
        };
        return interval.Low > low && interval.High < high ? Outcome.Passes : interval.High <= low || interval.Low >= high ? Outcome.Fails : Outcome.Unclear;
    }

    private static int Find(string name, Check check, Plan plan)
    {
        var words = name.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").ToArray();
        var method = Method.Named(words[0]);
        var wanted = words.Skip(1).Select(Assignment.Parse).ToArray();
        var matches = Enumerable.Range(0, plan.Experiment.Series.Count).Select(series => (Series: series, Point: plan.Points[series * plan.SweepLength]))
            .Where(match => match.Point.Series.Method == method && wanted.All(own => own.Setting.Read(match.Point.Scenario.Configuration) == own.Value))
            .DistinctBy(match => match.Point.Scenario.Configuration).ToArray();
        return matches is [var only] ? only.Series : throw new BadInputException($"\"{name}\" fits {matches.Length} series of {check.Figure}, but must fit one. Name a method, then settings as key=value.");
    }
}
