namespace ThzRepro.Figures;

/// <summary>
/// The names that people give to the columns of a table of rays, in lower case, without units, and with their words run
/// together. They include those of Sionna RT (theta_r, a, tau), DeepMIMO (DoA_phi, aod_el, ToA) and 3GPP (ZOA).
/// </summary>
internal static class RayNames
{
    private const string Repetitions = "iteration iter repetition rep episode epoch experiment";
    private const string Numbered = "- id idx index ind no nr num number name";
    private const string Coefficient = "a h alpha gain coef coeff coefficient";

    private static readonly Dictionary<string, (RayQuantity, RayEnd)> Meanings = ListMeanings();

    public static (RayQuantity Quantity, RayEnd End) Find(string name)
    {
        if (Meanings.TryGetValue(name, out var meaning))
            return meaning;

        var mayBePlural = name.Length > 3 && name.EndsWith('s');
        return mayBePlural ? Meanings.GetValueOrDefault(name[..^1]) : (RayQuantity.Unknown, RayEnd.None);
    }

    /// <summary>Whether a header is one of the keys that 0.2.0 ignored.</summary>
    public static bool CountsRepetitions(string header) =>
        RayColumn.WordsOf(header).Any(word => Repetitions.Split(' ').Contains(word.TrimEnd('s')));

    private static Dictionary<string, (RayQuantity, RayEnd)> ListMeanings()
    {
        var meanings = new Dictionary<string, (RayQuantity, RayEnd)>();

        AddEnd(RayEnd.Arrival, "aoa doa arrival arr rx r receive receiver", letter: "a", side: "rx");
        AddEnd(RayEnd.Departure, "aod dod departure dep tx t transmit transmitter", letter: "d", side: "tx");

        AddOfRay(RayQuantity.Power, Pairs("power pwr pow", "- rx received receive relative rel normalized gain"));
        AddOfRay(RayQuantity.Power, ["rss", "rssi", "prx", "p"]);
        AddOfRay(RayQuantity.Amplitude, Pairs("amplitude amp ampl magnitude mag abs", $"- {Coefficient}"));
        AddOfRay(RayQuantity.Gain, Pairs(Coefficient, "- channel"));
        AddOfRay(RayQuantity.Loss, ["loss", "pl", "attenuation"]);
        AddOfRay(RayQuantity.Real, Pairs("re real realpart", $"- amplitude amp {Coefficient}"));
        AddOfRay(RayQuantity.Imaginary, Pairs("im imag imaginary imaginarypart", $"- amplitude amp {Coefficient}"));
        AddOfRay(RayQuantity.Phase, Pairs("phase arg", $"- shift {Coefficient}"));
        AddOfRay(RayQuantity.Delay, Pairs("delay tau", "- propagation excess relative absolute time"));
        AddOfRay(RayQuantity.Delay, ["toa", "tof", "timearrival", "arrivaltime", "timeflight"]);

        Add(RayQuantity.Key, Pairs("channel chan ch link trial realization realisation drop run sample", Numbered));
        Add(RayQuantity.Key, Pairs("user ue ut rx receiver tx transmitter bs basestation ap gnb", Numbered));
        Add(RayQuantity.Key, Pairs("snapshot snap time t timestamp timestep step frame slot", Numbered));
        Add(RayQuantity.Key, Pairs("scene scenario position pos location measurement batch seed", Numbered));
        Add(RayQuantity.Key, Pairs(Repetitions, Numbered));
        Add(RayQuantity.Key, Pairs("frequency freq", "- hz mhz ghz thz"));
        Add(RayQuantity.Key, Pairs("rx tx ue user rxpos txpos uepos userpos", "x y z xm ym zm"));

        Add(RayQuantity.Counter, Pairs("ray path mpc tap cluster subpath subray row", Numbered));
        Add(RayQuantity.Counter, ["", "index", "idx", "unnamed0"]);
        Add(RayQuantity.Remark, Pairs("paths rays bounces reflections interactions", "- n num number"));
        Add(RayQuantity.Remark, ["los", "islos", "order", "reflectionorder", "type", "pathtype", "inter", "valid"]);
        return meanings;

        void Add(RayQuantity quantity, IEnumerable<string> names, RayEnd end = RayEnd.None)
        {
            foreach (var name in names)
                meanings.TryAdd(name, (quantity, end));
        }

        void AddOfRay(RayQuantity quantity, IEnumerable<string> names) =>
            Add(quantity, names.SelectMany(name => Pairs(name, "- ray path")));

        void AddEnd(RayEnd end, string endWords, string letter, string side)
        {
            Add(
                RayQuantity.Azimuth,
                [$"ao{letter}", $"do{letter}", .. Pairs(endWords, "az azi azim azimuth phi")],
                end
            );
            Add(RayQuantity.Zenith, [$"zo{letter}", .. Pairs(endWords, "zenith zen ze theta inclination")], end);
            Add(RayQuantity.Elevation, [$"eo{letter}", .. Pairs(endWords, "elevation")], end);
            Add(RayQuantity.OpenVertical, Pairs(endWords, "el ele elev"), end);

            var vertical = Pairs(endWords, "el ele elev elevation theta").ToList();
            Add(RayQuantity.Zenith, vertical.Select(name => name + "zenith"), end);
            Add(RayQuantity.FromHorizon, vertical.Select(name => name + "horizon"), end);
            Add(RayQuantity.CosX, [$"cos{side}", $"raycos{side}"], end);
            Add(RayQuantity.CosY, [$"cos{side}y", $"raycos{side}y"], end);
        }
    }

    // Each word of one list with each of the other, in either order. A hyphen stands for no word.
    private static IEnumerable<string> Pairs(string firstWords, string secondWords)
    {
        foreach (var first in firstWords.Split(' '))
        {
            foreach (var second in secondWords.Split(' ').Select(word => word.Trim('-')))
            {
                yield return first + second;
                yield return second + first;
            }
        }
    }
}
