namespace ThzRepro;

/// <summary>
/// Simultaneous orthogonal matching pursuit for analog beams (El Ayach et al., arXiv:1305.2460), over all subcarriers
/// at once.
/// </summary>
internal static class Somp
{
    /// <summary>The directions of the cells whose beams best span the targets.</summary>
    /// <param name="grid">The cells to choose from.</param>
    /// <param name="count">The number of beams.</param>
    /// <param name="targets">One target for each subcarrier.</param>
    /// <param name="relativeFrequencies">
    /// f/f_c of each subcarrier, if delays let a beam follow its direction. Otherwise the beams are the carrier's.
    /// </param>
    public static IReadOnlyList<Direction> Directions(
        AngularGrid grid,
        int count,
        IReadOnlyList<AnalogTarget> targets,
        IReadOnlyList<double>? relativeFrequencies = null
    )
    {
        var ratios = relativeFrequencies ?? ValueList.Build(targets.Count, _ => 1.0);
        var transformAt = ratios.Distinct().ToDictionary(ratio => ratio, ratio => new GridTransform(grid, ratio));
        var cells = ValueList.Build(grid.Count, grid.DirectionOf);
        return Pursue(grid.Array, cells, count, targets.Zip(ratios), (x, ratio) => transformAt[ratio].Analyse(x));
    }

    /// <summary>The same for any atoms, such as those of a polar dictionary. The beams are the carrier's.</summary>
    public static IReadOnlyList<Direction> Directions(
        AntennaArray array,
        IReadOnlyList<Direction> atoms,
        int count,
        IReadOnlyList<AnalogTarget> targets
    )
    {
        var dictionary = array.Responses(atoms, relativeFrequency: 1);
        var atCarrier = targets.Select(target => (target, 1.0));
        return Pursue(array, atoms, count, atCarrier, (x, _) => dictionary.AdjointTimes(x));
    }

    // The last argument correlates a matrix with all atoms, at a relative frequency.
    private static IReadOnlyList<Direction> Pursue(
        AntennaArray array,
        IReadOnlyList<Direction> atoms,
        int count,
        IEnumerable<(AnalogTarget Target, double Ratio)> targets,
        Func<ComplexMatrix, double, ComplexMatrix> correlate
    )
    {
        var chosen = new List<int>();
        while (chosen.Count < count)
        {
            var directions = chosen.ConvertAll(atom => atoms[atom]);
            var scores = new double[atoms.Count];
            foreach (var (target, ratio) in targets)
            {
                var residual = Residual(target, array.Responses(directions, ratio));
                var correlations = correlate(target.Weigh(residual), ratio);
                for (var stream = 0; stream < correlations.Columns; stream++)
                    correlations.Column(stream).AddPowersTo(scores);
            }

            foreach (var atom in chosen)
                scores[atom] = -1;
            chosen.Add(Array.IndexOf(scores, scores.Max()));
        }

        return chosen.Select(atom => atoms[atom]).ToValueList();
    }

    // What is left of the target after its weighted least-squares fit by these beams.
    private static ComplexMatrix Residual(AnalogTarget target, ComplexMatrix beams)
    {
        var weightedBeams = target.Weigh(beams);
        var baseband = weightedBeams.AdjointTimes(beams).PseudoInverse() * weightedBeams.AdjointTimes(target.Matrix);
        return target.Matrix - beams * baseband;
    }
}
