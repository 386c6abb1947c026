namespace ThzRepro;

/// <summary>The groups of the parameters of <see cref="ElementGains"/>, in their order.</summary>
internal enum GainGroup
{
    ReceiveAmplitude,
    ReceivePhase,
    TransmitAmplitude,
    TransmitPhase,
}

/// <summary>
/// The complex gain e^(α + jβ) of each element of both arrays, and its prior. The parameters are α of each receive
/// element, then their β, and then the same for the transmitter. Each of these four groups has one prior variance.
/// </summary>
internal sealed record ElementGains(int ReceiveElements, int TransmitElements, double[] Values, double[] Variances)
{
    public const int Groups = 4;

    // The variances start at those of errors of about 1 dB and 7 degrees.
    private const double FirstVariance = 0.015;

    /// <summary>The number of elements at both ends together.</summary>
    public int Elements => ReceiveElements + TransmitElements;

    /// <summary>The number of parameters.</summary>
    public int Count => Values.Length;

    /// <summary>Half the prior's Σ value²/variance, which is what a fit pays for these gains in units of σ².</summary>
    public double Penalty => Enumerable.Range(0, Count).Sum(i => Values[i] * Values[i] / (2 * VarianceOf(i)));

    /// <summary>A gain of 1 for every element.</summary>
    public static ElementGains Ideal(RayGeometry geometry)
    {
        var (receive, transmit) = (geometry.Receiver.Count, geometry.Transmitter.Count);
        return new(
            receive,
            transmit,
            new double[2 * (receive + transmit)],
            [.. Enumerable.Repeat(FirstVariance, Groups)]
        );
    }

    /// <summary>The group of a parameter, and the element at its end of the link.</summary>
    public (GainGroup Group, int Element) PlaceOf(int parameter)
    {
        var isReceiver = parameter < 2 * ReceiveElements;
        var (part, element) = isReceiver
            ? Math.DivRem(parameter, ReceiveElements)
            : Math.DivRem(parameter - 2 * ReceiveElements, TransmitElements);
        var amplitude = isReceiver ? GainGroup.ReceiveAmplitude : GainGroup.TransmitAmplitude;
        return (amplitude + part, element);
    }

    public double VarianceOf(int parameter) => Variances[(int)PlaceOf(parameter).Group];

    /// <summary>The gains of one array's elements.</summary>
    public IReadOnlyList<Complex> At(LinkEnd end)
    {
        var first = end.IsReceiver ? 0 : 2 * ReceiveElements;
        var elements = end.IsReceiver ? ReceiveElements : TransmitElements;
        return ValueList.Build(elements, element =>
            PortableMath.Exp(Values[first + element]) * PortableMath.CisPi(Values[first + elements + element] / Math.PI)
        );
    }

    /// <summary>The problem in which ideal arrays give the same pilots, because the beams hold the gains.</summary>
    public RayProblem InBeamsOf(RayProblem problem) =>
        problem.WithBeams(Conjugated(LinkEnd.Receiver).ApplyTo, Conjugated(LinkEnd.Transmitter).ApplyTo);

    /// <summary>D_R H D_Tᴴ: the channel between these arrays, from that between ideal ones.</summary>
    public ComplexMatrix ApplyTo(ComplexMatrix channel)
    {
        var atTransmitter = At(LinkEnd.Transmitter);
        var rowsScaled = new ElementErrors(At(LinkEnd.Receiver)).ApplyTo(channel);
        return rowsScaled.ScaleColumns(element => atTransmitter[element].Conjugate());
    }

    private ElementErrors Conjugated(LinkEnd end) => new([.. At(end).Select(gain => gain.Conjugate())]);
}
