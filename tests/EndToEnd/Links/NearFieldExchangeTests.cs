namespace ThzRepro.Tests;

[Slow]
public sealed class NearFieldExchangeTests : NumPyUserTest
{
    // The elements lie anywhere in a plane, with the origin in a corner. A shorter path gives H a later phase.
    private const string Scattered = """
        p = random.uniform(0, 1, (150, 2)) * [30, 20]
        def wave(u, r):
            point = r * np.array([u[0], u[1], np.sqrt(1 - u[0] ** 2 - u[1] ** 2)])
            return np.exp(-2j * np.pi * np.linalg.norm(point - np.c_[p, np.zeros(150)], axis=1))
        h = wave([0.3, -0.2], 400) + 0.5 * wave([-0.5, 0.4], 900)
        y = h + 0.01 * normal(150)

        """;

    [FactWith(Need.Python)]
    public void Ranges_are_found_from_any_positions_and_conjugated_data_is_noticed()
    {
        const string Check = """
            check(result('ray_range_rx'), np.array([400, 900]), 0.02)
            check(result('ray_cos_rx'), sign * np.array([-0.3, 0.5]), 0.005)
            assert np.all(result('ray_range_rx_std') < 20) and np.isinf(result('ray_range_tx')).all()
            """;

        NumPy(Scattered + "save(Y=y, F=1, W=np.eye(150), rx_positions=p)");
        SucceedsWithoutWarning(Estimate(method: "adaptive"), "near field");
        NumPy(Scattered + "sign = 1; check(result(), h, 0.005)\n" + Check);

        NumPy(Scattered + "save(Y=y.conj(), F=1, W=np.eye(150), rx_positions=p.T)");
        Estimate(method: "adaptive").Succeeds("looks conjugated");
        NumPy(Scattered + "sign = -1; check(result(), h.conj(), 0.005)\n" + Check);
    }

    [TheoryWith(Need.Python)]
    [InlineData("p / 1000", "not in metres")]
    [InlineData("np.c_[p, p[:, 0]]", "150 × 2")]
    public void Positions_in_another_form_are_refused(string positions, string phrase)
    {
        NumPy(Scattered + $"save(Y=y, F=1, W=np.eye(150), rx_positions={positions})");

        Estimate(method: "adaptive").Fails(2, "rx_positions", phrase);
    }

    [FactWith(Need.Python)]
    public void Exported_rays_with_their_ranges_give_back_H_and_the_figure()
    {
        const string Near = "wavefront = 'spherical'\ndistance = '0.5 m'\nrx_subarrays = 2\nrx_subarray_gap = 9\n";
        Scratch.Write("near.toml", Near + Tiny);
        Tool("channels near.toml --at 10 --out all.npz").Succeeds();
        NumPy(
            """
            d = dict(np.load('all.npz'))
            def response(end, ray, sign):
                x, u, r = d[end + '_positions'][:, 0], d['ray_cos_' + end][ray, 0], d['ray_range_' + end][ray, 0]
                shorter = r - np.sqrt(r ** 2 - 2 * r * sign * x * u + x ** 2)
                return np.exp(-2j * np.pi * (sign * shorter - x[0] * u)) / 8 ** 0.5
            def product(l): return np.outer(response('rx', l, -1), response('tx', l, 1).conj())
            check(sum(d['ray_gain'][l, 0] * product(l) for l in range(5)), d.pop('H')[:, :, 0], 0.2)
            assert list(d['ray_line_of_sight'][:, 0]) == [1, 0, 0, 0, 0]
            np.savez('rays.npz', **d)
            """
        );

        Tool("run near.toml --out drawn").Succeeds();
        Tool("run tiny.toml --set source=rays.npz --set source_scale=none --out read").Succeeds();

        Assert.Equal(Read("drawn/near.csv"), Read("read/tiny.csv"));
    }
}
