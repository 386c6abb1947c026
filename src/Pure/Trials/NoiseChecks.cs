namespace ThzRepro;

/// <summary>The noise is set by snr_db, by ebn0_db or by tx_power_dbm. This refuses any mixture of them.</summary>
internal static class NoiseChecks
{
    private const string Snr = "snr_db";
    private const string Power = "tx_power_dbm";

    /// <summary>Checks the values. It cannot see a key that was set to its default.</summary>
    public static void Check(Configuration configuration)
    {
        var sounding = configuration.Sounding;
        var changed = new[] { Snr, "transmit_power" }.Where(key => !Setting.Named(key).IsDefaultIn(configuration));
        CheckGiven(configuration, changed);
        if (!configuration.HasRealUnits)
        {
            Require.That(sounding.NoiseFigureDb is null, Power, "not set", "given beside noise_figure_db");
            return;
        }

        if (sounding.EbN0Db is not null)
            throw Conflict("ebn0_db", Power, "sets the noise");
        Require.That(sounding.NoiseFigureDb is not null, "noise_figure_db", "not set", $"given beside {Power}");

        var channel = configuration.Channel;
        Require.That(channel.Bandwidth > 0, "bandwidth", "0 Hz", $"positive with {Power}, since it sets the noise");
        var keepsLevel = channel.Source.IsFile ? channel.SourceScale == SourceScale.None : channel.Source.MayUseAir;
        if (keepsLevel)
            return;

        var allowed = $"a source with a real path loss for {Power}: paper, or a file with source_scale = \"none\"";
        throw Require.Refusal("source", channel.Source.Name, allowed);
    }

    /// <summary>The keys whose values a configuration does not use, because another key overrules them.</summary>
    public static IEnumerable<string> OverruledKeys(Configuration configuration)
    {
        if (configuration.HasRealUnits || configuration.Sounding.EbN0Db is not null)
            yield return Snr;
        if (!configuration.HasRealUnits)
            yield break;

        yield return "transmit_power";
        if (configuration.Channel.GainConvention == GainConvention.Printed)
            yield return "gain_convention";
    }

    /// <summary>Refuses a key that the user gave, whatever its value, if another key overrules it.</summary>
    public static void CheckGiven(Configuration configuration, IEnumerable<string> keys)
    {
        if (OverruledKeys(configuration).FirstOrDefault(keys.Contains) is not { } key)
            return;

        var reason = key switch
        {
            Snr => "sets the noise",
            "transmit_power" => "sets the power",
            _ => "needs physical gains",
        };
        throw Conflict(key, configuration.HasRealUnits ? Power : "ebn0_db", reason);
    }

    private static BadInputException Conflict(string key, string other, string reason) =>
        new($"{key} conflicts with {other}, which {reason}. Set or sweep only one of them.") { Key = key };
}
