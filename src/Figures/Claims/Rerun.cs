namespace ThzRepro.Figures;

/// <summary>The smaller setup on which a figure's checks are made again under each choice.</summary>
/// <param name="Node">Where it was read, for messages.</param>
/// <param name="Figure">The figure's name.</param>
/// <param name="Changes">Settings that make it cheaper, such as a smaller system.</param>
/// <param name="At">The values of the sweep to keep, or null for all.</param>
/// <param name="Trials">The trials, or null for the figure's.</param>
/// <param name="Settle">The trials with which an unclear point is tested again, or null.</param>
internal sealed record Rerun(
    Node Node,
    string Figure,
    IReadOnlyList<Assignment> Changes,
    Node? At,
    int? Trials,
    int? Settle
)
{
    /// <summary>The names of the only choices that suit the figure, or null if all do.</summary>
    public IReadOnlyList<string>? Choices { get; private init; }

    public bool Allows(Choice choice) => Choices?.Any(name => Names.Same(name, choice.Name)) ?? true;

    /// <summary>Reads one entry. It gives a rerun for each figure that it names.</summary>
    /// <exception cref="BadInputException">A key is missing or unknown, or a value is not allowed.</exception>
    public static IEnumerable<Rerun> ReadAll(Node node, AddedParts added)
    {
        node.Allow("figure", "set", "at", "trials", "settle", "choices");
        var changes = node["set"] is { } table ? Choice.ReadChanges(table, added) : [];
        var trials = node["trials"]?.Read(SpecReader.Trials);
        var settle = node["settle"]?.Read(SpecReader.Trials);
        var figures = node.Required("figure").List();
        return figures.ConvertAll(figure => new Rerun(node, figure.Scalar(), changes, node["at"], trials, settle)
        {
            Choices = node["choices"] is { } names ? NamesIn(names) : null,
        });
    }

    private static List<string> NamesIn(Node names) =>
        names.Items is [] ? [] : names.List().ConvertAll(name => name.Scalar());
}
