namespace ThzRepro.Figures;

/// <summary>The settings of an experiment that follow from what a file of channels says about its link.</summary>
internal sealed class StatedLink
{
    private readonly LinkFile file;
    private readonly Action<string> warn;
    private readonly double? carrier;
    private readonly StatedBand? band;

    /// <exception cref="BadInputException">The carrier or the band is out of range.</exception>
    public StatedLink(LinkFile file, Action<string> warn)
    {
        this.file = file;
        this.warn = warn;
        carrier = file.Number("carrier");
        if (carrier is { } hertz)
            Require.That(
                StatedBand.IsFrequency(hertz),
                file.SourceOf("carrier"),
                NumberText.Of(hertz),
                StatedBand.Allowed
            );
        band = file["frequencies"] is { } frequencies ? StatedBand.Of(frequencies, carrier) : null;
        if (CarrierShift != 0)
        {
            warn(
                $"The middle of the frequencies, {Units.Frequency.Format(band!.Middle)}, is taken as the carrier, "
                    + $"although the file says {Units.Frequency.Format(carrier!.Value)}. "
                    + "A spacing in the file is converted to match."
            );
        }
    }

    /// <summary>The middle of the band, or else the file's carrier, or null if it has neither.</summary>
    public double? Carrier => band?.Middle ?? carrier;

    /// <summary>How far the middle of the band, which becomes our carrier, lies above the file's carrier.</summary>
    public double CarrierShift => (band?.Middle - carrier) ?? 0;

    /// <summary>The settings that the file gives. It warns of those that the file should give, but does not.</summary>
    /// <param name="matrices">The layout of H, or null if there are only rays.</param>
    /// <param name="subcarriers">The number of subcarriers for which the file has H or gains.</param>
    /// <exception cref="BadInputException">A value is not allowed for its setting.</exception>
    public List<Assignment> Assignments(AxisLayout? matrices, int subcarriers)
    {
        var stated = new List<Assignment>();
        void State(string key, string? text)
        {
            if (text is not null)
                stated.Add(Setting.Named(key).To(text));
        }

        foreach (var (axis, end) in new[] { (Axis.Rx, "rx"), (Axis.Tx, "tx") })
        {
            var ofH = matrices is null ? null : NumberText.Of(matrices.Length(axis));
            State(end + "_antennas", file.SidesAsText(end + "_shape") ?? ofH);
            State(end + "_spacing", InWavelengthsAtMiddle(end + "_spacing"));
            State(end + "_subarrays", file.SidesAsText(end + "_subarrays"));
            State(end + "_subarray_gap", InWavelengthsAtMiddle(end + "_subarray_gap"));
            if (matrices is not null && file.Has($"ray_cos_{end}_y") && !file.Has(end + "_shape"))
            {
                warn(
                    $"The file has ray_cos_{end}_y but no {end}_shape, so the array is taken as a line. "
                        + $"If it is a plane, set {end}_antennas to its rows and columns, such as \"4x8\"."
                );
            }
        }

        if (Carrier is { } frequency)
            State("frequency", NumberText.Of(frequency, "Hz"));

        // Rays at one frequency serve for any band, and one frequency says nothing about the bandwidth.
        var count = band?.Subcarriers ?? subcarriers;
        if (count > 1 || (band is not null && matrices is not null))
            State("subcarriers", NumberText.Of(count));
        if (count > 1 && band is not null)
            State("bandwidth", NumberText.Of(band.Bandwidth, "Hz"));
        if (count > 1 && band is null)
            warn($"The file has {count} subcarriers but no frequencies, so the experiment must set bandwidth.");
        return stated;
    }

    // The antennas stay where they are when another frequency becomes the carrier.
    private string? InWavelengthsAtMiddle(string variable) =>
        file.Number(variable) is { } length
            ? NumberText.Of(CarrierShift == 0 ? length : Units.RoundAsTyped(length * band!.Middle / carrier!.Value))
            : null;
}
