namespace ThzRepro.Figures;

/// <summary>What a file of channels says about its arrays and its band.</summary>
internal sealed class StatedLink
{
    public const string AllowedFrequency = "in Hz, from 1e9 to 1e15";

    public const int MostAntennas = 4096;

    private readonly ChannelVariables variables;
    private readonly Dictionary<string, NamedArray> arrays;
    private readonly double? carrier;
    private readonly (int Rows, int Columns)? receiver;
    private readonly (int Rows, int Columns)? transmitter;

    private StatedLink(ChannelVariables variables)
    {
        this.variables = variables;
        arrays = variables.LoadLink();
        receiver = ReadShape("rx_shape");
        transmitter = ReadShape("tx_shape");
        carrier = ReadNumber("carrier");
        if (carrier is { } hertz)
            Require.That(IsFrequency(hertz), variables.SourceOf("carrier"), NumberText.Of(hertz), AllowedFrequency);
        if (arrays.TryGetValue("frequencies", out var frequencies))
            Band = StatedBand.Of(frequencies, carrier);
    }

    /// <summary>The band, or null if the file lists no frequencies.</summary>
    public StatedBand? Band { get; }

    /// <summary>The middle of the band, or else the file's carrier, or null if it has neither.</summary>
    public double? Carrier => Band?.Middle ?? carrier;

    /// <summary>How far the middle of the band, which becomes our carrier, lies above the file's carrier.</summary>
    public double CarrierShift => (Band?.Middle - carrier) ?? 0;

    /// <exception cref="BadInputException">A variable has the wrong length, or is out of range.</exception>
    public static StatedLink Read(ChannelVariables variables, Action<string> warn)
    {
        var link = new StatedLink(variables);
        if (link.CarrierShift != 0)
        {
            var middle = Units.Frequency.Format(link.Band!.Middle);
            warn(
                $"The middle of the frequencies, {middle}, is taken as the carrier, although the file says "
                    + $"{Units.Frequency.Format(link.carrier!.Value)}. A spacing in the file is converted to match."
            );
        }

        return link;
    }

    public static bool IsFrequency(double hertz) => hertz is >= 1e9 and <= 1e15;

    /// <summary>The rows and columns of antennas at one end, or null if the file does not give them.</summary>
    public (int Rows, int Columns)? ArrayAt(Axis end) => end == Axis.Rx ? receiver : transmitter;

    /// <summary>The settings that the file gives.</summary>
    /// <param name="matrices">The layout of H, or null if there are only rays.</param>
    /// <param name="subcarriers">The number of subcarriers for which the file has H or gains.</param>
    /// <param name="warn">Takes a sentence on a setting that the file should give, but does not.</param>
    /// <exception cref="BadInputException">A value is not allowed for its setting.</exception>
    public List<Assignment> Assignments(AxisLayout? matrices, int subcarriers, Action<string> warn)
    {
        var stated = new List<Assignment>();
        void State(string key, string text) => stated.Add(Setting.Named(key).To(text));

        foreach (var end in new[] { Axis.Rx, Axis.Tx })
        {
            var prefix = AxisNames.Of(end);
            var antennas = ArrayAt(end) is var (rows, columns) ? $"{rows}x{columns}" : null;
            if (antennas is null && matrices is not null)
            {
                antennas = NumberText.Of(matrices.Length(end));
                if (variables.Has($"ray_cos_{prefix}_y"))
                {
                    warn(
                        $"The file has ray_cos_{prefix}_y but no {prefix}_shape, so the array is taken as a line. "
                            + $"If it is a plane, set {prefix}_antennas to its rows and columns, such as \"4x8\"."
                    );
                }
            }

            if (antennas is not null)
                State(prefix + "_antennas", antennas);
            if (ReadNumber(prefix + "_spacing") is { } spacing)
                State(prefix + "_spacing", NumberText.Of(InWavelengthsAtMiddle(spacing)));
            if (ReadShape(prefix + "_subarrays") is { } subarrays)
                State(prefix + "_subarrays", $"{subarrays.Rows}x{subarrays.Columns}");
            if (ReadNumber(prefix + "_subarray_gap") is { } gap)
                State(prefix + "_subarray_gap", NumberText.Of(InWavelengthsAtMiddle(gap)));
        }

        if (Carrier is { } frequency)
            State("frequency", NumberText.Of(frequency, "Hz"));

        // Rays at one frequency serve for any band, and one frequency says nothing about the bandwidth.
        var count = Band?.Subcarriers ?? subcarriers;
        if (count > 1 || (Band is not null && matrices is not null))
            State("subcarriers", NumberText.Of(count));
        if (count > 1 && Band is not null)
            State("bandwidth", NumberText.Of(Band.Bandwidth, "Hz"));
        if (count > 1 && Band is null)
            warn($"The file has {count} subcarriers but no frequencies, so the experiment must set bandwidth.");
        return stated;
    }

    // The antennas stay where they are when another frequency becomes the carrier.
    private double InWavelengthsAtMiddle(double spacing) =>
        CarrierShift == 0 ? spacing : Units.RoundAsTyped(spacing * Band!.Middle / carrier!.Value);

    private double? ReadNumber(string variable)
    {
        if (!arrays.TryGetValue(variable, out var array))
            return null;

        var values = array.Reals();
        Require.That(values.Length == 1, array.Name, AxisLayout.Describe(array.Values.Shape), "one number");
        return values[0];
    }

    private (int Rows, int Columns)? ReadShape(string variable)
    {
        if (!arrays.TryGetValue(variable, out var array))
            return null;

        var sides = array.Reals();
        var size = AxisLayout.Describe(array.Values.Shape);
        Require.That(sides.Length <= 2, array.Name, size, "the number of antennas, or their rows and columns");

        var text = string.Join('x', sides.Select(side => NumberText.Of(side)));
        var shape = ValueKind.ParseSides(text, array.Name);
        Require.That(
            shape.Rows * shape.Columns <= MostAntennas,
            array.Name,
            text,
            $"at most {MostAntennas} antennas in all"
        );
        return shape;
    }
}
