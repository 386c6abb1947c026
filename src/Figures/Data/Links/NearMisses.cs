namespace ThzRepro.Figures;

/// <summary>Recognises names that were probably meant for an optional variable of a file of arrays.</summary>
internal static class NearMisses
{
    // A name that another merely starts with says little unless it has this many letters.
    private const int LeastSharedStart = 7;

    // What other code calls the same things, in lower case and without underscores.
    private static readonly Dictionary<string, string[]> OtherNames = new()
    {
        ["noise_variance"] = ["noisepower", "sigma2", "sigmasq", "sigmasquared", "n0", "nvar", "varnoise"],
        ["frequencies"] = ["frequency", "freq", "freqs", "subcarrierfrequencies"],
        ["carrier"] = ["fc", "centerfrequency", "centrefrequency"],
        ["adc_thresholds"] = ["threshold", "thresholds"],
        ["beams_per_slot"] = ["slotsize", "beamsinslot"],
        ["rx_spacing"] = ["spacing", "spacingrx", "antennaspacing", "elementspacing"],
        ["tx_spacing"] = ["spacing", "spacingtx", "antennaspacing", "elementspacing"],
        ["rx_shape"] = ["shaperx", "arrayshape"],
        ["tx_shape"] = ["shapetx", "arrayshape"],
        ["rx_grid"] = ["grid", "gridrx"],
        ["tx_grid"] = ["grid", "gridtx"],
        ["rx_subarrays"] = ["subarrays"],
        ["tx_subarrays"] = ["subarrays"],
        ["rx_subarray_gap"] = ["subarraygap"],
        ["tx_subarray_gap"] = ["subarraygap"],
        ["rx_positions"] = ["positions", "positionsrx", "rxpos", "elementpositions", "antennapositions"],
        ["tx_positions"] = ["positions", "positionstx", "txpos", "elementpositions", "antennapositions"],
        ["element_errors"] = [],
        ["ray_gain"] = [],
        ["ray_delay"] = ["delay", "delays", "tau", "raytau", "raytoa"],
        ["ray_range_rx"] = [],
        ["ray_range_tx"] = [],
        ["ray_line_of_sight"] = ["raylos"],
        ["ray_cos_rx"] = [],
        ["ray_cos_tx"] = [],
        ["ray_cos_rx_y"] = [],
        ["ray_cos_tx_y"] = [],
    };

    public static bool CouldMean(string name, string variable)
    {
        // The two ends' variables differ by one letter, so a name that is right for one is no slip for the other.
        if (OtherNames.ContainsKey(name.ToLowerInvariant()))
            return false;

        var typed = Letters(name);
        var meant = Letters(variable);
        if (OtherNames[variable].Contains(typed))
            return true;

        var start = typed.AsSpan().CommonPrefixLength(meant);
        var oneStartsWithOther = start == Math.Min(typed.Length, meant.Length);
        if (oneStartsWithOther && start >= LeastSharedStart)
            return true;

        return start > 0 && IsOneSlip(typed[start..], meant[start..]);
    }

    private static string Letters(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit));

    // The texts are equal, or differ in their first letter: it is wrong, extra, missing, or swapped with the second.
    private static bool IsOneSlip(string typed, string meant)
    {
        static string After(string text, int count) => text[Math.Min(count, text.Length)..];

        var isWrong = After(typed, 1) == After(meant, 1);
        var isExtra = After(typed, 1) == meant;
        var isMissing = typed == After(meant, 1);
        var isSwapped = meant.Length >= 2 && typed == $"{meant[1]}{meant[0]}{meant[2..]}";
        return isWrong || isExtra || isMissing || isSwapped;
    }
}
