namespace ThzRepro.Figures;

/// <summary>
/// The tables that a project has committed, to compare a run's with. They come from Git, since a stopped run may have
/// replaced some of the files. Where Git has none, they are the files as this run finds them.
/// </summary>
internal sealed class CommittedTables
{
    private readonly Dictionary<string, string?> tables;
    private readonly string origin = "the committed ones";

    public CommittedTables(string folder, IReadOnlyList<string> figures)
    {
        tables = figures.ToDictionary(figure => figure, figure => FromGit(folder, figure + ".csv"));
        if (tables.Values.Any(table => table is not null))
            return;

        tables = figures.ToDictionary(figure => figure, figure => FromFile(Path.Combine(folder, figure + ".csv")));
        origin = $"those that were in {folder} before this run";
    }

    /// <summary>Whether the tables in a folder equal these, in a sentence or two.</summary>
    public string CompareWith(OutputFolder output)
    {
        var known = tables.Keys.Where(figure => tables[figure] is not null).ToList();
        var differing = known.FindAll(figure => tables[figure] != FromFile(output.FileOf(figure, ".csv")));
        var unknown = tables.Keys.Except(known).ToList();

        var sentences = new List<string>();
        if (differing.Count > 0)
            sentences.Add($"The numbers of {string.Join(", ", differing)} differ from {origin}.");
        if (differing.Count < known.Count)
            sentences.Add($"The numbers of {Plural.Of(known.Count - differing.Count, "figure")} equal {origin}.");
        if (unknown.Count > 0)
            sentences.Add($"There is no earlier table of {string.Join(", ", unknown)} to compare with.");
        return string.Join(' ', sentences);
    }

    private static string? FromFile(string path) =>
        File.Exists(path) ? File.ReadAllText(path).ReplaceLineEndings("\n") : null;

    private static string? FromGit(string folder, string file)
    {
        var answer = ProgramAnswer.To(new("git", ["-C", folder, "show", $"HEAD:./{file}"]));
        return answer?.Status == 0 ? answer.Output.ReplaceLineEndings("\n") : null;
    }
}
