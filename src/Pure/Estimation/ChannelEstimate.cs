namespace ThzRepro;

/// <summary>What an estimator returns: Ĥ for each slice of the observation.</summary>
public sealed record ChannelEstimate
{
    internal ChannelEstimate(IEnumerable<ComplexMatrix> slices, IEnumerable<ComplexMatrix> beamspace)
    {
        Slices = slices.ToValueList();
        Beamspace = beamspace.ToValueList();
    }

    /// <summary>Ĥ, N_R × N_T, for each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Slices { get; }

    /// <summary>Ĥ of the first slice.</summary>
    public ComplexMatrix Matrix => Slices[0];

    /// <summary>
    /// H_b, G_R × G_T, for each slice, with Ĥ = A_R H_b A_Tᴴ. It is empty for an estimator that uses no grid.
    /// </summary>
    public IReadOnlyList<ComplexMatrix> Beamspace { get; }

    /// <summary>What its estimator has added with <see cref="With"/>.</summary>
    public IReadOnlyList<FurtherArray> FurtherArrays { get; private init; } = ValueList.Of<FurtherArray>();

    /// <summary>An estimate from Ĥ of each slice.</summary>
    /// <exception cref="BadInputException">There is no slice.</exception>
    public static ChannelEstimate FromSlices(IEnumerable<ComplexMatrix> slices)
    {
        var list = slices.ToValueList();
        Require.That(list.Count > 0, "An estimate", "empty", "at least one matrix");
        return new(list, []);
    }

    /// <summary>The same estimate with a further array, which replaces any of its name.</summary>
    public ChannelEstimate With(FurtherArray array) =>
        this with
        {
            FurtherArrays = FurtherArrays.Where(other => other.Name != array.Name).Append(array).ToValueList(),
        };

    /// <summary>Σ ‖Ĥ − H‖² over the slices.</summary>
    /// <exception cref="BadInputException">The channel has another number of slices.</exception>
    public double SquaredError(Channel channel)
    {
        Require.That(
            Slices.Count == channel.Slices.Count,
            "The number of estimated slices",
            NumberText.Of(Slices.Count),
            NumberText.Of(channel.Slices.Count)
        );
        var errors = Slices.Zip(channel.Slices, (estimate, truth) => (estimate - truth).Energy);
        return errors.Sum();
    }

    /// <summary>Runs an estimator on each slice alone, with white noise.</summary>
    internal static ChannelEstimate SliceBySlice(Observation observation, Func<Observation, ChannelEstimate> estimator)
    {
        var slices = observation.WhiteSlices();
        return Joined(slices.Select(estimator).ToValueList());
    }

    /// <summary>The slices of several estimates, one after the other.</summary>
    internal static ChannelEstimate Joined(IReadOnlyList<ChannelEstimate> parts)
    {
        var ofEachName = parts.SelectMany(part => part.FurtherArrays).GroupBy(array => array.Name);
        var inAllParts = ofEachName.Where(arrays => arrays.Count() == parts.Count);
        return new(parts.SelectMany(part => part.Slices), parts.SelectMany(part => part.Beamspace))
        {
            FurtherArrays = inAllParts.Select(arrays => FurtherArray.Stacked([.. arrays])).ToValueList(),
        };
    }

    internal ChannelEstimate Scaled(double factor) =>
        new(Slices.Select(slice => factor * slice), Beamspace.Select(slice => factor * slice));
}
