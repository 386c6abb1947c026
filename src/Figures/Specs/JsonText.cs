using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>Reads JSON into nodes, and writes it the same way on every system.</summary>
internal static class JsonText
{
    public const int MostBytes = 64 << 20;

    private const int MostKeys = 1000;

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(JsonNode root) => root.ToJsonString(Layout) + "\n";

    public static JsonArray List(IEnumerable<string> values) => [.. values.Select(value => (JsonNode)value)];

    public static Node Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(TextFile.Read(path, MostBytes), new() { MaxDepth = Node.MostDepth });
            return Convert(document.RootElement, path, "") is { Entries: not null } root ? root : throw new BadInputException($"{path}: this JSON file is not a manifest.");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{path}:{error.LineNumber + 1}: this is not a manifest, or a truncated or damaged one: it is not valid JSON. Name the NAME.json that a run wrote.");
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException($"{path}: the manifest is damaged: it holds text that is not valid Unicode.");
        }
    }

    private static Node Convert(JsonElement element, string place, string key) => element.ValueKind switch
    {
        JsonValueKind.Object when element.GetPropertyCount() > MostKeys => throw new BadInputException($"{place}: an object may have at most {MostKeys} keys."),
        JsonValueKind.Object => new(place, key) { Entries = [.. element.EnumerateObject().Select(entry => Convert(entry.Value, place, entry.Name))] },
        JsonValueKind.Array => new(place, key) { Items = [.. element.EnumerateArray().Select(item => Convert(item, place, key))] },
        JsonValueKind.String => new(place, key) { Text = element.GetString() },
        _ => new(place, key) { Text = element.GetRawText() },
    };
}
