namespace ThzRepro.Figures;

/// <summary>
/// Whether a recomputed result agrees with its manifest and table, and a sentence on what was compared.
/// </summary>
internal sealed record VerificationOutcome(bool Agrees, string Message);

/// <summary>
/// Compares a manifest, and the table beside it if there is one, with trials that were computed again.
/// </summary>
internal sealed class Verification
{
    private const double Tolerance = 1e-9;

    private readonly string version;
    private readonly string absorptionHash;
    private readonly string tableHash;
    private readonly double[][] checkValues;
    private readonly string tablePath;
    private readonly TableFile? table;
    private readonly List<AddedPart> recordedCode;

    /// <summary>Reads all that is to be compared, so that a damaged file is refused before any work.</summary>
    /// <exception cref="BadInputException">The manifest or the table cannot be read.</exception>
    public Verification(string manifestPath, OutsideParts? outside = null)
    {
        var root = Recipe.Open(manifestPath);
        if (root[Manifest.NotReproducibleKey] is not null)
            throw root.Error($"a figure with the metric time cannot be verified. {Result.TimeRemark}");

        Spec = Recipe.Read(root, manifestPath, outside ?? OutsideParts.None);
        Spec.Added.CheckNoneIsAbsent();
        recordedCode = OutsideParts.CodeIn(root);
        Plan = Spec.Plan();
        version = root.Required("version").Scalar();
        absorptionHash = root.Required("absorption").Required("sha256").Scalar();
        tableHash = root.Required("csv_sha256").Scalar();
        checkValues = Manifest.ReadCheckValues(root, Plan.Points.Count);
        tablePath = Path.ChangeExtension(manifestPath, ".csv");
        table = TableFile.Find(tablePath);
    }

    public FigureSpec Spec { get; }

    public Plan Plan { get; }

    /// <summary>A sentence for all code that was given, but is not known to be what the manifest records.</summary>
    public IEnumerable<string> ChangesInCode =>
        recordedCode
            .Where(part => !part.HasNoHash && Spec.Added.Find(part.Name)!.Hash != part.Hash)
            .Select(part => $"The code of {part.Name} does not have the hash that the manifest records.")
            .Append(NotCitable.Remark(recordedCode))
            .OfType<string>();

    /// <summary>The number of first trials whose values the manifest keeps.</summary>
    public int KeptTrials => Math.Min(checkValues.Length, Plan.Experiment.Trials);

    /// <summary>Compares the whole table, given all the trials.</summary>
    public VerificationOutcome CompareAll(Result result)
    {
        var withFlags = ResultTable.Write(result);
        var withoutFlags = ResultTable.WriteWithoutFlags(result);
        var recorded = Array.Find([withFlags, withoutFlags], form => Identity.Hash(form) == tableHash);
        if (recorded is null)
        {
            // The file is compared in its own form, or the header would always be the first difference.
            var difference = table?.FirstDifference(table.HasFlagColumn ? withFlags : withoutFlags);
            difference ??= FirstDifferentCheckValue(result);
            return NumbersDiffer(difference ?? "the recomputed table does not have the manifest's hash.");
        }

        if (table?.FirstDifference(recorded) is { } changedRow)
            return Differs($"{changedRow} The manifest agrees with the recomputed table, so only the file differs.");
        if (FirstDifferentCheckValue(result) is { } changedValue)
            return Differs(changedValue);

        var agreement = recorded == withFlags ? DescribeAgreement() : DescribeAgreementWithoutFlags(result);
        return new VerificationOutcome(true, $"{Spec.Name} is verified: {agreement}");
    }

    /// <summary>Compares the first trials with the manifest's check values, and the table with its hash.</summary>
    /// <param name="result">The first trials: those that were asked for, but at most <see cref="KeptTrials"/>.</param>
    /// <param name="askedTrials">The number of trials that were asked for.</param>
    public VerificationOutcome CompareFirstTrials(Result result, int askedTrials)
    {
        if (FirstDifferentCheckValue(result) is { } changedValue)
            return NumbersDiffer(changedValue);
        if (table is not null && Identity.Hash(table.Text) != tableHash)
            return Differs($"{tablePath} does not have the manifest's hash. Verify without --trials to find the row.");

        var trials = $"the first {Math.Min(askedTrials, KeptTrials)} of {Plan.Experiment.Trials} trials";
        if (askedTrials > KeptTrials)
            trials += ", which are all that the manifest keeps";
        var file = table switch
        {
            null => $"There is no {tablePath}, so no table was compared.",
            { IsPlain: true } => $"{tablePath} has the manifest's hash, but was not recomputed.",
            _ => $"The text of {tablePath} has the manifest's hash, but was not recomputed. {OtherBytes(table)}",
        };
        var points = $"{Plan.Points.Count} points agree to 1e-9 in {trials}";
        return new VerificationOutcome(true, $"{Spec.Name} passes the spot check: {points}. {file}");
    }

    private static string OtherBytes(TableFile file) =>
        $"The file's bytes are not those that were written: it has {file.DescribeForm()}.";

    private string DescribeAgreement()
    {
        var rows = $"{Plan.Points.Count} rows";
        return table switch
        {
            null =>
                $"the recomputed {rows} have the manifest's hash. There is no {tablePath}, so no file was compared.",
            { IsPlain: true } => $"its {rows} are the same, byte for byte.",
            _ => $"its {rows} have the same text. {OtherBytes(table)}",
        };
    }

    private string DescribeAgreementWithoutFlags(Result result)
    {
        var rows = $"{Plan.Points.Count} rows";
        var agreement = table switch
        {
            null => $"the recomputed {rows} have the manifest's hash in the earlier form of the table. "
                + $"There is no {tablePath}, so no file was compared.",
            { IsPlain: true } => $"its {rows} have the same numbers, in the earlier form of the table.",
            _ => $"its {rows} have the same numbers, in the earlier form of the table. {OtherBytes(table)}",
        };
        return $"{agreement} That form has no {ResultTable.FlagColumn} column. A run today flags "
            + $"{result.FlaggedPoints} of the rows, whose intervals cannot be trusted, and keeps them within the "
            + "metric's range.";
    }

    private string? FirstDifferentCheckValue(Result result)
    {
        foreach (var (trial, samples) in result.Trials.Take(KeptTrials).Index())
        {
            for (var point = 0; point < samples.Length; point++)
            {
                var recomputed = samples[point].Ratio;
                var recorded = checkValues[trial][point];
                var isClose = Math.Abs(recomputed - recorded) <= Tolerance * Math.Abs(recomputed) + 1e-300;
                if (isClose || (double.IsNaN(recomputed) && double.IsNaN(recorded)))
                    continue;
                return $"{DescribeRow(result, point)} has the check value {NumberText.Of(recorded)} in trial {trial}, "
                    + $"but recomputes as {NumberText.Of(recomputed)}.";
            }
        }

        return null;
    }

    private string DescribeRow(Result result, int point)
    {
        var sweep = Plan.Experiment.Sweep;
        var series = result.Layout.SeriesNames[point / Plan.SweepLength];
        return $"row {point + 1} ({series}, {sweep.Setting.Key} = {sweep.Values[point % Plan.SweepLength]})";
    }

    // A manifest that was made between two releases may lack a correction of its own version, so the changelog is
    // always named.
    private VerificationOutcome NumbersDiffer(string difference)
    {
        List<string> sentences = [difference, .. ChangesInCode];
        if (version != Identity.Version)
            sentences.Add($"It was made by version {version}, and this is {Identity.Version}.");
        if (LaterCorrections() is [_, ..] reasons)
            sentences.Add($"Its results were corrected since: {string.Join(", and ", reasons)}.");
        if (absorptionHash != Plan.Experiment.AbsorptionHash)
            sentences.Add("It was made with other absorption data.");
        if (Spec.Added.All.Count > 0)
            sentences.Add(
                "Added code differs from run to run if it reads the clock, the environment or an unseeded generator."
            );
        sentences.Add("If earlier code made it, see the list of corrected results in CHANGELOG.md.");
        return Differs(string.Join(' ', sentences));
    }

    private List<string> LaterCorrections()
    {
        if (!Version.TryParse(version, out var madeBy))
            return [];

        var later = Corrections.All.Where(correction => correction.Release > madeBy);
        return
        [
            .. later.Where(correction => Plan.Points.Any(correction.Changes)).Select(correction => correction.Reason),
        ];
    }

    private VerificationOutcome Differs(string difference) => new(false, $"{Spec.Name} differs: {difference}");
}
