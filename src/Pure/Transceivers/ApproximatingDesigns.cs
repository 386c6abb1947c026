namespace ThzRepro;

/// <summary>
/// The rivals of Algorithm 3. Each chooses analog stages that can form the digital precoder and combiner closely, and
/// uses the full power.
/// </summary>
internal static class ApproximatingDesigns
{
    // With this β, a beam between two rings loses about 0.1 dB.
    private const double FocusingBeta = 0.8;

    /// <summary>Chooses one end's analog stage at each subcarrier.</summary>
    private delegate IReadOnlyList<ComplexMatrix> AnalogStep(LinkEnd end, IReadOnlyList<AnalogTarget> targets);

    /// <summary>Beams towards cells of the grid, found by simultaneous orthogonal matching pursuit.</summary>
    public static IReadOnlyList<Transceiver> OnGrid(DesignProblem problem)
    {
        IReadOnlyList<ComplexMatrix> ChooseBeams(LinkEnd end, IReadOnlyList<AnalogTarget> targets)
        {
            var hardware = problem.HardwareAt(end);
            return SharedBeams(hardware, Somp.Directions(hardware.Grid, hardware.RfChains, targets), targets.Count);
        }

        return Run(problem, ChooseBeams);
    }

    /// <summary>The same with a polar dictionary, so that a beam may focus on a point.</summary>
    public static IReadOnlyList<Transceiver> Focused(DesignProblem problem)
    {
        IReadOnlyList<ComplexMatrix> ChooseBeams(LinkEnd end, IReadOnlyList<AnalogTarget> targets)
        {
            var hardware = problem.HardwareAt(end);
            var atoms = FocusedAtoms(hardware.Grid, end);
            var chosen = Somp.Directions(hardware.Grid.Array, atoms, hardware.RfChains, targets);
            return SharedBeams(hardware, chosen, targets.Count);
        }

        return Run(problem, ChooseBeams);
    }

    /// <exception cref="BadInputException">The array has too many atoms.</exception>
    public static IReadOnlyList<Direction> FocusedAtoms(AngularGrid grid, LinkEnd end) =>
        new PolarDictionary(FocusingBeta).Atoms(grid, end.IsReceiver, "The design focused");

    /// <summary>Phase shifters that may take any phases, behind so many true-time delays for each RF chain.</summary>
    public static IReadOnlyList<Transceiver> Factored(DesignProblem problem, int delayLines)
    {
        IReadOnlyList<ComplexMatrix> Factorise(LinkEnd end, IReadOnlyList<AnalogTarget> targets)
        {
            var matrices = targets.Select(target => target.WithWeightedStreams()).ToList();
            return AnalogFactorisation.Of(problem.HardwareAt(end), matrices, problem.RelativeFrequencies, delayLines);
        }

        return Run(problem, Factorise);
    }

    private static IReadOnlyList<ComplexMatrix> SharedBeams(
        HybridEnd end,
        IReadOnlyList<Direction> aims,
        int subcarriers
    )
    {
        var beams = end.RoundPhases(end.Grid.Array.Responses(aims, relativeFrequency: 1));
        return ValueList.Build(subcarriers, _ => beams);
    }

    private static IReadOnlyList<Transceiver> Run(DesignProblem problem, AnalogStep chooseAnalog)
    {
        var subcarriers = problem.Channels.Count;
        var noiseVariance = problem.NoiseVariance;

        var optimal = problem.AtTransmitter().OptimalPrecoders();
        var analogPrecoders = chooseAnalog(LinkEnd.Transmitter, [.. optimal.Select(AnalogTarget.Plain)]);
        var basebandPrecoders = ValueList.Build(subcarriers, k =>
            BasebandStages.Precoder(analogPrecoders[k], optimal[k], toFullPower: true)
        );

        var precoded = ValueList.Build(subcarriers, k =>
            problem.Channels[k] * (analogPrecoders[k] * basebandPrecoders[k])
        );
        var mmseCombiners = ValueList.Build(subcarriers, k => AnalogTarget.MmseCombiner(precoded[k], noiseVariance));
        var analogCombiners = chooseAnalog(LinkEnd.Receiver, mmseCombiners);
        var basebandCombiners = ValueList.Build(subcarriers, k =>
            BasebandStages.Combiner(analogCombiners[k], precoded[k], noiseVariance)
        );

        return ValueList.Build(subcarriers, k => new Transceiver(
            analogPrecoders[k],
            basebandPrecoders[k],
            analogCombiners[k],
            basebandCombiners[k]
        ));
    }
}
