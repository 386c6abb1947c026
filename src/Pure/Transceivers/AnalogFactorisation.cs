namespace ThzRepro;

/// <summary>
/// Analog stages that are free to take any phases. With two RF chains for each dimension of the targets the factorisation is exact
/// (Sohrabi and Yu, arXiv:1601.06814). With fewer, it alternates between the two stages (Yu et al., arXiv:1601.07340).
/// </summary>
internal static class AnalogFactorisation
{
    private const int MostRounds = 50;

    /// <summary>The analog stage at each subcarrier. The phase shifters are common to all; only the delays' response differs.</summary>
    public static IReadOnlyList<ComplexMatrix> Of(HybridEnd end, IReadOnlyList<ComplexMatrix> targets, IReadOnlyList<double> relativeFrequencies, int delayLines)
    {
        if (targets.Count == 1 && Svd.Of(targets[0]).Above(Transceiver.RankTolerance).U is { Columns: > 0 } space && 2 * space.Columns <= end.RfChains)
            return [PhaseShifters.Round(Exact(space, end.RfChains), end.PhaseBits)];

        // Start from beams on a fine grid. With delays a beam follows its direction across the band.
        var array = end.Grid.Array;
        int Cells(int elements) => elements == 1 ? 1 : (int)Math.Ceiling((array.Rows == 1 ? 8 : 3) * elements * Math.Max(1, 2 * array.Spacing));
        var directions = Somp.Directions(new(array, Cells(array.Rows), Cells(array.Columns)), end.RfChains, targets, (_, x) => x, delayLines > 0 ? relativeFrequencies : null);
        var delays = relativeFrequencies.Select(ratio => DelayNetwork.Response(array, delayLines, directions, ratio)).ToValueList();
        var shifters = PhaseShifters.Round(Alternate(array.Responses(directions, 1), delays, targets), end.PhaseBits);
        return delays.Select(delay => DelayNetwork.Behind(shifters, delay)).ToValueList();
    }

    // Any number of modulus up to m is the mean of two of modulus m. Spare chains repeat beams.
    private static ComplexMatrix Exact(ComplexMatrix target, int chains)
    {
        var reach = 2 * target.Peak;
        return ComplexMatrix.Create(target.Rows, chains, (n, chain) =>
        {
            var entry = target[n, chain / 2 % target.Columns];
            var cosine = entry.Modulus() / reach;
            return entry.UnitPhasor() * new Complex(cosine, (chain % 2 == 0 ? 1 : -1) * Math.Sqrt(1 - cosine * cosine)) / Math.Sqrt(target.Rows);
        });
    }

    // Lowers Σ ‖target − analog · baseband‖²: least squares for the baseband stages, then the best phases for each chain in turn.
    private static ComplexMatrix Alternate(ComplexMatrix start, IReadOnlyList<ComplexMatrix> delays, IReadOnlyList<ComplexMatrix> targets)
    {
        var shifters = start;
        var previous = double.PositiveInfinity;
        for (var round = 0; round < MostRounds; round++)
        {
            var analogs = delays.Select(delay => DelayNetwork.Behind(shifters, delay)).ToArray();
            var basebands = analogs.Zip(targets, (analog, target) => Cholesky.Of(analog.AdjointTimes(analog), 1e-10).Solve(analog.AdjointTimes(target))).ToArray();
            var errors = targets.Select((target, k) => target - analogs[k] * basebands[k]).ToArray();
            var error = errors.Sum(part => part.Energy);
            if (!(error < 0.999 * previous))
                break;
            previous = error;
            shifters = ComplexMatrix.Beside(ValueList.Build(start.Columns, chain =>
            {
                var rows = basebands.Select(baseband => baseband.View.Block(chain, 0, 1, baseband.Columns).ToMatrix()).ToArray();
                var without = errors.Select((part, k) => part + analogs[k].Column(chain) * rows[k]).ToArray();
                var pull = without.Select((part, k) => DelayNetwork.Behind(part.TimesAdjoint(rows[k]), delays[k].Column(chain).Conjugate())).Aggregate((sum, part) => sum + part);
                var column = pull.Map(entry => entry.UnitPhasor() / Math.Sqrt(start.Rows));
                errors = [.. without.Select((part, k) => part - DelayNetwork.Behind(column, delays[k].Column(chain)) * rows[k])];
                return column;
            }));
        }

        return shifters;
    }
}
