using System.Globalization;
using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>
/// What added code gave in trial 0, by the names of the points. Each run and each shard records it. So a merge, which
/// does not have the code, can tell whether they all had the same weights and the same environment.
/// </summary>
/// <param name="Values">The values. NaN stands for one that differs from call to call.</param>
internal sealed record FirstTrial(IReadOnlyDictionary<string, double> Values)
{
    private const string Key = "first_trial";

    // The nodes of a cluster may round differently, and a network may work in single precision. This is 0.0004 dB.
    private const double Tolerance = 1e-4;

    public static FirstTrial Unknown { get; } = new(new Dictionary<string, double>());

    /// <summary>The <see cref="RunStamp"/> of its record.</summary>
    public long Stamp { get; init; }

    /// <summary>What a run's record says. One of 0.2.0 says nothing.</summary>
    /// <exception cref="BadInputException">The record is damaged.</exception>
    public static FirstTrial Read(string recordPath)
    {
        if (JsonText.Read(recordPath)[Key] is not { } node)
            return Unknown;

        var values = new Dictionary<string, double>();
        foreach (var item in node.Required("points").Items ?? [])
        {
            var text = item.Required("value").Scalar();
            var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var value);
            values[item.Required("point").Scalar()] = isNumber ? value : double.NaN;
        }

        return new(values) { Stamp = RunStamp.Of(node.Required("stamp").Scalar()) };
    }

    /// <summary>Whether both know a value for a point, and not the same one.</summary>
    public bool Differs(FirstTrial other, string point)
    {
        var ours = Values.GetValueOrDefault(point, double.NaN);
        var theirs = other.Values.GetValueOrDefault(point, double.NaN);
        return Math.Abs(ours - theirs) > Tolerance * Math.Abs(ours);
    }

    public void AddTo(JsonObject record)
    {
        var points = Values.Select(entry => new JsonObject
        {
            ["point"] = entry.Key,
            ["value"] = entry.Value.ToString(CultureInfo.InvariantCulture),
        });
        record[Key] = new JsonObject { ["stamp"] = Stamp, ["points"] = new JsonArray([.. points]) };
    }
}
