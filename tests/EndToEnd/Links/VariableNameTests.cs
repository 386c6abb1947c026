namespace ThzRepro.Tests;

[Slow]
public sealed class VariableNameTests : NumPyUserTest
{
    [FactWith(Need.Python)]
    public void Letter_case_matters_only_when_two_spellings_exist()
    {
        NumPy("np.savez('in.npz', y=one, f=F, w=W, Noise_Variance=1e-4, beams_per_slot=6)");
        SucceedsWithoutWarning(Estimate(method: "omp"), "Y from y", "noise_variance from Noise_Variance");

        NumPy("save(y=one.ravel(), Y=one, F=F, W=W)");
        Estimate().Succeeds("warning: The file has both Y and y");
        NumPy("check(result(), truth)");

        NumPy("save(Y=one, F=F, W=W, RX_SPACING=0.4, Rx_Spacing=0.3)");
        Estimate().Fails(2, "in.npz", "RX_SPACING and Rx_Spacing");
    }

    [FactWith(Need.Python)]
    public void A_name_that_is_close_to_that_of_an_optional_variable_gets_a_warning()
    {
        NumPy("np.savez('in.npz', Y=one, F=F, W=W, rxSpacing=1, tx_spcaing=1, noise_var=1, freqs=1, thresholds=1)");
        Estimate().Succeeds("has rxSpacing,", "has tx_spcaing,", "has noise_var,", "has freqs,", "has thresholds,");
        NumPy("save(Y=one, F=F, W=W, rx_spacing=0.5, rx_gain=1, snr=1, H=1, tx_power=1, seed=1)");
        SucceedsWithoutWarning(Estimate());
    }

    [FactWith(Need.Python)]
    public void Settings_count_in_the_struct_of_the_measurements_and_get_a_warning_in_another()
    {
        NumPy("scipy.io.savemat('in.mat', dict(run=dict(data=dict(y=one, F=F, W=W, rx_spacing=1)), p=dict(f=3)))");
        Estimate(file: "in.mat").Succeeds("Y from run.data.y", "rx_spacing from run.data.rx_spacing");

        NumPy("scipy.io.savemat('in.mat', dict(Y=one, F=F, W=W, setup=dict(carrier='n78')))");
        Estimate(file: "in.mat").Succeeds("warning: The file has setup.carrier, which is not read");
        NumPy("check(result(), truth)");

        NumPy("scipy.io.savemat('in.mat', dict(a=dict(Y=one), b=dict(Y=one), F=F, W=W))");
        Estimate(file: "in.mat").Fails(2, "a.Y and b.Y");
    }
}
