namespace ThzRepro;

/// <summary>
/// A value for each subcarrier, which is made when it is asked for. Only the latest are kept, so that a fit to a
/// thousand subcarriers does not hold the matrices of them all.
/// </summary>
internal sealed class RecentValues<T>(Func<int, T> make)
    where T : class
{
    private readonly (int Subcarrier, T? Value)[] kept = new (int, T?)[RayConstants.MostSubcarriersKept];

    public T this[int subcarrier]
    {
        get
        {
            var place = subcarrier % kept.Length;
            if (kept[place].Value is null || kept[place].Subcarrier != subcarrier)
                kept[place] = (subcarrier, make(subcarrier));
            return kept[place].Value!;
        }
    }
}
