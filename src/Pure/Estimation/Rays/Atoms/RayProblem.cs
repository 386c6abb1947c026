namespace ThzRepro;

/// <summary>What stays fixed while rays are fitted: the arrays, the beams and the band.</summary>
internal sealed record RayProblem
{
    // Each list has one matrix for all subcarriers, or one for each.
    private readonly IReadOnlyList<ComplexMatrix> combiners;
    private readonly IReadOnlyList<ComplexMatrix> precoders;
    private readonly IReadOnlyList<ComplexMatrix> combinerAdjoints;
    private readonly IReadOnlyList<ComplexMatrix> precoderAdjoints;

    public RayProblem(Observation white)
        : this(white, white.Combiners) { }

    /// <summary>The problem with other receive beams in place of the observation's own.</summary>
    public RayProblem(Observation observation, IReadOnlyList<ComplexMatrix> combiners)
        : this(combiners, observation.Precoders, RayGeometry.Of(observation), observation.RelativeFrequencies)
    {
        Slices = observation.Slices.Count;
        Samples = observation.Slices.Sum(slice => (double)slice.Size);
        HasSeveralSlots = observation.HasSeveralSlots;
    }

    private RayProblem(
        IReadOnlyList<ComplexMatrix> combiners,
        IReadOnlyList<ComplexMatrix> precoders,
        RayGeometry geometry,
        IReadOnlyList<double> relativeFrequencies
    )
    {
        this.combiners = combiners;
        this.precoders = precoders;
        combinerAdjoints = combiners.Select(combiner => combiner.Adjoint()).ToValueList();
        precoderAdjoints = precoders.Select(precoder => precoder.Adjoint()).ToValueList();
        MeanAtomEnergy = combiners[0].Energy / combiners[0].Rows * precoders[0].Energy / precoders[0].Rows;
        Geometry = geometry;
        RelativeFrequencies = relativeFrequencies;
    }

    public RayGeometry Geometry { get; private init; }

    public IReadOnlyList<double> RelativeFrequencies { get; }

    /// <summary>The share of a ray's energy that the beams catch, on average over the directions.</summary>
    public double MeanAtomEnergy { get; }

    public int Subcarriers => RelativeFrequencies.Count;

    public int Slices { get; private init; }

    public int Blocks => Slices / Subcarriers;

    /// <summary>The number of complex measurements in all slices.</summary>
    public double Samples { get; private init; }

    /// <summary>Whether the receive beams come from several slots, and so are not orthogonal.</summary>
    public bool HasSeveralSlots { get; private init; }

    /// <summary>The complex degrees of freedom of one ray: a gain in each slice, and half for each axis.</summary>
    public double FreedomPerRay => Slices + Geometry.Axes.Count / 2.0;

    public ComplexMatrix CombinerOf(int slice) => combiners[slice % combiners.Count];

    public ComplexMatrix PrecoderOf(int slice) => precoders[slice % precoders.Count];

    public double RelativeFrequencyOf(int slice) => RelativeFrequencies[slice % Subcarriers];

    /// <summary>F⁺ for all subcarriers, or for each.</summary>
    public IReadOnlyList<ComplexMatrix> PrecoderInverses() =>
        precoders.Select(precoder => precoder.PseudoInverse()).ToValueList();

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
    )
    {
        var newCombiners = combiners.Select(changeCombiner).ToValueList();
        var newPrecoders = precoders.Select(changePrecoder).ToValueList();
        return new(newCombiners, newPrecoders, Geometry, RelativeFrequencies)
        {
            Slices = Slices,
            Samples = Samples,
            HasSeveralSlots = HasSeveralSlots,
        };
    }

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
        var combinerAdjoint = combinerAdjoints[subcarrier % combinerAdjoints.Count];
        var precoderAdjoint = precoderAdjoints[subcarrier % precoderAdjoints.Count];
        return new(Geometry, paths, RelativeFrequencies[subcarrier], combinerAdjoint, precoderAdjoint);
    }
}
