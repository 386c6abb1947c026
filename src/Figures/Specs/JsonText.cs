using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>Reads JSON into nodes, and writes it the same way on every system.</summary>
internal static class JsonText
{
    public const int MostBytes = 64 << 20;

    private const int MostKeys = 1000;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write(JsonNode root) => root.ToJsonString(Layout) + "\n";

    public static JsonArray List(IEnumerable<string> values) => [.. values.Select(value => (JsonNode)value)];

    /// <summary>The root table of a manifest.</summary>
    /// <exception cref="BadInputException">The file cannot be read, or is not a JSON object.</exception>
    public static Node Read(string path)
    {
        var root = Parse(TextFile.Read(path, MostBytes), path);
        if (root.Entries is null)
            throw new BadInputException($"{path}: this JSON file is not a manifest.");
        return root;
    }

    /// <summary>The root of a text. Messages call the text by the name <paramref name="path"/>.</summary>
    public static Node Parse(string text, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = Node.MostDepth });
            return ToNode(document.RootElement, path, key: "");
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"{path}:{error.LineNumber + 1}: this is not a manifest, or a truncated or damaged one: "
                    + "it is not valid JSON. Name the NAME.json that a run wrote."
            );
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException($"{path}: the manifest is damaged: it holds text that is not valid Unicode.");
        }
    }

    private static Node ToNode(JsonElement element, string place, string key)
    {
        var node = new Node(place, key);
        return element.ValueKind switch
        {
            JsonValueKind.Object => node with { Entries = EntriesOf(element, place) },
            JsonValueKind.Array => node with { Items = ItemsOf(element, place, key) },
            JsonValueKind.String => node with { Text = element.GetString() },
            _ => node with { Text = element.GetRawText() },
        };
    }

    private static List<Node> EntriesOf(JsonElement table, string place)
    {
        if (table.GetPropertyCount() > MostKeys)
            throw new BadInputException($"{place}: an object may have at most {MostKeys} keys.");
        return [.. table.EnumerateObject().Select(entry => ToNode(entry.Value, place, entry.Name))];
    }

    private static List<Node> ItemsOf(JsonElement list, string place, string key) =>
        [.. list.EnumerateArray().Select(item => ToNode(item, place, key))];
}
