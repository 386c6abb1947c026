namespace ThzRepro.Figures;

/// <summary>Reads what NIST's Q-D software writes. Each time step of each link is one channel.</summary>
internal static class QdFile
{
    private const string Conventions =
        "with Gain in dB, Phase in radians, Delay in seconds, and angles in degrees, "
        + "of which AODEL and AOAEL are counted from the zenith";

    /// <exception cref="BadInputException">The file is damaged, ambiguous, of another kind or past a limit.</exception>
    public static ChannelFile Read(string path)
    {
        var links = QdJson.ReadLinks(path);
        var steps = new QdSteps(links);
        var groups = new RayGroups(path);
        foreach (var link in links)
            AddChannels(link, steps.LengthsOf(link), groups);

        var table = groups.ToTable().WithPhasesOfQd();
        var reading =
            $"The channels are the time steps of {Plural.Of(links.Count, "Q-D link")}, link after link, {Conventions}."
            + steps.Remark;
        return new ChannelFile(table, reading) { Warnings = [.. groups.Warnings(), .. SharedNodes(links, groups)] };
    }

    /// <summary>The same for the text form, which holds one link.</summary>
    /// <exception cref="BadInputException">The file is damaged or past a limit.</exception>
    public static ChannelFile ReadText(string path)
    {
        var groups = new RayGroups(path);
        foreach (var step in QdText.ReadSteps(path))
            AddChannels(step, step.Lengths, groups);

        var reading = $"The channels are the time steps of a link in Q-D's text form, {Conventions}.";
        return new ChannelFile(groups.ToTable().WithPhasesOfQd(), reading) { Warnings = [.. groups.Warnings()] };
    }

    private static void AddChannels(QdLink link, IEnumerable<int> lengths, RayGroups groups)
    {
        var first = 0;
        foreach (var length in lengths)
        {
            var channel = groups.Start(link.Source);
            for (var index = first; index < first + length; index++)
            {
                if (link.RayAt(index) is { } ray)
                    groups.Add(channel, ray, link.Source);
            }

            first += length;
        }
    }

    // Links between the same two nodes see the same walls, even where their rays are not exactly equal.
    private static IEnumerable<string> SharedNodes(List<QdLink> links, RayGroups groups)
    {
        var open = links.Where(link => link.RayCount > 0).Select(link => link.Nodes);
        var pairs = open.OfType<(double From, double To)>().ToList();
        var directed = pairs.ToHashSet();
        var path = links[0].Source.Path;
        if (directed.Count < pairs.Count)
        {
            yield return $"{path}: {pairs.Count} links join only {Plural.Of(directed.Count, "pair")} of a transmitter "
                + "and a receiver, as when a node has several arrays (PAA). All are kept, but they see nearly the "
                + "same rays, so they are not independent trials.";
        }

        // Exact reversals have their own warning.
        var hasBothDirections = directed.Any(pair => pair.From != pair.To && directed.Contains((pair.To, pair.From)));
        if (hasBothDirections && RayRepeats.Count(groups.WithRays).Reversed == 0)
        {
            yield return $"{path}: some links are listed in both directions. "
                + "Both are kept, but they are not independent trials.";
        }
    }
}
