namespace ThzRepro;

/// <summary>What a method gives in one trial, for one user.</summary>
internal abstract class MethodOutput;

/// <summary>One number, such as a bound on the squared error. It is NaN if there is none.</summary>
internal sealed class Computed(double value) : MethodOutput
{
    public double Value { get; } = value;
}

/// <summary>An estimate, and whatever else its estimator has found.</summary>
/// <param name="estimate">Ĥ.</param>
/// <param name="describe">Makes the further outputs. That may take long, so it runs only if one is asked for.</param>
internal sealed class Estimated(ChannelEstimate estimate, Func<IReadOnlyList<object>> describe) : MethodOutput
{
    private readonly Lazy<IReadOnlyList<object>> further = new(describe);

    public ChannelEstimate Estimate { get; } = estimate;

    /// <summary>The arrays that came with the estimate, and those among the further outputs.</summary>
    public IReadOnlyList<FurtherArray> FurtherArrays =>
        Estimate.FurtherArrays.Concat(further.Value.OfType<FurtherArray>()).ToValueList();

    /// <summary>An estimator with no further outputs just returns its estimate.</summary>
    public static implicit operator Estimated(ChannelEstimate estimate) => new(estimate, () => []);

    /// <summary>The further output of this type, such as a <see cref="GridlessFit"/>, or null.</summary>
    public T? Find<T>()
        where T : class => further.Value.OfType<T>().FirstOrDefault();
}
