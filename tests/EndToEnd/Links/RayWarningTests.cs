namespace ThzRepro.Tests;

[Slow]
public sealed class RayWarningTests : NumPyUserTest
{
    [FactWith(Need.Python)]
    public void An_ambiguous_direction_gets_a_warning_and_its_alias_is_written()
    {
        NumPy("save(Y=5 * steer(8, 0.7, spacing=1), F=1, W=np.eye(8), rx_spacing=1)");
        Estimate().Succeeds("warning: The direction at rx is ambiguous", "-0.300 could also be 0.700");
        NumPy(
            """
            check(result('ray_alias_cos_rx'), np.array([[0.7]]))
            check(result('ray_alias_probability_rx'), np.array([[0.5]]))
            check(result('ray_probability'), np.array([0.5]))
            assert result('ray_ambiguous') == [1] and result('ray_limit_reached') == 0
            """
        );
    }

    [FactWith(Need.Python)]
    public void A_cosine_that_cannot_exist_gets_a_warning()
    {
        NumPy("save(Y=5 * steer(8, 0.6), F=1, W=np.eye(8), rx_spacing=0.25)");
        Estimate().Succeeds("warning: ", "clearly above 1", "rx_spacing");
        NumPy("assert result('ray_cos_rx')[0] == 1");
    }

    [FactWith(Need.Python)]
    public void Running_out_of_rays_gets_a_warning()
    {
        NumPy("save(Y=normal(20, 20), F=np.eye(20), W=np.eye(20))");
        Estimate().Succeeds("warning: The search stopped at its limit of 64 rays");
        NumPy("assert result('ray_limit_reached') == 1");
    }

    [FactWith(Need.Python)]
    public void One_pilot_without_a_noise_level_gets_a_warning()
    {
        NumPy("np.savez('in.npz', Y=3j, F=1, W=1)");
        Estimate().Succeeds("warning: There are too few pilots", "noise_variance");
    }
}
