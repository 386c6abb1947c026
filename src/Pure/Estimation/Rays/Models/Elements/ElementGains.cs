using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// The complex gain e^(α + jβ) of each element of both arrays, and its prior. The values are α of each receive element,
/// then their β, and then the same for the transmitter. Each of these four groups has one prior variance.
/// </summary>
internal sealed record ElementGains(int ReceiveElements, int TransmitElements, double[] Values, double[] Variances)
{
    /// <summary>The number of elements at both ends together.</summary>
    public int Elements => ReceiveElements + TransmitElements;

    /// <summary>The number of values.</summary>
    public int Count => Values.Length;

    /// <summary>What a fit pays for these gains, in units of σ².</summary>
    public double Penalty => Priors(first: 0).Sum(prior => prior.Penalty);

    /// <summary>A gain of 1 for every element.</summary>
    public static ElementGains Ideal(RayGeometry geometry)
    {
        var (receive, transmit) = (geometry.Receiver.Count, geometry.Transmitter.Count);
        double[] variances = [.. Enumerable.Repeat(FirstElementVariance, 4)];
        return new(receive, transmit, new double[2 * (receive + transmit)], variances);
    }

    /// <summary>
    /// How one slice's pilots change with each element's gain, as the beams of a problem see a fit's rays. A receive
    /// element scales a row of H, and a transmit element a column. Each has a pair, with the receiver's first.
    /// </summary>
    public static OuterProducts VectorsOf(RayFit fit, RayProblem seenBy, int slice)
    {
        var channel = seenBy.AtAntennas(fit.Paths, slice).Combine(ray => fit.Gain(ray, slice));
        var combinerAdjoint = seenBy.CombinerOf(slice).Adjoint();
        var precoderAdjoint = seenBy.PrecoderOf(slice).Adjoint();
        return new(
            ComplexMatrix.SideBySide([combinerAdjoint, combinerAdjoint * channel]),
            ComplexMatrix.SideBySide([precoderAdjoint.TimesAdjoint(channel), precoderAdjoint])
        );
    }

    /// <summary>How each value moves the pilots, if those vectors come after others.</summary>
    public IEnumerable<Term> Moves(OuterProducts others)
    {
        IEnumerable<Term> Group(int first, int elements, Complex factor) =>
            Enumerable
                .Range(first, elements)
                .Select(pair => new Term(others.Receive.Columns + pair, others.Transmit.Columns + pair, factor));

        // H has the conjugates of the transmitter's gains.
        return
        [
            .. Group(first: 0, ReceiveElements, Complex.One),
            .. Group(first: 0, ReceiveElements, Complex.ImaginaryOne),
            .. Group(first: ReceiveElements, TransmitElements, Complex.One),
            .. Group(first: ReceiveElements, TransmitElements, -Complex.ImaginaryOne),
        ];
    }

    public int GroupOf(int index) =>
        index < 2 * ReceiveElements ? index / ReceiveElements : 2 + (index - 2 * ReceiveElements) / TransmitElements;

    /// <summary>The priors of the values, which are a fit's parameters from this one on.</summary>
    public IEnumerable<ParameterPrior> Priors(int first) =>
        Values.Select((value, index) => new ParameterPrior(first + index, value, Variances[GroupOf(index)]));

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
