using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace ThzRepro.Figures;

/// <summary>How many channels of a file only repeat an earlier one.</summary>
/// <param name="Copies">The channels with the same rays as an earlier one.</param>
/// <param name="Reversed">The others that are an earlier link in the opposite direction.</param>
internal readonly record struct RayRepeats(int Copies, int Reversed)
{
    public static RayRepeats Count(IEnumerable<List<ListedRay>> channels)
    {
        var seen = new HashSet<UInt128>();
        var copies = 0;
        var reversed = 0;
        foreach (var rays in channels)
        {
            var forward = Fingerprint(rays);
            if (seen.Contains(forward))
                copies++;
            else if (seen.Contains(Fingerprint(rays.ConvertAll(WithEndsSwapped))))
                reversed++;
            seen.Add(forward);
        }

        return new(copies, reversed);
    }

    private static ListedRay WithEndsSwapped(ListedRay ray) =>
        ray with
        {
            Arrival = ray.Departure,
            Departure = ray.Arrival,
        };

    private static UInt128 Fingerprint(List<ListedRay> rays) =>
        XxHash128.HashToUInt128(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(rays)));
}
