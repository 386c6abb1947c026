namespace ThzRepro;

/// <summary>Regularised FOCUSS (Gorodnitsky and Rao, 1997): x = G Φᴴ (Φ G Φᴴ + σ² I)⁻¹ y, then g = |x|^(2−p), over and over.</summary>
internal static class Focuss
{
    /// <summary>Estimates one slice. Atoms whose weight falls to <paramref name="dropBelow"/> are dropped.</summary>
    public static ChannelEstimate Estimate(Observation white, double p, int iterations, double dropBelow)
    {
        var sensing = KroneckerSensing.Of(white);
        var y = sensing.Align(white.Received).Reshape(sensing.Measurements, 1);
        var noiseVariance = white.RequiredNoiseVariance;
        var contractions = new KroneckerCovariance(sensing);
        var covariance = new Cholesky(sensing.Measurements, sensing.IsComplex);
        var gram = sensing.Gram();
        var correlations = sensing.Correlate(y);
        var weights = Enumerable.Repeat(1.0, sensing.Atoms).ToArray();
        var x = MatrixView.Zeros(sensing.Atoms, 1, complex: true);
        var column = MatrixView.Zeros(sensing.Measurements, 1, sensing.IsComplex);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var active = Enumerable.Range(0, weights.Length).Where(atom => weights[atom] > 0).ToArray();
            var solution = active.Length > 0.7 * sensing.Measurements ? ThroughMeasurements(active) : ThroughAtoms(active);
            x = MatrixView.Zeros(sensing.Atoms, 1, complex: true);
            foreach (var (index, atom) in active.Index())
            {
                x[atom, 0] = solution[index];
                weights[atom] = PortableMath.Pow(solution[index].Power(), 1 - p / 2) is var weight && weight > dropBelow ? weight : 0;
            }
        }

        return sensing.Estimate(x.ToMatrix());

        ComplexMatrix ThroughMeasurements(int[] active)
        {
            covariance.Size = sensing.Measurements;
            contractions.Factor(covariance, weights, noiseVariance);
            var q = sensing.Correlate(covariance.Solve(y));
            return ComplexMatrix.Create(active.Length, 1, (i, _) => weights[active[i]] * q[active[i]]);
        }

        // The same x as (Φᴴ Φ + σ² G⁻¹)⁻¹ Φᴴ y, which is the smaller system once most atoms are gone.
        ComplexMatrix ThroughAtoms(int[] active)
        {
            covariance.Size = active.Length;
            for (var j = 0; j < active.Length; j++)
            {
                for (var i = j; i < active.Length; i++)
                    column[i, 0] = gram(active[i], active[j]) + (i == j ? noiseVariance / weights[active[i]] : 0);
                covariance.Write(j, j, column.Block(j, 0, active.Length - j, 1));
            }

            covariance.Factor(0);
            return covariance.Solve(ComplexMatrix.Create(active.Length, 1, (i, _) => correlations[active[i]]));
        }
    }
}
