namespace ThzRepro.Figures;

/// <summary>
/// Divides each link of a Q-D file into time steps. MATLAB drops the brackets of a list of one, so a flat list may be
/// one step of many rays or many steps of one ray. All links of a scene have the same steps, which often decides it.
/// </summary>
internal sealed class QdSteps
{
    // The number of steps on which the links agree, or null if they do not tell.
    private readonly int? steps;

    public QdSteps(List<QdLink> links)
    {
        var clearCounts = StepCounts(links.Where(link => !link.IsFlat));
        var flatCounts = StepCounts(links.Where(link => link.IsFlat));

        // Flat lists of different lengths cannot all have the same number of steps, unless that is one.
        if (clearCounts.Count == 1)
            steps = clearCounts[0];
        else if (clearCounts.Count == 0 && flatCounts.Count > 1)
            steps = 1;

        var meaning = steps == 1 ? "one time step of several rays" : "several time steps of one ray";
        var hasFlatLists = flatCounts.Count > 0;
        Remark = hasFlatLists ? $" A flat list was read as {meaning}, which gives all links the same steps." : "";
    }

    /// <summary>A blank and a sentence on how flat lists were read, or nothing if there are none.</summary>
    public string Remark { get; }

    /// <summary>The number of rays in each time step of a link.</summary>
    /// <exception cref="BadInputException">Its lists are flat, and the other links do not explain them.</exception>
    public IEnumerable<int> LengthsOf(QdLink link)
    {
        // An empty list is a link that is blocked all the time.
        if (link.Lengths.Count == 0)
            return Enumerable.Repeat(0, steps ?? 1);
        if (!link.IsFlat || steps == link.RayCount)
            return link.Lengths;
        if (steps == 1)
            return [link.RayCount];

        throw link.Source.Error(
            $"the flat lists of this link may be one time step of {link.RayCount} rays or {link.RayCount} steps of "
                + "one ray, and the other links do not settle it. "
                + "Write [[1, 2]] for one step, or [[1], [2]] for several."
        );
    }

    private static List<int> StepCounts(IEnumerable<QdLink> links) =>
        [.. links.Select(link => link.Lengths.Count).Where(count => count > 0).Distinct()];
}
