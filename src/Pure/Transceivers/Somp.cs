namespace ThzRepro;

/// <summary>Simultaneous orthogonal matching pursuit for analog beams (El Ayach et al., arXiv:1305.2460), over all subcarriers at once.</summary>
internal static class Somp
{
    /// <summary>
    /// The grid directions whose beams best span the targets, in the norm that <paramref name="weigh"/> gives for each subcarrier.
    /// Beams are those of the carrier, unless each subcarrier's f/f_c is given.
    /// </summary>
    public static IReadOnlyList<Direction> Directions(
        AngularGrid grid, int count, IReadOnlyList<ComplexMatrix> targets, Func<int, ComplexMatrix, ComplexMatrix> weigh, IReadOnlyList<double>? relativeFrequencies = null)
    {
        GridTransform[] transforms = relativeFrequencies is null ? [new(grid, 1)] : [.. relativeFrequencies.Select(ratio => new GridTransform(grid, ratio))];
        var chosen = new List<int>();
        while (chosen.Count < count)
        {
            var scores = new double[grid.Count];
            foreach (var (k, target) in targets.Index())
            {
                var beams = grid.Array.Responses([.. chosen.Select(grid.DirectionOf)], relativeFrequencies?[k] ?? 1);
                var weighted = weigh(k, beams);
                var residual = target - beams * (weighted.AdjointTimes(beams).PseudoInverse() * weighted.AdjointTimes(target));
                var correlations = transforms[k % transforms.Length].Analyse(weigh(k, residual));
                for (var stream = 0; stream < target.Columns; stream++)
                    correlations.Column(stream).AddPowersTo(scores);
            }

            chosen.Add(Enumerable.Range(0, grid.Count).MaxBy(cell => chosen.Contains(cell) ? -1 : scores[cell]));
        }

        return chosen.Select(grid.DirectionOf).ToValueList();
    }
}
