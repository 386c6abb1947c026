namespace ThzRepro.Tests;

[Slow]
public sealed class AdaptiveOutputTests : NumPyUserTest
{
    [FactWith(Need.Python)]
    public void A_cluster_is_written_as_dense_power_and_drawn()
    {
        NumPy(
            """
            def ray(rx, tx): return np.outer(steer(24, rx), steer(20, tx).conj())
            cluster = sum(normal(1) * ray(random.uniform(0.1, 0.9), random.uniform(-0.9, -0.1)) for _ in range(300))
            H = cluster + 20 * ray(-0.5, 0.5)
            Y = np.stack([H + 0.3 * normal(24, 20), H + 0.3 * normal(24, 20)], -1)
            save(Y=Y, F=np.eye(20), W=np.eye(24), noise_variance=0.09)
            """
        );
        Estimate("--axes rx,tx,trials --plot rays.svg", "adaptive")
            .Succeeds("It found a dense part", "in 2 of 2 trials", "It expects an NMSE of", "the first of 2 trials");
        NumPy(
            """
            power, rx, tx = result('dense_power'), result('dense_cos_rx'), result('dense_cos_tx')
            assert power.shape == (48, 40, 2) and result('element_gain_rx').shape == (24, 2)
            assert power[rx > 0][:, tx < 0].sum() > 0.9 * power.sum()
            assert np.all((0.1 < result('dense_share')) & (result('dense_share') < 0.7))
            assert np.all(result('expected_nmse') < 0.2) and np.isnan(result('ray_delay')).all()
            assert open('rays.svg').read().count('<rect') > 48 * 40
            """
        );
    }

    [FactWith(Need.Python)]
    public void A_delay_is_written_in_seconds()
    {
        NumPy(
            """
            f = 300e9 + 1e9 * np.arange(-4, 4)
            Y = np.stack([5 * steer(8, 0.3 * each / 300e9) * np.exp(-2j * np.pi * each * 0.35e-9) for each in f], -1)
            save(Y=Y[:, None] + 0.01 * normal(8, 1, 8), F=1, W=np.eye(8), frequencies=f, carrier=300e9)
            """
        );
        Estimate(method: "adaptive").Succeeds("It found delays (up to a multiple of 1 ns)");
        NumPy("check(result('ray_delay'), np.array([0.35e-9]), 0.01); check(result('delay_period'), np.array(1e-9))");
    }

    [FactWith(Need.Python)]
    public void Uneven_subcarriers_give_a_delay_below_zero_and_no_period()
    {
        NumPy(
            """
            f = 300e9 + 1e8 * np.array([-7, -6, -3, 1, 2.5, 7])
            Y = np.stack([5 * steer(8, 0.3 * each / 300e9) * np.exp(2j * np.pi * each * 0.3e-9) for each in f], -1)
            save(Y=Y[:, None] + 0.01 * normal(8, 1, 6), F=1, W=np.eye(8), frequencies=f, carrier=300e9)
            """
        );
        Estimate(method: "adaptive").Succeeds("It found delays.");
        NumPy("check(result('ray_delay'), np.array([-0.3e-9]), 0.05); assert np.isinf(result('delay_period'))");
    }

    [FactWith(Need.Python)]
    public void Many_rays_from_few_pilots_get_a_warning_on_the_expected_error()
    {
        NumPy("save(Y=9 * steer(8, 0.6) + 5 * steer(8, -0.3) + 0.01 * normal(8), F=1, W=np.eye(8))");
        Estimate(method: "adaptive").Succeeds("warning: There are few pilots for so many rays");
    }

    [FactWith(Need.Python)]
    public void A_plot_that_cannot_be_drawn_is_refused_before_any_work()
    {
        NumPy("save(Y=one, F=F, W=W)");
        Estimate("--plot rays.png", "bl").Fails(2, "--plot", "adaptive or gridless");
        Estimate("--plot rays.jpg", "adaptive").Fails(2, "--plot", ".png, .pdf or .svg");
        Assert.False(File.Exists(Scratch["out.npz"]));
    }
}
