using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>The noiseless pilots are believed to be CN(Mean, Uncertainty), and to reach the converters with noise of variance Noise.</summary>
internal sealed record PilotBelief(IReadOnlyList<ComplexMatrix> Mean, double Uncertainty, double Noise);

/// <summary>
/// Pilots of which only the converter's cell is known. Expectation propagation replaces their true likelihood,
/// Φ((high − x)/σ) − Φ((low − x)/σ), with Gaussian pilots that pull on the current fit in just the same way.
/// </summary>
internal sealed class QuantisedPilots
{
    // For each slice, the cell of each entry's real part, then of each imaginary part.
    private readonly (double Low, double High)[][] cells;

    public QuantisedPilots(Observation observation)
    {
        // Whitening would mix the cells. Each beam is only scaled to unit norm, and correlation between beams is neglected.
        var norms = ValueList.Build(observation.Combiner.Columns, beam => Math.Sqrt(observation.Combiner.Column(beam).Energy) is > 0 and var norm ? norm : 1);
        Combiner = observation.Combiner.ScaleColumns(beam => 1 / norms[beam]);
        Power = observation.MeanPower / norms.Average(norm => norm * norm);
        cells = [.. observation.Slices.Zip(observation.Adcs, (slice, adc) => Enumerable.Range(0, 2 * slice.Size).Select(part =>
        {
            var (low, high) = adc.Cell(Part(slice, part));
            return (low / norms[part % slice.Rows], high / norms[part % slice.Rows]);
        }).ToArray())];
    }

    public ComplexMatrix Combiner { get; }

    /// <summary>The mean power of the pilots as converted.</summary>
    public double Power { get; }

    /// <summary>The Gaussian pilots that stand in for the cells, and their noise variance.</summary>
    public (IReadOnlyList<ComplexMatrix> Data, double Variance) Linearise(PilotBelief belief)
    {
        var total = belief.Uncertainty + belief.Noise;
        var deviation = Math.Sqrt(total / 2);
        var moments = belief.Mean.Select((mean, slice) => cells[slice].Select((cell, part) => Within(cell, Part(mean, part), deviation)).ToArray()).ToArray();

        // The share of an exact pilot's information that a cell keeps. Its floor bounds the step when the cells dwarf the noise.
        var kept = Math.Max(moments.Average(slice => slice.Average(part => 1 - part.Variance)), 0.1);
        var data = belief.Mean.Select((mean, slice) => mean + deviation / kept * ComplexMatrix.Create(mean.Rows, mean.Columns, (row, column) =>
            new(moments[slice][row + column * mean.Rows].Mean, moments[slice][mean.Size + row + column * mean.Rows].Mean)));
        return (data.ToValueList(), total / kept - belief.Uncertainty);
    }

    /// <summary>
    /// The belief with the likeliest overall scale and noise. Most cells give only a sign, which says nothing of scale, so the rays' own
    /// fit would find it very slowly.
    /// </summary>
    public PilotBelief Rescaled(PilotBelief belief, (double Least, double Most) noiseRange)
    {
        const int MostMoves = 8;
        var (scale, noise, best) = (1.0, belief.Noise, LogLikelihood(belief, 1, belief.Noise));
        foreach (var (signalFactor, noiseFactor) in new[] { (1.1, 1.21), (1.0, 1.3), (1.1, 1.0) })
        {
            foreach (var up in new[] { true, false })
            {
                for (var move = 0; move < MostMoves; move++)
                {
                    var (nextScale, nextNoise) = up
                        ? (scale * signalFactor, Math.Min(noise * noiseFactor, noiseRange.Most))
                        : (scale / signalFactor, Math.Max(noise / noiseFactor, noiseRange.Least));
                    var likelihood = LogLikelihood(belief, nextScale, nextNoise);
                    if (!(likelihood > best + 0.5))
                        break;
                    (scale, noise, best) = (nextScale, nextNoise, likelihood);
                }
            }
        }

        return new(belief.Mean.Select(mean => scale * mean).ToValueList(), scale * scale * belief.Uncertainty, noise);
    }

    /// <summary>For a standard normal and the interval from a to b: its log mass, and the mean and variance within it. It is stable far into the tails.</summary>
    internal static (double LogMass, double Mean, double Variance) TruncatedNormal(double a, double b)
    {
        if (-a > b)
        {
            var mirrored = TruncatedNormal(-b, -a);
            return mirrored with { Mean = -mirrored.Mean };
        }

        // Beyond the centre, densities and mass are all taken relative to e^(−a²/2).
        var shift = a > 0 ? a * a : 0;
        double atA = Exp((shift - a * a) / 2), atB = Exp((shift - b * b) / 2);
        static double Tail(double x, double density) => density < 1e-18 ? 0 : density * ScaledErfc(x / Math.Sqrt(2)) / 2;
        var mass = Math.Max(1e-15, (a > 0 ? Tail(a, atA) : 1 - Tail(-a, atA)) - Tail(b, atB));
        var mean = Math.Clamp((atA - atB) / (Math.Sqrt(2 * Math.PI) * mass), a, b);
        var variance = 1 + ((atA == 0 ? 0 : a * atA) - (atB == 0 ? 0 : b * atB)) / (Math.Sqrt(2 * Math.PI) * mass) - mean * mean;
        return (Log(mass) - shift / 2, mean, Math.Clamp(variance, 0, 1));
    }

    private static double Part(ComplexMatrix matrix, int part) => part < matrix.Size ? matrix[part].Real : matrix[part - matrix.Size].Imaginary;

    private static (double LogMass, double Mean, double Variance) Within((double Low, double High) cell, double centre, double deviation) =>
        TruncatedNormal((cell.Low - centre) / deviation, (cell.High - centre) / deviation);

    private double LogLikelihood(PilotBelief belief, double scale, double noise)
    {
        var deviation = Math.Sqrt((scale * scale * belief.Uncertainty + noise) / 2);
        return belief.Mean.Select((mean, slice) => cells[slice].Select((cell, part) => Within(cell, scale * Part(mean, part), deviation).LogMass).Sum()).Sum();
    }
}
