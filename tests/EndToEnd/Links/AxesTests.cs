namespace ThzRepro.Tests;

[Slow]
public sealed class AxesTests : NumPyUserTest
{
    [FactWith(Need.Python)]
    public void H_and_the_gains_come_back_in_the_order_of_Y()
    {
        NumPy("save(Y=parts(Y).transpose(4, 5, 1, 2, 0, 3), F=F, W=W, frequencies=3e11 * ratios)");
        SucceedsWithoutWarning(Estimate("--axes trials,re_im,tx,subcarriers,rx,blocks"), "(5 × 2 × 7 × 3 × 6 × 4)");
        NumPy(
            """
            check(result(), H.transpose(4, 1, 2, 0, 3))
            check(result('ray_gain')[0], gains.transpose(2, 0, 1))
            check(result('ray_cos_rx')[0], cosines[0])
            """
        );
    }

    [FactWith(Need.Python)]
    public void F_and_W_may_be_in_the_style_of_Y_or_in_the_usual_one()
    {
        NumPy(
            """
            Y = sound(Fs[:, :, :1], Ws[:, :, :1])[:, :, 1, 0]
            save(Y=parts(Y.transpose(2, 0, 1)), F=parts(Fs[:, :, 0].transpose(2, 0, 1)), W=Ws[:, :, 0])
            """
        );
        SucceedsWithoutWarning(Estimate("--axes trials,rx,tx,re_im"), "F as trials × antennas × beams × re_im");
        NumPy("check(result(), H[:, :, 1, 0].transpose(2, 0, 1))");
    }

    [FactWith(Need.Python)]
    public void Beams_that_differ_by_subcarrier_and_trial_need_no_option()
    {
        NumPy("save(Y=sound(Fs, Ws[..., :1]), F=Fs, W=Ws[..., 0], frequencies=3e11 * ratios)");
        SucceedsWithoutWarning(
            Estimate(),
            "F as antennas × beams × subcarriers × trials",
            "W as antennas × beams × subcarriers ("
        );
        NumPy("check(result(), H)");
        foreach (var method in new[] { "bl", "mbl", "wideband-bl" })
        {
            SucceedsWithoutWarning(Estimate("--grid 32", method));
            NumPy("check(result(), H, 0.3)");
        }
    }

    [FactWith(Need.Python)]
    public void Beams_that_could_belong_to_subcarriers_or_to_trials_get_a_warning()
    {
        NumPy(
            """
            three_trials = sound(Fs[..., :1], Ws[..., :1])[:, :, :, 0, :3]
            save(Y=three_trials, F=Fs[..., 0], W=Ws[..., 0], frequencies=ratios)
            """
        );
        Estimate().Succeeds("subcarriers × trials", "warning: ", "W as antennas × beams × subcarriers");
        Estimate("--axes rx,tx,subcarriers,trials").Succeeds("warning: F is read as", "length 1");
    }

    [FactWith(Need.Python)]
    public void Thresholds_and_noise_may_differ_by_trial_when_trials_come_first()
    {
        NumPy(
            """
            Y = Y[:, :, 1, 0].transpose(2, 0, 1)
            steps = abs(parts(Y)).max((1, 2, 3))[:, None, None] / 31.9
            def convert(x): return (np.floor(x / steps) + 0.5) * steps
            thresholds = steps[:, 0] * np.arange(-31, 32)
            Y = convert(Y.real) + 1j * convert(Y.imag)
            save(Y=Y, F=F, W=W, adc_thresholds=thresholds, noise_variance=np.full(5, 1e-4))
            """
        );
        SucceedsWithoutWarning(Estimate("--axes trials,rx,tx"), "63 thresholds for each slice");
        NumPy("check(result(), H[:, :, 1, 0].transpose(2, 0, 1))");
    }

    [FactWith(Need.Python)]
    public void A_single_antenna_may_have_a_scalar_and_vectors()
    {
        // Each case gives the variables, and then the channel in the shape that should come back.
        const string Link = """
            h = 3 * steer(8, 0.3)
            y = F.conj().T @ h
            f = normal(4)

            """;
        (string Variables, string Channel)[] cases =
        [
            ("Y=2 * y, F=2, W=F", "h"),
            ("Y=y[:, None], F=1, W=F", "h[:, None]"),
            ("Y=y[None, :], F=[1], W=F", "h[None, :]"),
            ("Y=y.conj(), F=F, W=1", "h.conj()"),
            ("Y=y.conj()[None, :], F=F, W=1", "h.conj()[None, :]"),
            ("Y=np.outer(y, f), F=f, W=F", "h[:, None]"),
            ("Y=np.outer(y, f), F=1, W=F", "np.outer(h, f)"),
            ("Y=3j, F=1, W=1", "np.array(3j)"),
        ];
        foreach (var (variables, channel) in cases)
        {
            NumPy($"{Link}save({variables})");
            SucceedsWithoutWarning(Estimate());
            NumPy($"{Link}check(result(), {channel}); assert len(result('ray_probability')) == 1");
        }
    }

    [FactWith(Need.Python)]
    public void A_square_Y_that_is_transposed_gets_a_warning()
    {
        NumPy("save(Y=one[:, :6].T, F=F[:, :6], W=W)");
        Estimate().Succeeds("warning: ", "--axes tx,rx");
    }

    [FactWith(Need.Python)]
    public void Axes_that_cannot_be_right_are_refused_with_the_cause()
    {
        NumPy("save(Y=Y[:, :, 1, 0].transpose(2, 0, 1), F=F, W=W)");
        Estimate().Fails(2, "in.npz", "Y is 5 × 6 × 7", "--axes trials,rx,tx");
        Estimate("--axes rx,tx").Fails(2, "names only 2");
        Estimate("--axes trial,rx,tx").Fails(2, "\"trial\"", "trials");
        Estimate("--axes rx,rx,tx").Fails(2, "rx only once");
        Estimate("--axes re_im,rx,tx").Fails(2, "complex", "re_im");
        Estimate("--axes trials,tx,rx").Fails(2, "does not fit");
        Assert.False(File.Exists(Scratch["out.npz"]));
    }

    [Theory]
    [InlineData("6", "--set blocks=6")]
    [InlineData("1", "--set blocks=6 --set adc_bits=1")]
    [InlineData("6", "--set adc_bits=1")]
    [InlineData("6", "--set adc_bits=3")]
    [InlineData("2", "--set blocks=30 --set rays=3")]
    [InlineData("4", "--set subcarriers=4 --set bandwidth=20GHz")]
    public void Our_own_exports_get_no_warning(string trials, string settings)
    {
        Tool($"channels tiny.toml --trials {trials} --at 10 {settings} --out in.npz").Succeeds();
        SucceedsWithoutWarning(Estimate(), "Read Y as rx × tx");
    }
}
