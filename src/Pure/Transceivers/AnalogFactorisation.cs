namespace ThzRepro;

/// <summary>
/// Analog stages that are free to take any phases. With two RF chains for each dimension of the target, the
/// factorisation is exact (Sohrabi and Yu, arXiv:1601.06814). With fewer, it alternates between the analog and the
/// baseband stage (Yu et al., arXiv:1601.07340).
/// </summary>
internal static class AnalogFactorisation
{
    private const int MostRounds = 50;

    // The rounds stop once one of them leaves more than this share of the error.
    private const double LeastUsefulFall = 0.999;

    // This keeps the least squares solvable when two beams are the same.
    private const double Ridge = 1e-10;

    // The cells to an element in the grid of the starting beams. A plane has so many that its grid is coarser.
    private const int OversamplingOfLine = 8;
    private const int OversamplingOfPlane = 3;

    /// <summary>
    /// The analog stage at each subcarrier. All have the same phase shifters, and only the delays differ.
    /// </summary>
    public static IReadOnlyList<ComplexMatrix> Of(
        HybridEnd end,
        IReadOnlyList<ComplexMatrix> targets,
        IReadOnlyList<double> relativeFrequencies,
        int delayLines
    )
    {
        if (targets.Count == 1)
        {
            var basis = Svd.Of(targets[0]).Above(Transceiver.RankTolerance).U;
            if (basis.Columns > 0 && 2 * basis.Columns <= end.RfChains)
                return [end.RoundPhases(ExactFactor(basis, end.RfChains))];
        }

        var array = end.Grid.Array;
        var plainTargets = targets.Select(AnalogTarget.Plain).ToList();
        var followedBand = delayLines > 0 ? relativeFrequencies : null;
        var directions = Somp.Directions(FineGrid(array), end.RfChains, plainTargets, followedBand);
        var delays = relativeFrequencies
            .Select(ratio => DelayNetwork.Response(array, delayLines, directions, ratio))
            .ToList();

        var start = array.Responses(directions, relativeFrequency: 1);
        var shifters = end.RoundPhases(Alternate(start, delays, targets));
        return delays.Select(delay => DelayNetwork.InSeries(shifters, delay)).ToValueList();
    }

    private static AngularGrid FineGrid(AntennaArray array)
    {
        var (rows, columns, spacing) = array.Filled;
        var oversampling = array.IsPlanar ? OversamplingOfPlane : OversamplingOfLine;
        int CellsFor(int elements) =>
            elements == 1 ? 1 : (int)Math.Ceiling(oversampling * elements * Math.Max(1, 2 * spacing));
        return new(array, CellsFor(rows), CellsFor(columns));
    }

    // Any number of modulus up to m is the mean of two numbers of modulus m. So each column of the basis takes two
    // chains, whose phases lie on either side of its own. Spare chains repeat the first ones.
    private static ComplexMatrix ExactFactor(ComplexMatrix basis, int chains)
    {
        var modulus = 2 * basis.Peak;

        Complex Entry(int element, int chain)
        {
            var wanted = basis[element, chain / 2 % basis.Columns];
            var cosine = wanted.Modulus() / modulus;
            var side = chain % 2 == 0 ? 1 : -1;
            var offset = new Complex(cosine, side * Math.Sqrt(1 - cosine * cosine));
            return wanted.UnitPhasor() * offset / Math.Sqrt(basis.Rows);
        }

        return ComplexMatrix.Create(basis.Rows, chains, Entry);
    }

    // Lowers Σ ‖target − analog · baseband‖² over the subcarriers. A round fits the baseband stages by least squares,
    // and then gives each chain in turn its best phases.
    private static ComplexMatrix Alternate(
        ComplexMatrix start,
        List<ComplexMatrix> delays,
        IReadOnlyList<ComplexMatrix> targets
    )
    {
        var shifters = start;
        var previousError = double.PositiveInfinity;
        for (var round = 0; round < MostRounds; round++)
        {
            var fits = targets.Zip(delays, (target, delay) => SubcarrierFit.Of(target, shifters, delay)).ToList();
            var error = fits.Sum(fit => fit.Error.Energy);
            if (!(error < LeastUsefulFall * previousError))
                break;
            previousError = error;

            var columns = new List<ComplexMatrix>();
            for (var chain = 0; chain < shifters.Columns; chain++)
            {
                var withoutChain = fits.ConvertAll(fit => fit.Without(chain));
                var column = BestPhases(withoutChain, chain);
                fits = withoutChain.ConvertAll(fit => fit.With(chain, column));
                columns.Add(column);
            }

            shifters = ComplexMatrix.SideBySide(columns);
        }

        return shifters;
    }

    // The best phases are those of the error's correlation with the chain's baseband row, with the delays taken out.
    private static ComplexMatrix BestPhases(List<SubcarrierFit> withoutChain, int chain)
    {
        ComplexMatrix CorrelationOf(SubcarrierFit fit) =>
            DelayNetwork.InSeries(fit.Error.TimesAdjoint(fit.BasebandRow(chain)), fit.Delays.Column(chain).Conjugate());

        var correlation = withoutChain.Select(CorrelationOf).Aggregate((sum, term) => sum + term);
        return correlation.Map(entry => entry.UnitPhasor() / Math.Sqrt(correlation.Rows));
    }

    /// <summary>One subcarrier's stages at the start of a round, and what they now leave of its target.</summary>
    private sealed record SubcarrierFit(
        ComplexMatrix Delays,
        ComplexMatrix Analog,
        ComplexMatrix Baseband,
        ComplexMatrix Error
    )
    {
        public static SubcarrierFit Of(ComplexMatrix target, ComplexMatrix shifters, ComplexMatrix delays)
        {
            var analog = DelayNetwork.InSeries(shifters, delays);
            var baseband = Cholesky.Of(analog.AdjointTimes(analog), Ridge).Solve(analog.AdjointTimes(target));
            return new(delays, analog, baseband, target - analog * baseband);
        }

        public ComplexMatrix BasebandRow(int chain) => Baseband.View.Block(chain, 0, 1, Baseband.Columns).ToMatrix();

        /// <summary>The fit with one chain switched off.</summary>
        public SubcarrierFit Without(int chain) =>
            this with
            {
                Error = Error + Analog.Column(chain) * BasebandRow(chain),
            };

        /// <summary>The fit with that chain switched on again, behind new phase shifters.</summary>
        public SubcarrierFit With(int chain, ComplexMatrix shifters)
        {
            var beam = DelayNetwork.InSeries(shifters, Delays.Column(chain));
            return this with { Error = Error - beam * BasebandRow(chain) };
        }
    }
}
