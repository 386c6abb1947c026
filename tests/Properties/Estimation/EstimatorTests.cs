namespace ThzRepro.Tests;

public class EstimatorTests
{
    [Law]
    public void OMPs_residual_falls_and_is_orthogonal_to_the_chosen_atoms(PaperLink link)
    {
        var observation = link.Draw().Observation;
        var roundingError = 1e-8 * Math.Sqrt(observation.Received.Energy);
        var previousCount = 0;
        var previousEnergy = observation.Received.Energy;
        foreach (var threshold in new[] { 300, 30, 3, 1, 0.3 })
        {
            var estimate = Omp.Estimate(observation, threshold);

            var fitted = observation.Combiner.Adjoint() * estimate.Matrix * observation.Precoder;
            var residual = observation.Received - fitted;
            var correlations = CorrelationsWithAtoms(observation, residual);
            var beamspace = estimate.Beamspace[0];
            var chosen = Enumerable.Range(0, beamspace.Size).Where(atom => beamspace[atom] != 0).ToArray();
            Assert.All(chosen, atom => Assert.InRange(correlations[atom].Magnitude, 0, roundingError));

            var hasImproved = chosen.Length > previousCount && residual.Energy < previousEnergy;
            Assert.True(chosen.Length == previousCount || hasImproved);
            previousCount = chosen.Length;
            previousEnergy = residual.Energy;
        }
    }

    [Law(12)]
    public void A_noiseless_sparse_channel_on_the_grid_is_recovered(Dice dice, bool planar)
    {
        var settings = Generators.Pairs(
            planar ? "tx_antennas=4x6" : "tx_antennas=24",
            "tx_rf_chains=8",
            "snr_db=120",
            "first_order_clusters=2",
            "second_order_clusters=0"
        );
        var trial = Scenario.SystemII.WithAll(settings).Draw(dice.Seed, 0);

        foreach (var name in new[] { "omp", "omp-cfar", "bl" })
        {
            var estimate = Method.Named(name).Estimate(trial.Observation);
            Close(trial.Channel.Matrix, estimate.Matrix, 1e-3);
        }
    }

    [Law(15)]
    public void Least_squares_and_MMSE_are_the_printed_formulas(PaperLink link)
    {
        var observation = link.Draw().Observation;
        var phi = Printed.Sensing(observation);
        var y = Printed.Vec(observation.Received);
        var printedLeastSquares = phi.ConjugateTranspose() * (phi * phi.ConjugateTranspose()).Solve(y);

        var root = link.Dice.Matrix(phi.ColumnCount, phi.ColumnCount, "covariance");
        var covariance = 0.01 * root.TimesAdjoint(root) + ComplexMatrix.Identity(phi.ColumnCount);
        var weightedAdjoint = phi.ConjugateTranspose() * Printed.NoiseCovariance(observation).Inverse();
        var information = covariance.ToMathNet().Inverse() + weightedAdjoint * phi;
        var printedMmse = information.Solve(weightedAdjoint * y);

        var leastSquares = Method.Named("ls").Estimate(observation);
        var mmse = LinearEstimators.Mmse(observation, covariance);

        Close(Printed.Unvec(printedLeastSquares, observation.Combiner.Rows), leastSquares.Matrix, 1e-10);
        Close(Printed.Unvec(printedMmse, observation.Combiner.Rows), mmse.Matrix, 1e-9);
    }

    [Law(15)]
    public void MMSE_for_a_scaled_identity_is_the_general_form(PaperLink link)
    {
        var observation = link.Draw().Observation;
        var identity = ComplexMatrix.Identity(observation.Combiner.Rows * observation.Precoder.Rows);

        var general = LinearEstimators.Mmse(observation, 0.7 * identity);
        var special = LinearEstimators.MmseOfIdentity(observation, 0.7);

        Close(general.Matrix, special.Matrix, 1e-9);
    }

    [Law]
    public void The_Cramer_Rao_bound_follows_the_noise_and_lies_above_the_one_that_knows_the_directions(PaperLink link)
    {
        var trial = link.With("rays=1").Draw();
        var noisy = trial.Observation;
        var quiet = noisy.WithNoiseVariance(noisy.NoiseVariance / 2);

        var cramerRao = Bounds.CramerRao(noisy, trial.Channel);

        Close(cramerRao / 2, Bounds.CramerRao(quiet, trial.Channel));
        Assert.True(cramerRao > Bounds.Bayesian(noisy, trial.Channel));
    }

    [Law(6)]
    public void An_MMSE_estimator_that_knows_the_support_meets_the_bound(PaperLink link)
    {
        var trial = link.With("blocks=1000").Draw();
        var observation = trial.Observation;
        var responses = trial.Channel.Rays.Select(ray => ScaledResponse(observation, ray));
        var covarianceRoot = ComplexMatrix.SideBySide([.. responses]);

        var estimate = LinearEstimators.Mmse(observation, covarianceRoot.TimesAdjoint(covarianceRoot));

        Close(Bounds.Bayesian(observation, trial.Channel), estimate.SquaredError(trial.Channel), 0.12);
    }

    [Fact]
    public void With_full_training_the_Cramer_Rao_bound_counts_the_unknowns()
    {
        var hardware = Generators.Pairs("antennas=4x4", "pilots=16", "angles=continuous");
        var slices = Generators.Pairs("subcarriers=3", "bandwidth=30 GHz", "blocks=2");
        var trial = Scenario.SystemII.WithAll([.. hardware, .. slices]).Draw(1, 0);

        var bound = Bounds.CramerRao(trial.Observation, trial.Channel);

        // Each of 5 rays has a complex gain in each of 6 slices, and four real cosines that count half each.
        const double NoiseVariance = 0.1;
        const int ComplexUnknowns = 5 * (6 + 4 / 2);
        Close(NoiseVariance * ComplexUnknowns, bound, 1e-9);
    }

    // The correlations are A_Rᴴ W R Fᴴ A_T.
    private static ComplexMatrix CorrelationsWithAtoms(Observation observation, ComplexMatrix residual)
    {
        var atAntennas = observation.Combiner * residual * observation.Precoder.Adjoint();
        return observation.ReceiveGrid.Dictionary().Adjoint() * atAntennas * observation.TransmitGrid.Dictionary();
    }

    // The result is |gain| vec(a_r a_tᴴ).
    private static ComplexMatrix ScaledResponse(Observation observation, Ray ray)
    {
        var arrival = observation.ReceiveGrid.Array.Steering(ray.Arrival);
        var departure = observation.TransmitGrid.Array.Steering(ray.Departure);
        var response = arrival.TimesAdjoint(departure);
        return ray.Gains[0].Magnitude * response.Reshape(response.Size, 1);
    }
}
