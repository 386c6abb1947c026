using System.Text;
using System.Text.Json;

namespace ThzRepro.Figures;

/// <summary>Finds the links in a Q-D file: one JSON object on each line, or pretty-printed, or in an array.</summary>
internal static class QdJson
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="BadInputException">The file is not JSON, holds something else, or is past a limit.</exception>
    public static List<QdLink> ReadLinks(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(TextFile.Read(path, RayLimits.MostBytes));
        try
        {
            return Parse(bytes, path);
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"{path}:{error.LineNumber + 1}: this is not valid JSON, so the file is truncated, damaged or of "
                    + "another kind. Name the qdOutput.json that NIST's Q-D software wrote, or copy it again."
            );
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException($"{path}: the file holds text that is not valid Unicode. Copy it again.");
        }
    }

    private static List<QdLink> Parse(byte[] bytes, string path)
    {
        var links = new List<QdLink>();
        var reader = new Utf8JsonReader(bytes, Options);
        var line = 1;
        var countedBytes = 0;
        var rayCount = 0;
        while (reader.Read())
        {
            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray)
                continue;

            var start = (int)reader.TokenStartIndex;
            line += bytes.AsSpan(countedBytes..start).Count((byte)'\n');
            countedBytes = start;
            var source = new TextLine(path, line, Text: "");
            if (reader.TokenType != JsonTokenType.StartObject)
                throw source.Error($"this is not a link of a Q-D file. {QdLink.Expected}");

            var link = QdLink.Read(ref reader, source);
            rayCount += link.RayCount;
            if (rayCount > RayLimits.MostRays)
                throw source.Error($"the file passes the limit of {RayLimits.MostRays} rays here. Keep fewer links.");
            if (links.Count == RayLimits.MostChannels)
                throw source.Error($"the file passes the limit of {RayLimits.MostChannels} links here. Keep fewer.");
            links.Add(link);
        }

        if (links.Count == 0)
            throw new BadInputException($"{path}: the file holds no link. {QdLink.Expected}");
        return links;
    }
}
