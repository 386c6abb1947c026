namespace ThzRepro;

/// <summary>
/// Solves with R and never forms it, so memory grows only with the number of cells. R⁻¹ y comes from conjugate
/// gradients, which go on from the last round's result. The sensitivities come from probes: pilots that the model
/// itself simulates, and that are solved in the same way.
/// </summary>
internal sealed class ProbedSolver : ICellSolver
{
    private const int Probes = 5;
    private const int MostSteps = 400;

    // The steps end once the unexplained part of y has this share of the noise's energy.
    private const double Tolerance = 0.003;

    // While the powers are learned, this share is enough after so many steps. With a rougher solution they diverge.
    private const double RoughTolerance = 0.3;
    private const int StepsBeforeRough = 20;

    private readonly IReadOnlyList<Probe> probes = ValueList.Build(Probes, number => new Probe(number));
    private IReadOnlyList<ComplexMatrix> lastSolved = [];
    private IReadOnlyList<ComplexMatrix> lastSolvedProbes = [];

    public IReadOnlyList<ComplexMatrix> Solve(CellModel model, IReadOnlyList<ComplexMatrix> pilots) =>
        SolveEach(model, pilots, lastSolved, Tolerance);

    public CellStatistics Analyse(CellModel model, IReadOnlyList<ComplexMatrix> pilots)
    {
        var simulated = probes.Select(model.Simulate).ToList();
        lastSolved = SolveEach(model, pilots, lastSolved, RoughTolerance);
        lastSolvedProbes = SolveEach(
            model,
            simulated.ConvertAll(each => each.Pilots),
            lastSolvedProbes,
            RoughTolerance
        );

        var correlationPowers = new double[model.Powers.Length];
        var errorPowers = new double[model.Powers.Length];
        foreach (var (probe, solved) in simulated.Zip(lastSolvedProbes))
        {
            var correlations = model.Sensing.Correlate(solved);
            correlations.AddPowersTo(correlationPowers);
            (probe.Coefficients - model.Weighted(correlations)).AddPowersTo(errorPowers);
        }

        // The mean of |q|² is s, and that of the squared error is γ (1 − γ s). For a strong ray γ s is near 1, and
        // only this quotient of the two keeps it below 1.
        double Sensitivity(int cell)
        {
            var power = model.Powers[cell];
            var total = power > 0 ? power * correlationPowers[cell] + errorPowers[cell] / power : Probes;
            return correlationPowers[cell] / total;
        }

        var sensitivities = Enumerable.Range(0, model.Powers.Length).Select(Sensitivity).ToArray();
        return new(lastSolved, sensitivities, lastSolvedProbes.Average(solved => solved.Energy));
    }

    private static IReadOnlyList<ComplexMatrix> SolveEach(
        CellModel model,
        IReadOnlyList<ComplexMatrix> pilots,
        IReadOnlyList<ComplexMatrix> starts,
        double lateTolerance
    )
    {
        var preconditioner = new CellPreconditioner(model);
        ComplexMatrix StartOf(int index) => index < starts.Count ? starts[index] : 0 * pilots[index];
        return ValueList.Build(pilots.Count, index =>
            ConjugateGradients(model, preconditioner, pilots[index], StartOf(index), lateTolerance)
        );
    }

    private static ComplexMatrix ConjugateGradients(
        CellModel model,
        CellPreconditioner preconditioner,
        ComplexMatrix pilots,
        ComplexMatrix start,
        double lateTolerance
    )
    {
        var solution = start;
        var remainder = pilots - model.CovarianceTimes(solution);
        var direction = preconditioner.Apply(remainder);
        var progress = Inner(remainder, direction);
        var noiseEnergy = model.NoiseVariance * pilots.Size;
        for (var step = 0; step < MostSteps && progress > 0; step++)
        {
            var tolerance = step < StepsBeforeRough ? Tolerance : lateTolerance;
            if (remainder.Energy <= tolerance * noiseEnergy)
                break;

            var image = model.CovarianceTimes(direction);
            var length = progress / Inner(direction, image);
            solution += length * direction;
            remainder -= length * image;

            var preconditioned = preconditioner.Apply(remainder);
            var nextProgress = Inner(remainder, preconditioned);
            direction = preconditioned + nextProgress / progress * direction;
            progress = nextProgress;
        }

        return solution;
    }

    private static double Inner(ComplexMatrix left, ComplexMatrix right) =>
        left.Reshape(left.Size, 1).AdjointTimes(right.Reshape(right.Size, 1))[0].Real;
}
