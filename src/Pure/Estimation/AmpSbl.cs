namespace ThzRepro;

/// <summary>
/// GGAMP-SBL (Al-Shoukairi, Schniter and Rao, arXiv:1703.03044) with known σ²: Bayesian learning whose E-step is damped message passing.
/// S = |Φ|² is a Kronecker product like Φ.
/// </summary>
internal static class AmpSbl
{
    /// <summary>Estimates one slice, with this many EM iterations of this many message-passing steps, damped by θ.</summary>
    public static ChannelEstimate Estimate(Observation white, int iterations, int steps, double theta)
    {
        var sensing = KroneckerSensing.Of(white);
        var y = sensing.Align(white.Received);
        var noiseVariance = white.RequiredNoiseVariance;
        ComplexMatrix receive = sensing.Receive.Powers(), transmit = sensing.Transmit.Powers();

        // All of these are updated in place, and stay inside this function.
        ComplexMatrix x = ComplexMatrix.Buffer(receive.Columns, transmit.Columns), correlations = ComplexMatrix.Buffer(x.Rows, x.Columns);
        ComplexMatrix s = ComplexMatrix.Buffer(y.Rows, y.Columns), predicted = ComplexMatrix.Buffer(y.Rows, y.Columns);
        ComplexMatrix v = x.Powers(), inverseVr = x.Powers(), vp = s.Powers(), precision = s.Powers();
        var phi = new KroneckerProduct(sensing.Receive, sensing.Transmit);
        var powers = new KroneckerProduct(receive, transmit);
        Array.Fill(v.Re, 1);
        var gamma = v.Re.ToArray();
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            for (var step = 0; step < steps; step++)
            {
                powers.Forward(v.View, vp.View);
                phi.Forward(x.View, predicted.View);
                for (var i = 0; i < s.Size; i++)
                {
                    precision.Re[i] = 1 / (vp.Re[i] + noiseVariance);
                    (s.Re[i], s.Im![i]) = Parts((1 - theta) * s[i] + theta * precision.Re[i] * (y[i] - predicted[i] + vp.Re[i] * s[i]));
                }

                // With 1/vr in place of vr, an atom that no beam sounds needs no division by zero.
                powers.Back(precision.View, inverseVr.View);
                phi.Back(s.View, correlations.View);
                for (var i = 0; i < x.Size; i++)
                {
                    v.Re[i] = gamma[i] / (1 + gamma[i] * inverseVr.Re[i]);
                    (x.Re[i], x.Im![i]) = Parts((1 - theta) * x[i] + theta * v.Re[i] * (inverseVr.Re[i] * x[i] + correlations[i]));
                }
            }

            for (var i = 0; i < x.Size; i++)
                gamma[i] = x[i].Power() + v.Re[i];
        }

        return sensing.Estimate(x);
    }

    private static (double, double) Parts(Complex z) => (z.Real, z.Imaginary);
}
