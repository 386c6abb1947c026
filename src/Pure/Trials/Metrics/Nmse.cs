namespace ThzRepro;

/// <summary>The normalised mean squared error of the estimates, or a bound on it.</summary>
internal static class Nmse
{
    public static Metric Entry { get; } =
        new("nmse", "NMSE (dB)", MetricScale.Decibels, OfAllUsers)
        {
            Column = "nmse_db",
            Declared = new("Σ ‖Ĥ − H‖² over Σ ‖H‖². A bound is over the sum of the rays' powers.")
            {
                Accepts = [Traits.Role.Estimator, Traits.Role.Bound],
                IsRatio = true,
                ReservesItsName = true,
            },
        };

    private static (double Error, double Energy) OfAllUsers(Measurement trial)
    {
        (double Error, double Energy) OfUser(UserLink user) =>
            user.Output is Computed bound
                ? (bound.Value, user.Channel.RayPower)
                : (trial.EstimateOf(user).SquaredError(user.Channel), user.Channel.Energy);

        var users = trial.Users.Select(OfUser).ToList();
        return (users.Sum(user => user.Error), users.Sum(user => user.Energy));
    }
}
