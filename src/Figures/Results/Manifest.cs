using System.Globalization;

namespace ThzRepro.Figures;

/// <summary>
/// NAME.json: a result's recipe, the hash of its CSV, and check values. It holds no time, host or path.
/// </summary>
internal static class Manifest
{
    /// <summary>A manifest of the metric time has this key, with the reason, in place of check values.</summary>
    public const string NotReproducibleKey = "not_reproducible";

    private const int CheckedTrials = 3;

    public static string Write(Result result, byte[] csv)
    {
        var json = Recipe.Write(result.Spec, result.Plan, result.Version);
        json["csv_sha256"] = Identity.Hash(csv);
        if (result.IsTimed)
            json[NotReproducibleKey] = Result.TimeRemark;
        else
            json["check_values"] = JsonText.List(result.Trials.Take(CheckedTrials).Select(WriteTrial));
        return JsonText.Write(json);
    }

    /// <summary>For each of the first trials, a value for each point.</summary>
    /// <exception cref="BadInputException">The values are missing, or do not fit the number of points.</exception>
    public static double[][] ReadCheckValues(Node root, int points) =>
        [.. root.Required("check_values").List().Select(trial => ReadTrial(trial, points))];

    private static string WriteTrial(Sample[] samples) =>
        string.Join(' ', samples.Select(sample => sample.Ratio.ToString("G13", CultureInfo.InvariantCulture)));

    private static double[] ReadTrial(Node trial, int points)
    {
        // A curve has no value where its model ends.
        static double Parse(string word) => word == "NaN" ? double.NaN : Units.None.Parse(word, "A check value");

        var words = trial.Scalar().Split(' ');
        var values = trial.WithPlace(() => Array.ConvertAll(words, Parse));
        if (values.Length != points)
        {
            throw trial.Error(
                $"the manifest has {values.Length} check values in a trial, but its experiment has {points} points."
            );
        }

        return values;
    }
}
