namespace ThzRepro.Tests;

public class KnownAnswerTests
{
    public static TheoryData<string> ProblemsWithAllAnswers { get; } =
    ["system1-real", "system2-real", "system2-complex"];

    [Theory]
    [MemberData(nameof(ProblemsWithAllAnswers))]
    [InlineData("system2-3bit-shifters")]
    public void Bayesian_learning_gives_the_known_answers(string name)
    {
        var problem = new KnownProblem(name);
        var expectedGamma = problem.Expected["bl_gamma"].AsArray().Select(value => (double)value);
        var expectedBlocks = KnownProblem.Blocks(problem.Expected["mbl"]);

        var fit = BayesianLearning.Fit(problem.FirstBlock);
        var joint = Method.Named("mbl").Estimate(problem.AllBlocks);

        Close(KnownProblem.Matrix(problem.Expected["bl"]), fit.Estimate.Matrix, 1e-8);
        Close(expectedGamma, fit.Gamma, 1e-8);
        Close(ComplexMatrix.SideBySide(expectedBlocks), ComplexMatrix.SideBySide(joint.Slices), 1e-8);
    }

    [Theory]
    [MemberData(nameof(ProblemsWithAllAnswers))]
    public void The_other_estimators_and_the_Bayesian_bound_give_the_known_answers(string name)
    {
        var problem = new KnownProblem(name);
        var observation = problem.FirstBlock;

        foreach (var method in new[] { "ls", "omp", "focuss", "amp_sbl" })
        {
            var estimate = Method.Named(method).Estimate(observation);
            Close(KnownProblem.Matrix(problem.Expected[method]), estimate.Matrix, 1e-8);
        }

        Close((double)problem.Expected["bcrlb"], Bounds.Bayesian(observation, problem.ChannelWithRays), 1e-8);
    }

    [Theory]
    [MemberData(nameof(ProblemsWithAllAnswers))]
    public void The_designs_give_the_known_spectral_efficiencies(string name)
    {
        var problem = new KnownProblem(name);
        var channel = problem.Channel;
        var noiseVariance = problem.FirstBlock.NoiseVariance;
        var estimate = Method.Named("bl").Estimate(problem.FirstBlock);

        var hybrid = problem.Scenario.Design(estimate)[0];
        var digital = problem.Scenario.With("design", "digital").Design(ChannelEstimate.FromSlices([channel]))[0];

        Close((double)problem.Expected["ase_hybrid_bl"], hybrid.SpectralEfficiency(channel, noiseVariance), 1e-6);
        Close((double)problem.Expected["ase_digital"], digital.SpectralEfficiency(channel, noiseVariance), 1e-6);
    }

    [Fact]
    public void The_Cramer_Rao_bound_gives_the_known_answer()
    {
        var problem = new KnownProblem("system2-complex");

        var bound = Bounds.CramerRao(problem.FirstBlock, problem.ChannelWithRays);

        Close((double)problem.Expected["crb_unknown_angles"], bound, 1e-6);
    }

    [Fact]
    [Slow]
    public void Monte_Carlo_curves_agree_with_the_reference_within_the_two_intervals()
    {
        var rows = KnownProblem.Table("curves.csv").Select(row => new ReferenceRow(row));
        var comparable = rows.Where(row => row.System == "II" && row.Method != "gridless");
        var curves = comparable.GroupBy(row => (row.Angles, row.Rays, row.Method));

        Assert.All(curves, curve => AssertCurveAgrees([.. curve]));
    }

    private static void AssertCurveAgrees(ReferenceRow[] curve)
    {
        var first = curve[0];
        var (method, blocks) = first.Method.Split('-') switch
        {
            ["mbl", var count] => ("mbl", count),
            ["crb", ..] => ("crb", "1"),
            _ => (first.Method, "1"),
        };
        var angles = first.Angles.Replace("grid", "on-grid");
        var series = $"{method} angles={angles} rays={first.Rays} blocks={blocks}";

        // FOCUSS at −10 dB keeps an atom in few trials, so its interval needs many. The slow methods vary little.
        var trials = method is "bl" or "mbl" or "amp-sbl" ? 20 : 120;
        var plan = Plans.Of("nmse", trials, [.. curve.Select(row => row.SnrDb)], series);

        foreach (var (reference, point) in curve.Zip(Plans.Summarise(plan).Points()))
        {
            var ownHalfWidth = point.High - point.Value;
            Assert.Equal(reference.NmseDb, point.Value, reference.HalfWidth + ownHalfWidth);
        }
    }

    /// <summary>A row of curves.csv.</summary>
    private sealed class ReferenceRow(string[] cells)
    {
        public string System => cells[0];

        public string Angles => cells[1];

        public string Rays => cells[2];

        public string Method => cells[3];

        public string SnrDb => cells[4];

        public double NmseDb => KnownProblem.Number(cells[5]);

        public double HalfWidth => KnownProblem.Number(cells[6]);
    }
}
