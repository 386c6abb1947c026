namespace ThzRepro.Figures;

/// <summary>All that a claims file holds.</summary>
/// <param name="Claims">The claims, in the order that gives them their numbers.</param>
/// <param name="Choices">The alternatives under which each claim is tested again.</param>
/// <param name="Reruns">The smaller setups on which that is done.</param>
internal sealed record ClaimSet(IReadOnlyList<Claim> Claims, IReadOnlyList<Choice> Choices, IReadOnlyList<Rerun> Reruns)
{
    private const int MostChoices = 100;

    /// <summary>Reads a claims file, without looking at the figures that it names.</summary>
    /// <exception cref="BadInputException">The file does not have the form of a claims file.</exception>
    public static ClaimSet Read(Node root, AddedParts added)
    {
        root.Allow("format", "claim", "choice", "rerun");
        SpecReader.CheckFormat(root);
        var claims = root.Required("claim").List().Select((node, index) => Claim.Read(node, index + 1));
        var choices = (root["choice"]?.List() ?? []).ConvertAll(node => Choice.Read(node, added));
        var reruns = (root["rerun"]?.List() ?? []).SelectMany(node => Rerun.ReadAll(node, added)).ToList();

        if (choices.Count > MostChoices)
            throw root.Error($"there are {choices.Count} choices, but there may be at most {MostChoices}.");
        RefuseRepeats(choices.ConvertAll(choice => (choice.Node, choice.Name)), "two choices are named");
        RefuseRepeats(reruns.ConvertAll(rerun => (rerun.Node, rerun.Figure)), "there are two reruns of");
        foreach (var rerun in reruns)
        {
            var unknown = rerun.Choices?.FirstOrDefault(name => !choices.Any(choice => Names.Same(name, choice.Name)));
            if (unknown is not null)
                throw rerun.Node.Error($"this rerun names the choice {unknown}, but there is none of that name.");
        }

        return new([.. claims], choices, reruns);
    }

    private static void RefuseRepeats(List<(Node Node, string Name)> entries, string fault)
    {
        foreach (var (index, (node, name)) in entries.Index())
        {
            if (entries.Take(index).Any(earlier => Names.Same(earlier.Name, name)))
                throw node.Error($"{fault} {name}.");
        }
    }
}
