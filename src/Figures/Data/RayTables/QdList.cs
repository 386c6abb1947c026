using System.Text.Json;

namespace ThzRepro.Figures;

/// <summary>One quantity of a Q-D link: a list over time steps of lists over rays.</summary>
/// <param name="Values">The numbers of all steps in turn. MATLAB writes null for NaN.</param>
/// <param name="Lengths">The number of rays in each step. A bare number counts as a step of one ray.</param>
/// <param name="IsFlat">Whether it is a list of several bare numbers, which may also be one step.</param>
internal sealed record QdList(List<double> Values, List<int> Lengths, bool IsFlat)
{
    /// <summary>Reads the value at which the reader stands.</summary>
    public static QdList Read(ref Utf8JsonReader reader, string name, TextLine source)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            return new([Number(ref reader, name, source)], Lengths: [1], IsFlat: false);

        var values = new List<double>();
        var lengths = new List<int>();
        var hasInnerList = false;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var before = values.Count;
            if (reader.TokenType == JsonTokenType.StartArray)
            {
                hasInnerList = true;
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    AddNumber(ref reader, values, name, source);
            }
            else
            {
                AddNumber(ref reader, values, name, source);
            }

            if (lengths.Count == RayLimits.MostChannels)
                throw source.Error($"this link passes the limit of {RayLimits.MostChannels} time steps. Keep fewer.");
            lengths.Add(values.Count - before);
        }

        return new(values, lengths, IsFlat: !hasInnerList && values.Count > 1);
    }

    private static void AddNumber(ref Utf8JsonReader reader, List<double> values, string name, TextLine source)
    {
        if (values.Count == RayLimits.MostRays)
            throw source.Error($"the file passes the limit of {RayLimits.MostRays} rays here. Keep fewer time steps.");
        values.Add(Number(ref reader, name, source));
    }

    private static double Number(ref Utf8JsonReader reader, string name, TextLine source)
    {
        if (reader.TokenType == JsonTokenType.Null)
            return double.NaN;
        if (reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out var number) && double.IsFinite(number))
            return number;

        throw source.Error(
            $"{name} holds something other than finite numbers. "
                + "Write it as a list over time steps of lists over rays, such as [[1, 2], [3]]."
        );
    }
}
