using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Approaches the posterior mean by conjugate gradients, which only multiply by Φ. It minimises
/// ‖y − Φ x‖²/σ² + Σ |x|²/γ. The steps are taken in u = x/γ, which tends to q and needs no division by a tiny γ.
/// </summary>
internal static class IterativeSolver
{
    /// <summary>Goes on from the solution of an earlier model with the same unknowns, if there is one.</summary>
    public static CellSolution Solve(
        CellModel model,
        IReadOnlyList<ComplexMatrix> pilots,
        CellSolution? earlier,
        int steps
    )
    {
        // Dividing the gradient by 1 + level/floor would solve the problem in one step, if the atoms were orthogonal.
        var (levels, precisions) = model.LevelsAndPrecisions();
        var scales = new double[levels.Length];

        // In the end, q is u plus that step. Where γ is far below the level, u is hardly fixed, and counts less.
        var shares = new double[levels.Length];
        var cells = model.Sensing.Cells;
        var cellsInLook = cells.CellsInLook;
        var carried = new double[levels.Length];
        for (var unknown = 0; unknown < scales.Length; unknown++)
        {
            var (precision, power) = (precisions[unknown], model.Powers[unknown]);
            var inLook = unknown < cells.Count ? cellsInLook : 1;
            scales[unknown] = 1 / (1 + precision * levels[unknown]);
            shares[unknown] = scales[unknown] * (1 + precision * Math.Min(levels[unknown], inLook * power));

            // This turns an earlier x into the new u. It keeps x where the pilots fix it, and u where the prior does.
            var before = earlier?.Model.Powers[unknown] ?? 0;
            var factor = (1 + before * inLook * precision) / (1 + power * inLook * precision) / before;
            carried[unknown] = double.IsFinite(factor) ? factor : 0;
        }

        List<ComplexMatrix> means = [];
        List<ComplexMatrix> correlations = [];
        List<double> residualEnergies = [];
        foreach (var (block, y) in pilots.Index())
        {
            var u = earlier?.Means.ElementAtOrDefault(block)?.ScaleEntries(carried)
                ?? ComplexMatrix.Buffer(scales.Length, 1);
            var (gradient, residual) = Descend(model, y, u, scales, steps);
            means.Add(u.ScaleEntries(model.Powers));
            correlations.Add(u.ScaleEntries(shares) + gradient.ScaleEntries(scales));
            residualEnergies.Add(residual.Energy);
        }

        return new(model, means, correlations, model.RoughSensitivities(), residualEnergies);
    }

    // This changes u in place. The gradient is Φᴴ (y − Φ x)/σ² − u, and inner products are weighted by γ.
    private static (ComplexMatrix Gradient, ComplexMatrix Residual) Descend(
        CellModel model,
        ComplexMatrix pilots,
        ComplexMatrix u,
        double[] scales,
        int steps
    )
    {
        var (sensing, powers) = (model.Sensing, model.Powers);
        var precision = 1 / model.NoiseVariance;
        var residual = pilots - sensing.Apply(u.ScaleEntries(powers));
        var direction = ComplexMatrix.Buffer(powers.Length, 1);
        var lastProgress = double.PositiveInfinity;
        for (var step = 0; ; step++)
        {
            var gradient = sensing.Correlate(precision * residual);
            var progress = Subtract(gradient.Re, u.Re, powers, scales) + Subtract(gradient.Im!, u.Im!, powers, scales);
            if (step == steps || !(progress > GradientTolerance * pilots.Size))
                return (gradient, residual);

            var memory = progress / lastProgress;
            lastProgress = progress;
            var ofPrior =
                Turn(direction.Re, memory, gradient.Re, scales, powers)
                + Turn(direction.Im!, memory, gradient.Im!, scales, powers);

            // The gradient's buffer now holds the direction of x.
            var image = sensing.Apply(gradient);
            var length = progress / (precision * image.Energy + ofPrior);
            AddTo(u.Re, length, direction.Re);
            AddTo(u.Im!, length, direction.Im!);
            residual -= length * image;
        }
    }

    // Every factor is real, so the real and the imaginary parts are treated alike.
    private static double Subtract(double[] gradient, double[] u, double[] powers, double[] scales)
    {
        var progress = 0.0;
        for (var i = 0; i < gradient.Length; i++)
        {
            gradient[i] -= u[i];
            progress += powers[i] * scales[i] * gradient[i] * gradient[i];
        }

        return progress;
    }

    private static double Turn(double[] direction, double memory, double[] gradient, double[] scales, double[] powers)
    {
        var energy = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            direction[i] = memory * direction[i] + scales[i] * gradient[i];
            gradient[i] = powers[i] * direction[i];
            energy += gradient[i] * direction[i];
        }

        return energy;
    }

    private static void AddTo(double[] values, double factor, double[] step)
    {
        for (var i = 0; i < values.Length; i++)
            values[i] += factor * step[i];
    }
}
