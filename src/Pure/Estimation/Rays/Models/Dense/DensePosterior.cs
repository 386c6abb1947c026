using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Where a <see cref="DenseSearch"/> has ended. It keeps nothing of the size of the cells, so that a wide band needs
/// little memory. Ĥ is a weighted mean of both stages: they fit different parts of the noise, so their mean errs less
/// than either.
/// </summary>
internal sealed class DensePosterior
{
    /// <param name="first">The solution at the end of the first stage.</param>
    /// <param name="second">That at the end of the second.</param>
    /// <param name="rays">What the pilots said of each ray.</param>
    /// <param name="chances">The probability that each exists.</param>
    /// <param name="typicalErrors">The error of the unknowns in each simulated block.</param>
    public DensePosterior(
        CellSolution first,
        CellSolution second,
        RayInClutter[] rays,
        double[] chances,
        ComplexMatrix[] typicalErrors
    )
    {
        var model = second.Model;
        var sensing = model.Sensing;
        Paths = sensing.Paths;
        RayPowers = model.RayPowers;
        Rays = rays;
        Chances = chances;
        NoiseVariance = model.NoiseVariance;
        Freedom = second.FreedomTaken;
        LogLikelihood = second.LogLikelihood;

        foreach (var (block, mean) in second.Means.Index())
        {
            var early = SlicesOf(first.Model.Sensing, first.Means[block]);
            foreach (var (subcarrier, (before, after)) in sensing.Subcarriers.Zip(early.Zip(SlicesOf(sensing, mean))))
            {
                var blended = WeightOfFirstStage * before.Mean + (1 - WeightOfFirstStage) * after.Mean;
                Slices[block * sensing.Problem.Subcarriers + subcarrier] = after with { Mean = blended };
            }
        }

        Power = new double[sensing.Cells.Directions];
        for (var cell = 0; cell < sensing.Cells.Count; cell++)
        {
            var early = WeightOfFirstStage * first.Model.Powers[cell];
            Power[cell % Power.Length] += early + (1 - WeightOfFirstStage) * model.Powers[cell];
        }

        double EnergyOf(ComplexMatrix error) => SlicesOf(sensing, error).Sum(slice => slice.Mean.Energy);
        ExpectedError = second.Means.Count * typicalErrors.Average(EnergyOf);
    }

    /// <summary>Ĥ, its dense part and the rays' gains, by the number that a slice has in the whole problem.</summary>
    public Dictionary<int, (ComplexMatrix Mean, ComplexMatrix Dense, Complex[] Gains)> Slices { get; } = [];

    public IReadOnlyList<RayPath> Paths { get; }

    public double[] RayPowers { get; }

    /// <summary>What the pilots said of each ray.</summary>
    public RayInClutter[] Rays { get; }

    /// <summary>The probability that each ray exists.</summary>
    public double[] Chances { get; }

    /// <summary>The dense part's power for each pair of directions.</summary>
    public double[] Power { get; }

    public double NoiseVariance { get; }

    /// <summary>ln of the density of the pilots, at the learned powers and paths.</summary>
    public double LogLikelihood { get; }

    /// <summary>About the number of the dense part's weights that were fitted to the pilots.</summary>
    public required double WeightsFixed { get; init; }

    /// <summary>The pilots' degrees of freedom that it takes in one block.</summary>
    public double Freedom { get; }

    /// <summary>Σ ‖Ĥ − H‖² on a channel that is drawn from about the learned powers.</summary>
    public double ExpectedError { get; }

    private static IEnumerable<(ComplexMatrix Mean, ComplexMatrix Dense, Complex[] Gains)> SlicesOf(
        CellSensing sensing,
        ComplexMatrix unknowns
    )
    {
        foreach (var (k, dense) in sensing.DenseChannels(unknowns).Index())
        {
            var gains = sensing.Paths.Select((_, ray) => unknowns[sensing.PlaceOf(ray, k)]).ToArray();
            var ofRays = sensing.Problem.AtAntennas(sensing.Paths, sensing.Subcarriers[k]).Combine(ray => gains[ray]);
            yield return (dense + ofRays, dense, gains);
        }
    }
}
