using System.Text.Json.Nodes;

namespace ThzRepro.Figures;

/// <summary>
/// Finds out what the batches of version 0.1.0 hold. They have no points.json: their folder's name is a hash of the
/// whole experiment. So this tries the experiments that the folder's records, its manifest and the user name.
/// </summary>
internal static class FirstReleaseBatches
{
    private const string Version = "0.1.0";
    private const string ReleasedCode = "a12e5c757c03dfaf";

    // The settings that 0.1.0 had, in the order in which it hashed them.
    private static readonly string[] SettingKeys =
    [
        "tx_antennas",
        "rx_antennas",
        "tx_spacing",
        "rx_spacing",
        "tx_rf_chains",
        "rx_rf_chains",
        "tx_pilots",
        "rx_pilots",
        "tx_grid",
        "rx_grid",
        "frequency",
        "bandwidth",
        "subcarriers",
        "distance",
        "temperature",
        "pressure",
        "water",
        "gases",
        "absorption",
        "antenna_gain_db",
        "gain_convention",
        "angles",
        "line_of_sight",
        "first_order_clusters",
        "second_order_clusters",
        "rays",
        "ray_spread",
        "delay_spread",
        "path_stretch",
        "refractive_index",
        "roughness",
        "incidence",
        "blocks",
        "block_fading",
        "element_gain_error_db",
        "element_phase_error",
        "snr_db",
        "pilot_design",
        "phase_bits",
        "adc_bits",
        "adc_range",
        "noise_known",
        "bl_iterations",
        "bl_tolerance",
        "omp_threshold",
        "focuss_p",
        "focuss_iterations",
        "focuss_cutoff",
        "amp_iterations",
        "amp_steps",
        "amp_damping",
        "mmse_variance",
        "design",
        "streams",
        "transmit_power",
        "power_allocation",
        "rescale_precoder",
        "delay_lines",
        "feedback_entries",
        "feedback_gain_bits",
        "aim",
        "tuned_to",
    ];

    /// <summary>The batches that 0.1.0 may have written for one figure. Not all of them exist.</summary>
    public static IEnumerable<BatchContents> Candidates(FigureFolder folder, Plan wanted)
    {
        var records = folder.ReadRecordsAndManifest();

        // Someone who built 0.1.0 with an edit has another hash of the code, which its records give.
        var codes = records.Select(record => record.Code).OfType<string>().Append(ReleasedCode).Distinct().ToList();
        var plans = records.DistinctBy(record => record.Request).Select(record => record.TryPlan()).OfType<Plan>();
        foreach (var plan in plans.Append(wanted))
        {
            var pointKeys = PointKeys.Of(plan);
            if (pointKeys.Contains(null) || !HasOnlyOldSettings(plan.Experiment))
                continue;
            foreach (var code in codes)
                yield return new BatchContents(KeyOf(plan.Experiment, code), code, Corrections: 0, pointKeys!);
        }
    }

    // A record of 0.1.0 is read with the earlier value of each default that has changed since.
    private static bool HasOnlyOldSettings(Experiment experiment)
    {
        var keys = Setting.ChangedIn(experiment.Common).Select(change => change.Setting.Key);
        var lacked = experiment.EarlierDefaults.Select(changed => changed.Setting.Key);
        return keys.Except(lacked).All(SettingKeys.Contains);
    }

    private static string KeyOf(Experiment experiment, string code)
    {
        var settings = new JsonObject();
        foreach (var key in SettingKeys)
            settings[key] = Setting.Named(key).Read(experiment.Common);

        var computation = SpecWriter.Computation(experiment);
        computation["settings"] = settings;
        var seed = SpecReader.Seed.Format(experiment.Seed);
        var text = $"{Version} {code} {seed} {experiment.AbsorptionHash} {computation.ToJsonString()}";
        return Identity.Hash(text)[..BatchContents.KeyLetters];
    }
}
