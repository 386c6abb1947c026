namespace ThzRepro.Figures;

/// <summary>Computes a figure again from its manifest, with no stored trial, and compares.</summary>
internal static class VerifyCommand
{
    /// <summary>Checks the whole table or, given a number of trials, the first trials' check values.</summary>
    /// <returns>What was compared, and what agreed.</returns>
    /// <exception cref="BadInputException">The manifest or its table cannot be read.</exception>
    /// <exception cref="WorkFailedException">Something differs. The message says what.</exception>
    public static string Run(string path, int? spotTrials, OutsideParts outside, TrialPool pool)
    {
        var verification = new Verification(path, outside);
        var outcome = spotTrials is int asked ? SpotCheck(verification, asked, pool) : CheckAll(verification, pool);
        if (!outcome.Agrees)
            throw new WorkFailedException(outcome.Message);
        string?[] sentences =
        [
            outcome.Message,
            .. verification.ChangesInCode,
            PlanNotes.OnCorrections(verification.Plan),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static VerificationOutcome SpotCheck(Verification verification, int asked, TrialPool pool)
    {
        var plan = verification.Plan;
        var trials = new Sample[Math.Min(asked, verification.KeptTrials)][];
        var allPoints = ValueList.Build(plan.Points.Count, point => point);
        var job = new Job(verification.Spec.Name, plan, (part, samples) => trials[part.Trial] = samples);
        pool.Run(job, ValueList.Build(trials.Length, trial => new TrialPart(trial, allPoints)));
        return verification.CompareFirstTrials(new Result(verification.Spec, plan, trials, Identity.Version), asked);
    }

    // The trials may not fit into memory, so they lie in a temporary store for as long as the comparison takes.
    private static VerificationOutcome CheckAll(Verification verification, TrialPool pool)
    {
        var spec = verification.Spec;
        var scratch = Directory.CreateTempSubdirectory("thzrepro-");
        try
        {
            var folder = new FigureFolder(scratch.FullName, spec.Name);
            using var work = new TrialWork(spec.Name, verification.Plan, spec.Added, folder, Shard.Whole);
            work.Complete(pool, later: []);
            return verification.CompareAll(work.ResultFor(spec));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
