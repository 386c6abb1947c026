namespace ThzRepro;

/// <summary>
/// The E-step of <see cref="AmpSbl"/>. It is a local workspace, whose messages are updated in place. They approach the
/// posterior mean x and variance v of each atom's coefficient.
/// </summary>
/// <remarks>
/// Let S hold the squared magnitudes of Φ's entries. It is a Kronecker product, as Φ is. One step has two halves, in
/// which products of vectors are taken entry by entry. The damping θ mixes each new s and x with the old one.
/// <list type="number">
/// <item>At the measurements: v_p = S v, and s = (y − Φ x + v_p s)/(v_p + σ²).</item>
/// <item>At the atoms: 1/v_r = Sᵀ (1/(v_p + σ²)), v = γ/(1 + γ/v_r), and x = v (x/v_r + Φᴴ s).</item>
/// </list>
/// Only 1/v_r is kept, and never v_r, so an atom that no beam sounds needs no division by zero.
/// </remarks>
internal sealed class MessagePassing
{
    private readonly ComplexMatrix pilots;
    private readonly double noiseVariance;
    private readonly double damping;

    // These multiply by Φ and by S.
    private readonly KroneckerProduct sensingProduct;
    private readonly KroneckerProduct squaredProduct;

    // For each measurement, these are Φ x, v_p, 1/(v_p + σ²) and s.
    private readonly ComplexMatrix predictions;
    private readonly ComplexMatrix predictionVariances;
    private readonly ComplexMatrix pilotPrecisions;
    private readonly ComplexMatrix scaledResiduals;

    // For each atom, these are Φᴴ s, 1/v_r and v.
    private readonly ComplexMatrix correlations;
    private readonly ComplexMatrix atomPrecisions;
    private readonly ComplexMatrix variances;

    /// <summary>Starts from x = 0 and v = 1.</summary>
    public MessagePassing(KroneckerSensing sensing, ComplexMatrix y, double noiseVariance, double damping)
    {
        pilots = y;
        this.noiseVariance = noiseVariance;
        this.damping = damping;
        sensingProduct = new KroneckerProduct(sensing.Receive, sensing.Transmit);
        squaredProduct = new KroneckerProduct(sensing.Receive.Powers(), sensing.Transmit.Powers());

        predictions = ComplexMatrix.Buffer(y.Rows, y.Columns);
        predictionVariances = ComplexMatrix.Zeros(y.Rows, y.Columns);
        pilotPrecisions = ComplexMatrix.Zeros(y.Rows, y.Columns);
        scaledResiduals = ComplexMatrix.Buffer(y.Rows, y.Columns);

        var receiveCells = sensing.Receive.Columns;
        var transmitCells = sensing.Transmit.Columns;
        Mean = ComplexMatrix.Buffer(receiveCells, transmitCells);
        correlations = ComplexMatrix.Buffer(receiveCells, transmitCells);
        atomPrecisions = ComplexMatrix.Zeros(receiveCells, transmitCells);
        variances = ComplexMatrix.Zeros(receiveCells, transmitCells);
        Array.Fill(variances.Re, 1);
    }

    /// <summary>x, G_R × G_T. The next update overwrites it.</summary>
    public ComplexMatrix Mean { get; }

    public double VarianceOf(int atom) => variances.Re[atom];

    /// <summary>Runs the first half of a step, which compares the pilots with what x predicts.</summary>
    public void UpdateMeasurements()
    {
        squaredProduct.Apply(variances.View, predictionVariances.View);
        sensingProduct.Apply(Mean.View, predictions.View);

        for (var i = 0; i < pilots.Size; i++)
            pilotPrecisions.Re[i] = 1 / (predictionVariances.Re[i] + noiseVariance);

        // Every factor is real, so the real and the imaginary parts are updated alike.
        UpdateResiduals(scaledResiduals.Re, pilots.Re, predictions.Re);
        UpdateResiduals(scaledResiduals.Im!, pilots.Im!, predictions.Im!);
    }

    /// <summary>Runs the second half of a step, which combines the residuals with the prior variances γ.</summary>
    public void UpdateAtoms(double[] gamma)
    {
        squaredProduct.ApplyAdjoint(pilotPrecisions.View, atomPrecisions.View);
        sensingProduct.ApplyAdjoint(scaledResiduals.View, correlations.View);

        var precisions = atomPrecisions.Re;
        for (var i = 0; i < gamma.Length; i++)
            variances.Re[i] = gamma[i] / (1 + gamma[i] * precisions[i]);

        UpdateMean(Mean.Re, correlations.Re);
        UpdateMean(Mean.Im!, correlations.Im!);
    }

    private void UpdateResiduals(double[] s, double[] y, double[] predicted)
    {
        var predictedVariances = predictionVariances.Re;
        var precisions = pilotPrecisions.Re;
        for (var i = 0; i < s.Length; i++)
        {
            // The last term takes out what this measurement itself has put into x. It is the Onsager correction.
            var residual = y[i] - predicted[i] + predictedVariances[i] * s[i];
            s[i] = (1 - damping) * s[i] + damping * precisions[i] * residual;
        }
    }

    private void UpdateMean(double[] x, double[] correlation)
    {
        var precisions = atomPrecisions.Re;
        var v = variances.Re;
        for (var i = 0; i < x.Length; i++)
        {
            var evidence = precisions[i] * x[i] + correlation[i];
            x[i] = (1 - damping) * x[i] + damping * v[i] * evidence;
        }
    }
}
