using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace ThzRepro.Figures;

/// <summary>Reads TOML into nodes that remember their lines.</summary>
internal static partial class TomlDocument
{
    public const int MostBytes = 1 << 20;

    private const int MostKeys = 1000;

    public static Node Read(string path) => Parse(TextFile.Read(path, MostBytes), path);

    public static Node Parse(string text, string source)
    {
        var document = Syntax(text, source);
        var root = new Node(source, "") { Entries = [] };
        Fill(root, document.KeyValues, source);
        foreach (var table in document.Tables)
        {
            var (path, place) = (PathOf(table.Name!, source), PlaceOf(table, source));
            var parent = Descend(root, path[..^1], place);
            var child = new Node(place, path[^1]) { Entries = [] };
            if (table is TableArraySyntax)
                ((parent[path[^1]] ?? Add(parent, new(place, path[^1]) { Items = [] })).Items ?? throw child.Error($"{child.Key} is given twice.")).Add(child);
            else
                child = Descend(parent, path[^1..], place);
            Fill(child, table.Items, source);
        }

        return root;
    }

    private static DocumentSyntax Syntax(string text, string source)
    {
        DiagnosticMessage? error;
        try
        {
            var document = SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = Node.MostDepth }, source, true);
            if ((error = document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error)) is null)
                return document;
        }
        catch (TomlException exception)
        {
            error = exception.Diagnostics.FirstOrDefault() ?? throw new BadInputException($"{source}: this is not valid TOML: {exception.Message}");
        }

        var line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line)?.Trim() ?? "";
        var shown = line.Length > 80 ? line[..80] + "…" : line;
        throw new BadInputException($"{source}:{error.Span.Start.Line + 1}: {Hint(shown) ?? $"this is not valid TOML. {error.Message.ReplaceLineEndings(" ").TrimEnd('.')}, in: {shown}"}");
    }

    // The slips that people really make, in place of the parser's own words.
    private static string? Hint(string line) => Unquoted().Match(line) switch
    {
        { Success: false } => null,
        { Groups: [_, var key, var value] } when DecimalComma().IsMatch(value.Value) =>
            $"{key} is {value}, but must be written with a decimal point, and in quotes if it has a unit: a comma could also separate thousands or values. A list goes in [ ].",
        { Groups: [_, var key, var value] } when value.Value.Any("“”„‘’".Contains) => $"{key} has typographic quotes. Write {key} = \"{value.Value.Trim('“', '”', '„', '‘', '’')}\" with straight ones.",
        { Groups: [_, var key, var value] } when !double.TryParse(value.Value, CultureInfo.InvariantCulture, out _) && !bool.TryParse(value.Value, out _) =>
            $"the value of {key} needs quotes, as any word or quantity with a unit does. Write {key} = \"{value}\".",
        _ => null,
    };

    private static void Fill(Node table, IEnumerable<KeyValueSyntax> pairs, string source)
    {
        foreach (var pair in pairs)
        {
            var path = PathOf(pair.Key!, source);
            Add(Descend(table, path[..^1], PlaceOf(pair, source)), Value(pair.Value!, path[^1], source));
        }
    }

    private static Node Add(Node table, Node entry) => table.Table().Count < MostKeys ? table.Add(entry) : throw entry.Error($"a table may have at most {MostKeys} keys.");

    private static Node Descend(Node table, string[] path, string place) =>
        path.Aggregate(table, (parent, key) => parent[key] is { } child ? child.Items?.LastOrDefault() ?? child : Add(parent, new(place, key) { Entries = [] }));

    private static Node Value(ValueSyntax value, string key, string source)
    {
        var node = new Node(PlaceOf(value, source), key);
        if (value is InlineTableSyntax table)
        {
            node = node with { Entries = [] };
            Fill(node, table.Items.Select(item => item.KeyValue!), source);
        }

        return value switch
        {
            InlineTableSyntax => node,
            ArraySyntax array => node with { Items = [.. array.Items.Select(item => Value(item.Value!, key, source))] },
            StringValueSyntax text => node with { Text = text.Value ?? "" },
            IntegerValueSyntax integer => node with { Text = integer.Value.ToString(CultureInfo.InvariantCulture) },
            FloatValueSyntax real => node with { Text = double.IsPositiveInfinity(real.Value) ? "inf" : Require.Text(real.Value) },
            BooleanValueSyntax truth => node with { Text = truth.Value ? "true" : "false" },
            _ => throw node.Error($"{key} is a date or a time, which no key takes. Put text in quotes."),
        };
    }

    private static string[] PathOf(KeySyntax key, string source) => key.DotKeys.ChildrenCount < Node.MostDepth
        ? [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(part => (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "")]
        : throw new BadInputException($"{PlaceOf(key, source)}: keys may be nested at most {Node.MostDepth} deep.");

    private static string PlaceOf(SyntaxNode node, string source) => $"{source}:{node.Span.Start.Line + 1}";

    [GeneratedRegex("""^([\w-]+)\s*=\s*([^\s"'\[{#][^#]*?)\s*(?:#.*)?$""")]
    private static partial Regex Unquoted();

    [GeneratedRegex("^[+-]?[0-9]+,[0-9]")]
    private static partial Regex DecimalComma();
}
