using System.Text;

namespace ThzRepro.Figures;

/// <summary>The replies to calls that have done their work.</summary>
internal static class Replies
{
    // A message has at most 2 GB, and each side holds it several times over.
    private const long MostNumbers = 1 << 27;

    /// <exception cref="BadInputException">So many real numbers do not fit into a reply.</exception>
    public static void CheckSize(string subject, double numbers)
    {
        if (numbers <= MostNumbers)
            return;
        var allowed = $"at most {MemoryText.Of(MostNumbers * sizeof(double))}. Ask for fewer trials at a time";
        throw Require.Refusal(subject, MemoryText.Of((long)(numbers * sizeof(double))), allowed);
    }

    public static Message Of(string text) => new(["done", text], []);

    /// <summary>The names of the variables in one text, and an array for each.</summary>
    /// <exception cref="BadInputException">Together they are too large.</exception>
    public static Message Of(IReadOnlyList<ArrayVariable> variables)
    {
        CheckSize("The result", variables.Sum(variable => variable.Count * (variable.IsComplex ? 2 : 1)));
        var names = variables.Select(variable => variable.Name);
        return new(
            ["done", string.Join('\0', names)],
            [.. variables.Select(variable => new SentArray(variable.Load()))]
        );
    }

    /// <summary>A figure's name, its folder, its table, its manifest and its picture.</summary>
    /// <remarks>None is read from the folder, since another run may be replacing its files.</remarks>
    public static Message Of(Result result, OutputFolder output)
    {
        var table = ResultTable.Write(result);
        string[] texts =
        [
            "done",
            result.Spec.Name,
            Path.GetFullPath(output.Path),
            Encoding.UTF8.GetString(table),
            Manifest.Write(result, table),
            Convert.ToBase64String(Chart.Of(result).Render(".png")),
        ];
        return new(texts, []);
    }
}
