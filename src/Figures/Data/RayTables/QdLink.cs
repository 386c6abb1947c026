using System.Text.Json;

namespace ThzRepro.Figures;

/// <summary>One object of a Q-D file: the rays from one array of a node to one array of another, over time.</summary>
internal sealed class QdLink
{
    public const string Expected =
        "A Q-D file, such as qdOutput.json, has a JSON object for each link, "
        + "with Delay, Gain, Phase, AODAZ, AODEL, AOAAZ and AOAEL.";

    // A zenith angle that was rounded may pass its bounds by so many degrees.
    private const double Rounding = 0.01;
    private const double MostAzimuth = 720;
    private const double MostPhase = 1e12;

    private static readonly string[] Quantities = ["Delay", "Gain", "Phase", "AODAZ", "AODEL", "AOAAZ", "AOAEL"];
    private static readonly string[] Identifiers = ["TX", "RX"];

    private readonly Dictionary<string, QdList> lists = [];
    private readonly Dictionary<string, double> identifiers = [];
    private bool looksLikeManifest;

    private QdLink(TextLine source) => Source = source;

    public TextLine Source { get; }

    /// <summary>The number of rays in each time step, if the lists are not flat.</summary>
    public IReadOnlyList<int> Lengths => lists["Delay"].Lengths;

    public bool IsFlat => lists.Values.All(list => list.IsFlat);

    public int RayCount => lists["Delay"].Values.Count;

    /// <summary>The numbers of the two nodes, or null if the link does not give them.</summary>
    public (double Transmitter, double Receiver)? Nodes =>
        identifiers.TryGetValue("TX", out var transmitter) && identifiers.TryGetValue("RX", out var receiver)
            ? (transmitter, receiver)
            : null;

    /// <summary>The link with a list for each quantity.</summary>
    public static QdLink Of(Dictionary<string, QdList> lists, TextLine source)
    {
        var link = new QdLink(source);
        foreach (var (quantity, list) in lists)
            link.lists.Add(quantity, list);
        return link;
    }

    /// <summary>Reads the object at whose start the reader stands.</summary>
    public static QdLink Read(ref Utf8JsonReader reader, TextLine source)
    {
        var link = new QdLink(source);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = reader.GetString() ?? "";
            reader.Read();
            link.ReadValue(ref reader, key);
        }

        link.CheckLists();
        return link;
    }

    /// <summary>A ray, counted through all the time steps, or null if it is only padding.</summary>
    /// <exception cref="BadInputException">One of its numbers is missing or impossible.</exception>
    public ListedRay? RayAt(int index)
    {
        if (double.IsNaN(lists["Gain"].Values[index]) && lists.Values.All(list => double.IsNaN(list.Values[index])))
            return null;

        var delay = Value("Delay", index, 0, RayLimits.MostDelay, "seconds");
        var level = Value("Gain", index, double.MinValue, double.MaxValue, "dB");
        var phase = Value("Phase", index, -MostPhase, MostPhase, "radians");
        var gain = ListedRay.AmplitudeOf(level) * PortableMath.CisPi(phase / Math.PI);
        return new ListedRay(DirectionAt("AOAAZ", "AOAEL", index), DirectionAt("AODAZ", "AODEL", index), gain, delay);
    }

    private Direction DirectionAt(string azimuthName, string zenithName, int index)
    {
        var azimuth = Value(azimuthName, index, -MostAzimuth, MostAzimuth, "degrees, within two turns");
        var zenith = Value(zenithName, index, -Rounding, 180 + Rounding, "degrees from the zenith, from 0 to 180");
        return ListedRay.DirectionOf(azimuth / 180, zenith / 180);
    }

    private double Value(string name, int index, double least, double most, string unit)
    {
        var value = lists[name].Values[index];
        if (value >= least && value <= most)
            return value;

        var shown = double.IsNaN(value) ? "null" : NumberText.Of(value);
        throw Source.Error(
            $"number {index + 1} of {name} is {shown}, which no ray can have. Q-D gives {name} in {unit}. "
                + "Correct it, or remove the ray from all the lists."
        );
    }

    private void ReadValue(ref Utf8JsonReader reader, string key)
    {
        bool IsKey(string name) => name.Equals(key.Trim(), StringComparison.OrdinalIgnoreCase);

        if (Array.Find(Quantities, IsKey) is { } quantity)
        {
            if (!lists.TryAdd(quantity, QdList.Read(ref reader, quantity, Source)))
                throw Source.Error($"this link has {quantity} twice. Remove one of them.");
            return;
        }

        var isNumber = reader.TokenType == JsonTokenType.Number;
        if (Array.Find(Identifiers, IsKey) is { } identifier && isNumber && reader.TryGetDouble(out var number))
            identifiers[identifier] = number;

        looksLikeManifest |= key is "format" or "seed" or "trials";
        reader.Skip();
    }

    private void CheckLists()
    {
        if (lists.Count == 0)
        {
            var kind = looksLikeManifest ? "looks like the manifest of a run, which holds no rays" : "holds no rays";
            throw Source.Error($"this JSON object {kind}. {Expected}");
        }

        var missing = Quantities.Where(name => !lists.ContainsKey(name)).ToList();
        if (missing.Count > 0)
            throw Source.Error($"this link has no {string.Join(", ", missing)}. {Expected}");

        foreach (var name in Quantities.Where(name => !lists[name].Lengths.SequenceEqual(Lengths)))
        {
            throw Source.Error(
                $"{name} and Delay differ in their numbers of time steps or rays. "
                    + "Give every list of a link the same shape."
            );
        }
    }
}
