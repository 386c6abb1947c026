namespace ThzRepro.Figures;

internal enum Relation
{
    Below,
    Above,
    Within,
}

/// <summary>A test of a claim: at each point, the sum of some series minus that of others stands in a relation to a limit.</summary>
/// <param name="Node">Where it was read, for messages.</param>
/// <param name="Figure">The figure whose series are compared.</param>
/// <param name="Plus">Series that are added, each as a method and settings that single it out: "bl rays=3".</param>
/// <param name="Minus">Series that are subtracted.</param>
/// <param name="Relation">Within means no further from the centre than the limit, on either side.</param>
/// <param name="Limit">In dB, in the metric's linear unit, or in decades.</param>
/// <param name="Centre">A value of the metric to compare with, in place of a series.</param>
/// <param name="At">The values of the sweep to test at, or null for all.</param>
internal sealed record Check(Node Node, string Figure, IReadOnlyList<string> Plus, IReadOnlyList<string> Minus, Relation Relation, double Limit, double? Centre, Node? At);

/// <summary>A claim and its tests. It has no verdict: that comes from the data.</summary>
/// <param name="Section">The heading that it stands under.</param>
/// <param name="Says">The claim, in our words.</param>
/// <param name="Cause">Why it fails, shown only if it does.</param>
/// <param name="Checks">Its tests.</param>
internal sealed record Claim(string Section, string Says, string Cause, IReadOnlyList<Check> Checks)
{
    public static IReadOnlyList<Claim> ReadAll(Node root)
    {
        root.Allow("format", "claim");
        SpecReader.CheckFormat(root);
        return [.. root.Required("claim").List().Select(claim =>
        {
            claim.Allow("section", "says", "cause", "checks");
            return new Claim(claim["section"]?.Scalar() ?? "Claims", claim.Required("says").Scalar(), claim["cause"]?.Scalar() ?? "", [.. claim.Required("checks").List().SelectMany(ReadChecks)]);
        })];
    }

    // One check for each figure that is named.
    private static IEnumerable<Check> ReadChecks(Node node)
    {
        node.Allow("figure", "of", "minus", "value", "below", "above", "within", "at");
        if (Enum.GetValues<Relation>().Where(relation => node[relation.ToString()] is not null).ToArray() is not [var relation])
            throw node.Error("a check needs exactly one of below, above and within.");
        var number = ValueKind.Real(-1e100, 1e100);
        string[] Texts(Node? list) => [.. (list?.List() ?? []).Select(item => item.Scalar())];
        return Texts(node.Required("figure")).Select(figure =>
            new Check(node, figure, Texts(node.Required("of")), Texts(node["minus"]), relation, node.Required(relation.ToString()).Read(number), node["value"]?.Read(number), node["at"]));
    }
}
