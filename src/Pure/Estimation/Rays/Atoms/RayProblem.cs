namespace ThzRepro;

/// <summary>What stays fixed while rays are fitted: the arrays, the beams and the band.</summary>
internal sealed record RayProblem
{
    public RayProblem(Observation white)
        : this(white, white.Combiners) { }

    /// <summary>The problem with other receive beams in place of the observation's own.</summary>
    public RayProblem(Observation observation, IReadOnlyList<ComplexMatrix> combiners)
    {
        Combiners = WithAdjoints(combiners);
        Precoders = WithAdjoints(observation.Precoders);
        Geometry = RayGeometry.Of(observation);
        RelativeFrequencies = observation.RelativeFrequencies;
        Slices = observation.Slices.Count;
        Samples = observation.Slices.Sum(slice => (double)slice.Size);
        HasSeveralSlots = observation.HasSeveralSlots;
    }

    public RayGeometry Geometry { get; private init; }

    public IReadOnlyList<double> RelativeFrequencies { get; }

    /// <summary>The share of a ray's energy that the beams catch, on average over the directions.</summary>
    public double MeanAtomEnergy =>
        CombinerOf(0).Energy / CombinerOf(0).Rows * PrecoderOf(0).Energy / PrecoderOf(0).Rows;

    public int Subcarriers => RelativeFrequencies.Count;

    public int Slices { get; }

    public int Blocks => Slices / Subcarriers;

    /// <summary>The number of complex measurements in all slices.</summary>
    public double Samples { get; }

    /// <summary>Whether the receive beams come from several slots, and so are not orthogonal.</summary>
    public bool HasSeveralSlots { get; }

    /// <summary>The complex degrees of freedom of one ray: a gain in each slice, and half for each axis.</summary>
    public double FreedomPerRay => Slices + Geometry.Axes.Count / 2.0;

    // Each array has the beams of all subcarriers, or of each.
    private (ComplexMatrix Beams, ComplexMatrix Adjoint)[] Combiners { get; init; }

    private (ComplexMatrix Beams, ComplexMatrix Adjoint)[] Precoders { get; init; }

    public ComplexMatrix CombinerOf(int slice) => Combiners[slice % Combiners.Length].Beams;

    public ComplexMatrix PrecoderOf(int slice) => Precoders[slice % Precoders.Length].Beams;

    public double RelativeFrequencyOf(int slice) => RelativeFrequencies[slice % Subcarriers];

    /// <summary>F⁺ for all subcarriers, or for each.</summary>
    public IReadOnlyList<ComplexMatrix> PrecoderInverses() => [.. Precoders.Select(each => each.Beams.PseudoInverse())];

    /// <summary>The largest cosine worth searching. At one frequency, responses repeat beyond it.</summary>
    public double Extent(double spacing) =>
        Subcarriers > 1 ? 1 : Math.Min(1, 1 / (2 * spacing * RelativeFrequencies[0]));

    /// <summary>A grid over all directions of an array, with this many cells to a beamwidth.</summary>
    public AngularGrid GridFor(AntennaArray array, int oversampling)
    {
        var (rows, columns, spacing) = array.Filled;
        var extent = Extent(spacing);

        // The cosines span 2 · extent, and a beam is 1/(elements · spacing) wide.
        int CellsFor(int elements) =>
            elements == 1 ? 1 : (int)Math.Ceiling(oversampling * elements * 2 * spacing * extent);

        return new(array, CellsFor(rows), CellsFor(columns), extent);
    }

    /// <summary>The same problem with other axes for its rays.</summary>
    public RayProblem With(RayGeometry geometry) => this with { Geometry = geometry };

    /// <summary>The same problem with changed beams.</summary>
    public RayProblem WithBeams(
        Func<ComplexMatrix, ComplexMatrix> changeCombiner,
        Func<ComplexMatrix, ComplexMatrix> changePrecoder
    ) =>
        this with
        {
            Combiners = WithAdjoints(Combiners.Select(each => changeCombiner(each.Beams))),
            Precoders = WithAdjoints(Precoders.Select(each => changePrecoder(each.Beams))),
        };

    /// <summary>For the atom φ of each path: φᴴ y in each slice of some pilots, and ‖φ‖² at each subcarrier.</summary>
    public (Complex[][] Correlations, double[][] AtomEnergies) Correlate(
        IReadOnlyList<ComplexMatrix> pilots,
        IReadOnlyList<RayPath> paths
    )
    {
        var correlations = new Complex[pilots.Count][];
        var atomEnergies = new double[Subcarriers][];
        for (var subcarrier = 0; subcarrier < Subcarriers; subcarrier++)
        {
            var atoms = Atoms(paths, subcarrier).Plain;
            atomEnergies[subcarrier] = atoms.Energies();
            for (var slice = subcarrier; slice < pilots.Count; slice += Subcarriers)
                correlations[slice] = atoms.Correlate(pilots[slice]);
        }

        return (correlations, atomEnergies);
    }

    /// <summary>For each path, the energy Σ |φᴴ y|²/‖φ‖² that a lone ray there would explain of some pilots.</summary>
    public double[] EnergiesExplained(IReadOnlyList<ComplexMatrix> pilots, IReadOnlyList<RayPath> paths)
    {
        var (correlations, atomEnergies) = Correlate(pilots, paths);
        var leastAtomEnergy = RayConstants.LeastSounding * MeanAtomEnergy;
        var energies = new double[paths.Count];
        foreach (var (slice, ofSlice) in correlations.Index())
        {
            foreach (var (path, atomEnergy) in atomEnergies[slice % Subcarriers].Index())
                energies[path] += ofSlice[path].SquaredModulus() / Math.Max(atomEnergy, leastAtomEnergy);
        }

        return energies;
    }

    /// <summary>The atoms of the channel itself in a slice, with no beams.</summary>
    public RayAtoms AtAntennas(IReadOnlyList<RayPath> paths, int slice) =>
        RayAtoms.AtAntennas(Geometry, paths, RelativeFrequencyOf(slice));

    public RayAtoms Atoms(IReadOnlyList<RayPath> paths, int subcarrier)
    {
        var combinerAdjoint = Combiners[subcarrier % Combiners.Length].Adjoint;
        var precoderAdjoint = Precoders[subcarrier % Precoders.Length].Adjoint;
        return new(Geometry, paths, RelativeFrequencies[subcarrier], combinerAdjoint, precoderAdjoint);
    }

    private static (ComplexMatrix, ComplexMatrix)[] WithAdjoints(IEnumerable<ComplexMatrix> matrices) =>
        [.. matrices.Select(beams => (beams, beams.Adjoint()))];
}
