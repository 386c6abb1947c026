namespace ThzRepro;

/// <summary>
/// The mixing of receive beams that makes their noise white. It makes the beams of each slot orthonormal. Finding it
/// takes an SVD, so one whitener serves all the pilots that came through the same W.
/// </summary>
internal sealed class Whitener
{
    private const double OrthonormalWithin = 1e-12;

    // A singular value below this share of the largest belongs to a beam that depends on the others.
    private const double LeastSingularValue = 1e-6;

    // From this many beams, an SVD takes far longer than an estimate does. Products give the same mixing.
    private const int ManyBeams = 96;

    private readonly int beamsPerSlot;

    // There is one for each slot. It is null if the slot's beams are orthonormal already.
    private readonly ComplexMatrix?[] mixings;

    public Whitener(ComplexMatrix combiner, int beamsPerSlot)
    {
        this.beamsPerSlot = beamsPerSlot;
        mixings = [.. Slots.Split(combiner, beamsPerSlot).Select(MixingOf)];
        Combiner = IsIdle ? combiner : Mix(combiner);
    }

    /// <summary>The mixed beams. They have unit norm, and those of one slot are orthogonal.</summary>
    public ComplexMatrix Combiner { get; }

    private bool IsIdle => Array.TrueForAll(mixings, mixing => mixing is null);

    /// <summary>The pilots as the mixed beams would have received them.</summary>
    public ComplexMatrix Apply(ComplexMatrix received)
    {
        if (IsIdle)
            return received;
        return mixings is [{ } only] ? only.AdjointTimes(received) : Mix(received.Adjoint()).Adjoint();
    }

    private static ComplexMatrix? MixingOf(ComplexMatrix beams)
    {
        var gram = beams.AdjointTimes(beams);
        var departure = gram - ComplexMatrix.Identity(beams.Columns);
        if (departure.Peak < OrthonormalWithin)
            return null;
        if (beams.Columns >= ManyBeams && InverseRoot.Of(gram) is { } inverseRoot)
            return inverseRoot;

        var svd = Svd.Of(beams).Above(LeastSingularValue);
        var scaled = svd.V.ScaleColumns(k => 1 / svd.Values[k]);

        // (WᴴW)^(−1/2) is the whitener that moves W least, and it keeps conjugate-symmetric beams so.
        return svd.Rank == beams.Columns ? scaled.TimesAdjoint(svd.V) : scaled;
    }

    // The matrix has a column for each beam.
    private ComplexMatrix Mix(ComplexMatrix byBeam)
    {
        var slots = Slots.Split(byBeam, beamsPerSlot);
        var mixed = slots.Zip(mixings, (slot, mixing) => mixing is null ? slot : slot * mixing).ToList();
        return mixed is [var only] ? only : ComplexMatrix.SideBySide(mixed);
    }
}
