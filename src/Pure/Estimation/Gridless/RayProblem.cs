namespace ThzRepro;

/// <summary>What stays fixed while rays are fitted: the arrays, the beams and the band.</summary>
internal sealed class RayProblem
{
    public RayProblem(Observation observation, ComplexMatrix combiner)
    {
        Geometry = RayGeometry.Of(observation);
        (Combiner, CombinerAdjoint) = (combiner, combiner.Adjoint());
        (Precoder, PrecoderAdjoint) = (observation.Precoder, observation.Precoder.Adjoint());
        RelativeFrequencies = observation.RelativeFrequencies;
        Slices = observation.Slices.Count;
        Samples = (double)Slices * combiner.Columns * Precoder.Columns;
    }

    public RayGeometry Geometry { get; }

    public ComplexMatrix Combiner { get; }

    public ComplexMatrix CombinerAdjoint { get; }

    public ComplexMatrix Precoder { get; }

    public ComplexMatrix PrecoderAdjoint { get; }

    public IReadOnlyList<double> RelativeFrequencies { get; }

    public int Subcarriers => RelativeFrequencies.Count;

    public int Slices { get; }

    /// <summary>The number of complex measurements in all slices.</summary>
    public double Samples { get; }

    /// <summary>The complex degrees of freedom that one ray takes: a gain in each slice, and half for each cosine.</summary>
    public double FreedomPerRay => Slices + Geometry.Axes.Count / 2.0;

    /// <summary>The largest cosine worth searching. At one frequency, responses repeat beyond it.</summary>
    public double Extent(double spacing) => Subcarriers > 1 ? 1 : Math.Min(1, 1 / (2 * spacing * RelativeFrequencies[0]));

    public RayAtoms Atoms(IReadOnlyList<RayPath> paths, int subcarrier) => new(Geometry, paths, RelativeFrequencies[subcarrier], CombinerAdjoint, PrecoderAdjoint);
}
