namespace ThzRepro.Tests;

/// <summary>The parts from which the figures trained-cdl and trained-kronecker are built.</summary>
public class BenchmarkSetupTests
{
    [Theory]
    [InlineData(0, 90, 0)]
    [InlineData(32.5, 90, -3)]
    [InlineData(327.5, 57.5, -6)]
    [InlineData(-180, 90, -30)]
    [InlineData(90, 0, -30)]
    public void An_element_has_the_standards_pattern(double azimuth, double zenith, double gainDb) =>
        Assert.Equal(gainDb, 10 * Math.Log10(CdlModel.ElementGain(azimuth, zenith)), 1e-9);

    [Fact]
    public void The_pattern_moves_power_between_the_rays_and_keeps_its_sum()
    {
        var plain = Scenario.SystemII.With("source", "cdl-d");
        double[] Powers(Scenario scenario) =>
            [.. scenario.DrawChannel(1, 0).Rays.Select(ray => ray.Gains[0].SquaredModulus())];

        var before = Powers(plain);
        var after = Powers(plain.With("tx_element_pattern", "tr38901"));

        // The line of sight leaves 8.5° below the boresight, and the twelfth cluster leaves backwards.
        const int Backwards = 1 + 11 * 20;
        var lossDb = 10 * Math.Log10(after[Backwards] / before[Backwards] / (after[0] / before[0]));
        Assert.Equal(-30 + 12 * Math.Pow(8.5 / 65, 2), lossDb, 1e-9);
        Close(before.Sum(), after.Sum());
    }

    [Theory]
    [InlineData("inf", 4)]
    [InlineData("1", 2)]
    public void QPSK_pilots_take_each_symbol_that_the_shifters_can_set_about_equally_often(string bits, int symbols)
    {
        var scenario = ScenarioOf("trained-cdl").With("pilot_design", "random-qpsk").With("phase_bits", bits);
        var precoder = scenario.Draw(1, 0).Observation.Precoder;
        var entries = ValueList.Build(precoder.Size, index => precoder[index] * 8 * Math.Sqrt(2));

        var counts = entries.CountBy(entry => (entry.Real > 0, entry.Imaginary > 0)).ToList();

        Assert.All(entries, entry => Close([1, 1], [Math.Abs(entry.Real), Math.Abs(entry.Imaginary)], 1e-12));
        Assert.Equal(symbols, counts.Count);
        Assert.All(counts, count => Close((double)entries.Count / symbols, count.Value, 0.15));
        Assert.NotEqual(precoder, scenario.Draw(1, 1).Observation.Precoder);
    }

    [Fact]
    public void Both_figures_hear_each_antenna_and_Fesls_also_sends_from_each()
    {
        var ofArvinte = ScenarioOf("trained-cdl").Draw(1, 0).Observation;
        var ofFesl = ScenarioOf("trained-kronecker").Draw(1, 0).Observation;

        Assert.Equal((ComplexMatrix.Identity(16), "64 × 38"), (ofArvinte.Combiner, ofArvinte.Precoder.Shape));
        Assert.Equal((ComplexMatrix.Identity(64), ComplexMatrix.Identity(16)), (ofFesl.Combiner, ofFesl.Precoder));
    }

    // The expected values come from 300 channels of a separate NumPy rebuild of the authors' generator.
    [Fact]
    [Slow]
    public void On_Fesls_channel_a_genie_that_knows_each_covariance_has_the_expected_error()
    {
        var layout = ScenarioOf("trained-kronecker").Layout;
        var entries = Enumerable
            .Range(0, 200)
            .SelectMany(trial => InEigenbasis(layout, RandomKey.FromSeed(trial)))
            .ToList();

        double NmseDb(double snrDb)
        {
            var noise = Math.Pow(10, -snrDb / 10);
            double ErrorOf((double Variance, double Power) entry)
            {
                var gain = entry.Variance / (entry.Variance + noise);
                return (1 - gain) * (1 - gain) * entry.Power + gain * gain * noise;
            }

            return 10 * Math.Log10(entries.Sum(ErrorOf) / entries.Sum(entry => entry.Power));
        }

        Close(1, entries.Average(entry => entry.Power), 0.03);
        Assert.Equal(-3.5, NmseDb(-10), 0.25);
        Assert.Equal(-9.0, NmseDb(0), 0.25);
        Assert.Equal(-16.5, NmseDb(10), 0.25);
        Assert.Equal(-24.9, NmseDb(20), 0.25);
    }

    private static Scenario ScenarioOf(string figure) => Catalog.Load(figure).Plan().Points[0].Scenario;

    // In the eigenvectors of both ends, the entries of H are independent.
    private static IEnumerable<(double Variance, double Power)> InEigenbasis(ChannelLayout layout, RandomKey key)
    {
        static (ComplexMatrix Vectors, double[] Values) EigenOf(KroneckerChannel.Spectrum spectrum)
        {
            var root = spectrum.Root(1);
            var eigen = root.TimesAdjoint(root).ToMathNet().Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Hermitian);
            return (ComplexMatrix.FromMathNet(eigen.EigenVectors), [.. eigen.EigenValues.Select(value => value.Real)]);
        }

        var spectra = KroneckerChannel.Spectra(layout, key);
        var (receiver, transmitter) = (EigenOf(spectra.AtReceiver), EigenOf(spectra.AtTransmitter));
        var entries =
            receiver.Vectors.AdjointTimes(ChannelSource.FeslEtAl.Draw(layout, key).Matrix) * transmitter.Vectors;
        var variances = transmitter.Values.SelectMany(outer => receiver.Values.Select(inner => outer * inner));
        return variances.Zip(entries.Powers().Re);
    }
}
