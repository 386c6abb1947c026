namespace ThzRepro;

/// <summary>
/// How a ray's gains follow from the coefficients that a fit solves for. A free gain is its own coefficient. Across a
/// <see cref="ThzRepro.Band"/>, all subcarriers share one coefficient for each shape, and the ray's delay turns them.
/// Coefficient shape · rays + ray belongs to that shape and ray.
/// </summary>
/// <param name="Band">The band, or null for free gains.</param>
/// <param name="Shares">For each shape, its coefficient's prior variance as a share of the ray's power.</param>
internal sealed record GainLaw(Band? Band, IReadOnlyList<double> Shares)
{
    public static GainLaw Free { get; } = new(Band: null, Shares: ValueList.Of(1.0));

    /// <summary>The number of parameters that each ray has beside its directions: a delay, or none.</summary>
    public int Axes => Band is null ? 0 : 1;

    /// <summary>The logarithm of the number of delays that can be told apart.</summary>
    public double LogLooks => Band is null ? 0 : PortableMath.Log(Band.Looks);

    /// <summary>The groups of subcarriers that share their coefficients.</summary>
    public int[][] Groups(int subcarriers) =>
        [.. Enumerable.Range(0, subcarriers).Chunk(Band is null ? 1 : subcarriers)];

    /// <summary>What each coefficient adds to the pilots of a subcarrier: its ray's atom, times a factor.</summary>
    public Term[] Terms(RayPath[] paths, int subcarrier)
    {
        var terms = new Term[Shares.Count * paths.Length];
        for (var coefficient = 0; coefficient < terms.Length; coefficient++)
        {
            var (shape, ray) = Math.DivRem(coefficient, paths.Length);
            terms[coefficient] = new(ray, ray, Band?.Basis(shape, paths[ray].Delay, subcarrier) ?? 1);
        }

        return terms;
    }

    /// <summary>A change of its delay moves the pilots along the ray's own atom.</summary>
    public IEnumerable<Term> DelayMoves(int rays, Func<int, Complex> gainOfRay, int subcarrier) =>
        Enumerable
            .Range(0, Axes * rays)
            .Select(ray => new Term(ray, ray, gainOfRay(ray) * Band!.DelaySlope(subcarrier)));
}
