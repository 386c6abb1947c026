namespace ThzRepro.Figures;

/// <summary>Looks up what a check names in its figure, and refuses a check that could decide nothing.</summary>
internal static class CheckLookup
{
    /// <exception cref="BadInputException">
    /// The check cannot be evaluated. The message has a line for each fault.
    /// </exception>
    public static Question QuestionOf(Check check, PlannedFigure figure)
    {
        var metric = figure.Plan.Experiment.Metric;
        if (metric.Traits.IsTimed)
            throw check.Node.Error(
                $"{check.Figure} has the metric time, which is not reproducible and decides no claim."
            );

        var faults = new List<string>();
        var terms = FindTerms(check, figure, faults);
        var values = FindSweepValues(check, figure.Spec, faults);
        faults.AddRange(FaultsOfNumbers(check, figure.Plan.Experiment).Select(fault => Locate(check, fault)));
        if (faults.Count > 0)
            throw new BadInputException(string.Join('\n', faults));

        var points = figure.Plan.Points.Where(point => terms.Any(term => term.Series == point.Series));
        return new Question(check, figure, terms, values.ToValueList(), CentreOf(check, metric))
        {
            Channels = points.Min(point => point.ChannelCount),
        };
    }

    private static List<Term> FindTerms(Check check, PlannedFigure figure, List<string> faults)
    {
        var added = check.Plus.Select(name => (Name: name, Sign: 1.0));
        var subtracted = check.Minus.Select(name => (Name: name, Sign: -1.0));
        var terms = new List<Term>();
        foreach (var (name, sign) in added.Concat(subtracted))
        {
            try
            {
                var (index, stated) = SeriesName.Find(name, check.Figure, figure.Plan, figure.Spec.Added);
                terms.Add(new Term(figure.Plan.Experiment.Series[index], figure.SeriesNames[index], sign, stated));
            }
            catch (BadInputException refusal)
            {
                faults.Add(Locate(check, refusal.Message));
            }
        }

        var allFound = terms.Count == check.Plus.Count + check.Minus.Count;
        var allCancel = terms.GroupBy(term => term.Series).All(same => same.Sum(term => term.Sign) == 0);
        if (allFound && allCancel)
        {
            var names = string.Join(" and ", check.Minus.Select(name => $"\"{name}\""));
            faults.Add(Locate(check, $"of and minus both name {names}, so the result is 0 whatever the trials give."));
        }

        return terms;
    }

    private static string[] FindSweepValues(Check check, FigureSpec spec, List<string> faults)
    {
        var sweep = spec.Experiment.Sweep;
        var fullSweep = spec.FullSweep ?? sweep.Values;
        var ofThisRun = fullSweep.Union(sweep.Values).ToArray();
        if (check.At is null)
            return ofThisRun;

        try
        {
            var wanted = SweepReader.Values(check.At, sweep.Setting);
            var ofAnyProfile = ofThisRun.Union(spec.QuickSweep ?? []).ToArray();
            var absent = wanted.Except(ofAnyProfile).Select(sweep.Setting.Describe).ToArray();
            if (absent.Length > 0)
            {
                var fault = $"at names {Shortened(absent)}, which the sweep of {check.Figure} does not have.";
                faults.Add(Locate(check, $"{fault} Its {sweep.Setting.Key} takes {Shortened(fullSweep)}."));
            }

            return [.. ofAnyProfile.Intersect(wanted)];
        }
        catch (BadInputException refusal)
        {
            // The reader of sweeps has already put the place before its message.
            faults.Add(refusal.Message);
            return [];
        }
    }

    private static IEnumerable<string> FaultsOfNumbers(Check check, Experiment experiment)
    {
        var metric = experiment.Metric;
        var limit = NumberText.Of(check.Limit);
        if (check.Relation == Relation.Within && check.Limit <= 0)
            yield return $"within is {limit}, but must be above 0, or no point could pass.";
        if (metric.Scale != MetricScale.Logarithmic)
            yield break;

        if (check.Centre is double centre and <= 0)
            yield return $"value is {NumberText.Of(centre)}, but must be above 0: "
                + $"{metric.Name} is compared in decades.";

        // "below = 1e-3" looks like a bound on the error rate, but means 10^0.001, which every error rate is below.
        var standsAlone = check.Plus.Count == 1 && check.Minus.Count == 0 && check.Centre is null;
        var most = experiment.Metric.Traits.Most;
        var isBeyondRange = double.IsFinite(most) && check.Limit > PortableMath.ToDecibels(most) / 10;
        if (standsAlone && isBeyondRange && check.Relation != Relation.Within)
        {
            var key = check.Relation.ToString().ToLowerInvariant();
            yield return $"{key} is {limit}, but the limit is in decades, and {metric.Name} is never above "
                + $"{NumberText.Of(most)}. To compare with {limit} itself, write value = {limit}, {key} = 0.";
        }
    }

    private static double CentreOf(Check check, Metric metric)
    {
        if (check.Centre is not double centre)
            return 0;
        return metric.Scale == MetricScale.Logarithmic ? PortableMath.ToDecibels(centre) / 10 : centre;
    }

    private static string Locate(Check check, string fault) => check.Node.Error(fault).Message;

    // A sweep may have thousands of values.
    private static string Shortened(IReadOnlyList<string> values) =>
        values.Count <= 12
            ? string.Join(", ", values)
            : $"{string.Join(", ", values.Take(3))}, …, {values[^1]} ({values.Count} values)";
}
