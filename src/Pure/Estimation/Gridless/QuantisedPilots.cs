using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// Pilots of which only the converter's cell is known. Expectation propagation replaces their true likelihood,
/// Φ((high − x)/σ) − Φ((low − x)/σ), with Gaussian pilots that pull on the current fit in just the same way.
/// </summary>
internal sealed class QuantisedPilots
{
    private readonly Observation observation;
    private readonly double[] beamNorms;

    public QuantisedPilots(Observation observation)
    {
        // Whitening would mix the cells. Each beam is only scaled to unit norm, and correlation between beams is neglected.
        this.observation = observation;
        beamNorms = [.. Enumerable.Range(0, observation.Combiner.Columns).Select(beam => Math.Sqrt(observation.Combiner.Column(beam).Energy) is > 0 and var norm ? norm : 1)];
        Combiner = observation.Combiner.ScaleColumns(beam => 1 / beamNorms[beam]);
    }

    public ComplexMatrix Combiner { get; }

    /// <summary>The power of the pilots as converted. One threshold says nothing about scale, so then it is zero.</summary>
    public double Power => observation.Adcs[0].Thresholds.Count == 1 ? 0 : observation.MeanPower / beamNorms.Average(norm => norm * norm);

    /// <summary>
    /// The Gaussian pilots and their variance, for noiseless pilots believed to be CN(predicted, uncertainty), and σ² after one
    /// step towards its most likely value.
    /// </summary>
    public (IReadOnlyList<ComplexMatrix> Data, double Variance, double NoiseVariance) Linearise(IReadOnlyList<ComplexMatrix> predicted, double uncertainty, double noiseVariance)
    {
        var total = uncertainty + noiseVariance;
        var deviation = Math.Sqrt(total / 2);
        double information = 0, pull = 0;
        var pulls = ValueList.Build(predicted.Count, slice => ComplexMatrix.Create(predicted[slice].Rows, predicted[slice].Columns, (row, column) =>
        {
            Complex seen = observation.Slices[slice][row, column], expected = predicted[slice][row, column];
            return new(Pull(seen.Real, expected.Real), Pull(seen.Imaginary, expected.Imaginary));

            double Pull(double value, double centre)
            {
                var (low, high) = observation.Adcs[slice].Cell(value);
                var (mean, variance) = TruncatedNormal((low / beamNorms[row] - centre) / deviation, (high / beamNorms[row] - centre) / deviation);
                (information, pull) = (information + 1 - variance, pull + mean * mean);
                return mean;
            }
        }));

        // Where the model fits, the pulls' mean square equals the mean information. Their ratio says how far σ² is off.
        var parts = 2.0 * predicted.Count * observation.Measurements;
        var kept = Math.Max(information / parts, 1e-6);
        return (
            predicted.Zip(pulls, (centre, mean) => centre + deviation / kept * mean).ToValueList(),
            total / kept - uncertainty,
            noiseVariance * Math.Clamp(pull / parts / kept, 0.25, 4));
    }

    /// <summary>The mean and variance of a standard normal that is known to lie between a and b, stable far into the tails.</summary>
    internal static (double Mean, double Variance) TruncatedNormal(double a, double b)
    {
        if (-a > b)
        {
            var mirrored = TruncatedNormal(-b, -a);
            return (-mirrored.Mean, mirrored.Variance);
        }

        // Beyond the centre, densities and mass are all taken relative to e^(−a²/2).
        var shift = a > 0 ? a * a : 0;
        double atA = Exp((shift - a * a) / 2), atB = Exp((shift - b * b) / 2);
        double Tail(double x, double density) => density == 0 ? 0 : density * ScaledErfc(x / Math.Sqrt(2)) / 2;
        var mass = Math.Sqrt(2 * Math.PI) * ((a > 0 ? Tail(a, atA) : 1 - Tail(-a, atA)) - Tail(b, atB));
        if (!(mass > 1e-12))
            return (double.IsFinite(b) ? (a + b) / 2 : a, 0);
        var mean = (atA - atB) / mass;
        return (mean, Math.Clamp(1 + ((atA == 0 ? 0 : a * atA) - (atB == 0 ? 0 : b * atB)) / mass - mean * mean, 0, 1));
    }
}
