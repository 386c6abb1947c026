namespace ThzRepro;

/// <summary>
/// Shows how clearly a ray stands out of one slice, without fitting it. A direction's contrast is the energy that a
/// ray there would explain, over the mean power of the pilots. It is 1 on average, and M_R M_T for a lone ray.
/// </summary>
internal sealed class RayContrast
{
    private readonly RayScan scan;

    /// <summary>For all slices with the same beams and frequency as this one, which has white noise.</summary>
    public RayContrast(Observation whiteSlice)
    {
        var problem = new RayProblem(whiteSlice);
        scan = new(problem);
        Threshold = new RayEvidence(problem).Threshold;
    }

    /// <summary>The contrast that the best direction of pure noise rarely passes.</summary>
    public double Threshold { get; }

    /// <summary>The contrast of each direction of the scan.</summary>
    public double[] Map(ComplexMatrix received)
    {
        var meanPower = received.Energy / received.Size;
        var energies = scan.Map([received]);
        return meanPower > 0 ? Array.ConvertAll(energies, energy => energy / meanPower) : energies;
    }
}
