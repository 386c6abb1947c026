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
        ComplexMatrix x = Buffer(receive.Columns, transmit.Columns), correlations = Buffer(x.Rows, x.Columns), s = Buffer(y.Rows, y.Columns), predicted = Buffer(y.Rows, y.Columns);
        ComplexMatrix v = x.Powers(), inverseVr = x.Powers(), vp = s.Powers(), precision = s.Powers();
        var phi = new Sandwich(sensing.Receive, sensing.Transmit);
        var powers = new Sandwich(receive, transmit);
        Array.Fill(v.Re, 1);
        var gamma = v.Re.ToArray();
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            for (var step = 0; step < steps; step++)
            {
                powers.Forward(v, vp);
                phi.Forward(x, predicted);
                for (var i = 0; i < s.Size; i++)
                {
                    precision.Re[i] = 1 / (vp.Re[i] + noiseVariance);
                    (s.Re[i], s.Im![i]) = Parts((1 - theta) * s[i] + theta * precision.Re[i] * (y[i] - predicted[i] + vp.Re[i] * s[i]));
                }

                // With 1/vr in place of vr, an atom that no beam sounds needs no division by zero.
                powers.Back(precision, inverseVr);
                phi.Back(s, correlations);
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

    private static ComplexMatrix Buffer(int rows, int columns) => new(rows, columns, new double[rows * columns], new double[rows * columns]);

    private static (double, double) Parts(Complex z) => (z.Real, z.Imaginary);

    // X ↦ C X Bᴴ and its adjoint, into buffers. Two thousand products an estimate would otherwise spend their time on allocation.
    private sealed class Sandwich(ComplexMatrix c, ComplexMatrix b)
    {
        private readonly ComplexMatrix adjoint = c.Adjoint();
        private readonly MatrixView half = MatrixView.Zeros(c.Rows, b.Columns, complex: true);

        public void Forward(ComplexMatrix from, ComplexMatrix to)
        {
            Product.Set(HalfFor(from), c.View, from.View);
            Product.Set(to.View, HalfFor(from), b.View.Adjoint);
        }

        public void Back(ComplexMatrix from, ComplexMatrix to)
        {
            Product.Set(HalfFor(from), from.View, b.View);
            Product.Set(to.View, adjoint.View, HalfFor(from));
        }

        private MatrixView HalfFor(ComplexMatrix from) => from.Im is null ? half with { Im = null } : half;
    }
}
