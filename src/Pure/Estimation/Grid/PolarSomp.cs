namespace ThzRepro;

/// <summary>
/// P-SOMP of Cui and Dai (arXiv:2108.07581): simultaneous orthogonal matching pursuit on a polar dictionary. All slices
/// share the atoms, which are those of the carrier. With arrays at both ends, an atom is a pair.
/// </summary>
internal static class PolarSomp
{
    private const string Name = "p-somp";
    private const long MostPairs = 1 << 22;

    private static readonly Option<int> AtomCount = new(
        "polar_atoms",
        "The number of atoms that p-somp picks.",
        ValueKind.Integer(1, 256),
        12
    )
    {
        Caption = "# atom(s)",
        Label = "Atoms of P-SOMP",
    };

    private static readonly Option<double> Beta = new(
        "polar_beta",
        "β of its dictionary. A larger one sets the rings of ranges further apart.",
        ValueKind.Real(0.1, 10),
        1.2
    )
    {
        Caption = "β = #",
        Label = "Ring spacing β of P-SOMP",
    };

    private static readonly Option<double?> LeastRange = new(
        "polar_least_range",
        "Its nearest ring, in wavelengths. Auto is the array's Fresnel distance.",
        ValueKind.Real(1, 1e9).Or("auto"),
        null
    )
    {
        Caption = "rings from # λ",
        Label = "Nearest ring of P-SOMP (λ)",
    };

    public static Estimator Entry { get; } =
        new(
            Name,
            new("P-SOMP", "Simultaneous OMP on a polar dictionary, the usual baseline in the near field.")
            {
                Options = [AtomCount, Beta, LeastRange],
                WorksWithoutNoiseLevel = true,
            },
            options => pilots => Estimate(pilots, AtomCount.In(options), DictionaryOf(options))
        )
        {
            CheckSize = CheckSize,
        };

    /// <summary>The atoms at the receiver and at the transmitter.</summary>
    /// <exception cref="BadInputException">There are too many.</exception>
    public static (IReadOnlyList<Direction> Receive, IReadOnlyList<Direction> Transmit) Atoms(
        AngularGrid receiveGrid,
        AngularGrid transmitGrid,
        PolarDictionary dictionary
    )
    {
        var receive = dictionary.Atoms(receiveGrid, isReceiver: true, Name);
        var transmit = dictionary.Atoms(transmitGrid, isReceiver: false, Name);
        if ((long)receive.Count * transmit.Count <= MostPairs)
            return (receive, transmit);

        var message =
            $"{Name} takes at most {MostPairs} pairs of atoms, but its dictionaries have {receive.Count} × "
            + $"{transmit.Count}. Use a coarser grid, or a larger polar_least_range.";
        throw new BadInputException(message) { Key = "grid" };
    }

    /// <summary>Takes a fixed number of atoms, as its authors do.</summary>
    public static ChannelEstimate Estimate(Observation observation, int atoms, PolarDictionary dictionary)
    {
        var white = observation.Whitened();
        var (arrivals, departures) = Atoms(white.ReceiveGrid, white.TransmitGrid, dictionary);
        var receive = white.ReceiveGrid.Array.Responses(arrivals, relativeFrequency: 1);
        var transmit = white.TransmitGrid.Array.Responses(departures, relativeFrequency: 1);
        var sensing = ValueList.Build(white.BeamSets, set => new OuterProducts(
            white.CombinerOf(set).AdjointTimes(receive),
            white.PrecoderOf(set).AdjointTimes(transmit)
        ));

        var chosen = new List<int>();
        var residuals = white.Slices;
        IReadOnlyList<ComplexMatrix> gains = [];
        while (chosen.Count < Math.Min(atoms, white.Measurements))
        {
            chosen.Add(StrongestPair(sensing, residuals));
            var supports = sensing.Select(all => Chosen(all, chosen)).ToList();
            OuterProducts SupportOf(int slice) => supports[slice % supports.Count];

            var fitted = ValueList.Build(residuals.Count, slice => LeastSquares(SupportOf(slice), white.Slices[slice]));
            residuals = ValueList.Build(residuals.Count, slice =>
                white.Slices[slice] - SupportOf(slice).Combine(atom => fitted[slice][atom])
            );
            gains = fitted;
        }

        var atAntennas = Chosen(new(receive, transmit), chosen);
        return ChannelEstimate.FromSlices(gains.Select(ofSlice => atAntennas.Combine(atom => ofSlice[atom])));
    }

    private static PolarDictionary DictionaryOf(OptionValues options) => new(Beta.In(options), LeastRange.In(options));

    private static void CheckSize(ProblemSize size)
    {
        SizeLimits.CheckCells(Name, size);
        Atoms(size.ReceiveGrid, size.TransmitGrid, DictionaryOf(size.Options));
    }

    // Pairs are numbered with the receiver's atom running fastest.
    private static int StrongestPair(IReadOnlyList<OuterProducts> sensing, IReadOnlyList<ComplexMatrix> residuals)
    {
        var scores = new double[sensing[0].Receive.Columns * sensing[0].Transmit.Columns];
        foreach (var (slice, residual) in residuals.Index())
        {
            var (receive, transmit) = sensing[slice % sensing.Count];
            receive.AdjointTimes(residual * transmit).AddPowersTo(scores);
        }

        return Array.IndexOf(scores, scores.Max());
    }

    private static OuterProducts Chosen(OuterProducts all, List<int> pairs)
    {
        var receive = pairs.ConvertAll(pair => all.Receive.Column(pair % all.Receive.Columns));
        var transmit = pairs.ConvertAll(pair => all.Transmit.Column(pair / all.Receive.Columns));
        return new(ComplexMatrix.SideBySide(receive), ComplexMatrix.SideBySide(transmit));
    }

    private static ComplexMatrix LeastSquares(OuterProducts support, ComplexMatrix pilots)
    {
        var correlations = support.Correlate(pilots);
        var column = ComplexMatrix.Create(correlations.Length, 1, (atom, _) => correlations[atom]);
        return support.Gram().PseudoInverse() * column;
    }
}
