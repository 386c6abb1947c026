using static ThzRepro.RayConstants;

namespace ThzRepro;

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
        // Whitening would mix the cells. Each beam is only scaled to unit norm, and their correlation is neglected.
        var norms = observation.Combiners.Select(BeamNorms).ToArray();
        Combiners = ValueList.Build(norms.Length, index =>
            observation.Combiners[index].ScaleColumns(beam => 1 / norms[index][beam])
        );

        var allNorms = norms.SelectMany(ofCombiner => ofCombiner);
        Power = observation.MeanPower / allNorms.Average(norm => norm * norm);

        cells = new (double, double)[observation.Slices.Count][];
        for (var slice = 0; slice < cells.Length; slice++)
            cells[slice] = CellsOf(observation.Slices[slice], observation.Adcs[slice], norms[slice % norms.Length]);
    }

    /// <summary>The receive beams with unit norms: one W for all subcarriers, or one for each.</summary>
    public IReadOnlyList<ComplexMatrix> Combiners { get; }

    /// <summary>The mean power of the pilots as converted.</summary>
    public double Power { get; }

    /// <summary>Slice by slice, the cell of each real part and then of each imaginary part.</summary>
    public (double Low, double High)[] AllCells() => [.. cells.SelectMany(ofSlice => ofSlice)];

    /// <summary>The Gaussian pilots that stand in for the cells, and their noise variance.</summary>
    public (IReadOnlyList<ComplexMatrix> Data, double Variance) Linearise(PilotBelief belief)
    {
        var totalVariance = belief.Uncertainty + belief.Noise;
        var deviation = Math.Sqrt(totalVariance / 2);
        var moments = ValueList.Build(cells.Length, slice => Moments(belief, slice, scale: 1, deviation).ToArray());

        // This is the share of an exact pilot's information that a cell keeps.
        var meanKept = moments.Average(slice => slice.Average(part => 1 - part.Variance));
        var kept = Math.Max(meanKept, LeastInformationKept);

        ComplexMatrix StandIn(int slice)
        {
            var mean = belief.Mean[slice];
            var parts = moments[slice];
            Complex Pull(int entry) => new(parts[entry].Mean, parts[mean.Size + entry].Mean);
            var pulls = ComplexMatrix.Create(mean.Rows, mean.Columns, (row, column) => Pull(row + column * mean.Rows));
            return mean + deviation / kept * pulls;
        }

        return (ValueList.Build(cells.Length, StandIn), totalVariance / kept - belief.Uncertainty);
    }

    /// <summary>
    /// The belief with the likeliest overall scale and noise. Most cells give only a sign, which says nothing of scale,
    /// so the rays' own fit would find it very slowly.
    /// </summary>
    public PilotBelief Rescaled(PilotBelief belief, (double Least, double Most) noiseRange)
    {
        var scale = 1.0;
        var noise = belief.Noise;
        var best = LogLikelihood(belief, scale, noise);

        void Climb(double signalFactor, double noiseFactor, bool up)
        {
            for (var move = 0; move < MostClimbMoves; move++)
            {
                var nextScale = up ? scale * signalFactor : scale / signalFactor;
                var nextNoise = up
                    ? Math.Min(noise * noiseFactor, noiseRange.Most)
                    : Math.Max(noise / noiseFactor, noiseRange.Least);
                var likelihood = LogLikelihood(belief, nextScale, nextNoise);
                if (!(likelihood > best + LeastGainOfClimb))
                    return;

                scale = nextScale;
                noise = nextNoise;
                best = likelihood;
            }
        }

        foreach (var (signalFactor, noiseFactor) in Climbs)
        {
            Climb(signalFactor, noiseFactor, up: true);
            Climb(signalFactor, noiseFactor, up: false);
        }

        var means = belief.Mean.Select(mean => scale * mean).ToValueList();
        return new(means, scale * scale * belief.Uncertainty, noise);
    }

    // A beam of zeros is left as it is.
    private static double[] BeamNorms(ComplexMatrix combiner) =>
        Array.ConvertAll(combiner.ColumnEnergies(), energy => energy > 0 ? Math.Sqrt(energy) : 1);

    private static (double Low, double High)[] CellsOf(ComplexMatrix received, Adc adc, double[] beamNorms)
    {
        var cells = new (double Low, double High)[2 * received.Size];
        for (var part = 0; part < cells.Length; part++)
        {
            var (low, high) = adc.Cell(Part(received, part));
            var norm = beamNorms[part % received.Rows];
            cells[part] = (low / norm, high / norm);
        }

        return cells;
    }

    private static double Part(ComplexMatrix matrix, int part) =>
        part < matrix.Size ? matrix[part].Real : matrix[part - matrix.Size].Imaginary;

    // Where each part of a slice lies within its cell, in standard deviations from the scaled belief.
    private IEnumerable<TruncatedNormal> Moments(PilotBelief belief, int slice, double scale, double deviation)
    {
        var mean = belief.Mean[slice];
        return cells[slice].Select(Within);

        TruncatedNormal Within((double Low, double High) cell, int part)
        {
            var centre = scale * Part(mean, part);
            return TruncatedNormal.Between((cell.Low - centre) / deviation, (cell.High - centre) / deviation);
        }
    }

    private double LogLikelihood(PilotBelief belief, double scale, double noise)
    {
        var deviation = Math.Sqrt((scale * scale * belief.Uncertainty + noise) / 2);
        var sum = 0.0;
        for (var slice = 0; slice < cells.Length; slice++)
            sum += Moments(belief, slice, scale, deviation).Sum(part => part.LogMass);
        return sum;
    }
}
