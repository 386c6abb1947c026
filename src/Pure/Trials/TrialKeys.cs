namespace ThzRepro;

/// <summary>
/// The random streams of one user in one trial. Each kind of draw has a stream of its own, so a further user, round or
/// kind of draw changes no other number. The first user and the first round have the streams of the paper's one link.
/// </summary>
internal sealed record TrialKeys(long Seed, int Trial, int User = 0)
{
    /// <summary>Whether they are the streams of a training channel, which no trial has.</summary>
    public bool IsTraining { get; init; }

    public RandomKey Channel => OfUser.Split("channel");

    /// <summary>All users hear the same transmit beams.</summary>
    public RandomKey TransmitBeams => OfTrial.Split("training").Split("transmitter");

    public RandomKey ReceiveBeams => OfUser.Split("training").Split("receiver");

    public RandomKey Estimator => OfUser.Split("estimator");

    public RandomKey Design => OfTrial.Split("design");

    public RandomKey Metric => OfTrial.Split("metric");

    private RandomKey OfSeed =>
        IsTraining ? RandomKey.FromSeed(Seed).Split("training channels") : RandomKey.FromSeed(Seed);

    private RandomKey OfTrial => OfSeed.At(Require.Between(Trial, 0, int.MaxValue, "trial"));

    private RandomKey OfUser => User == 0 ? OfTrial : OfTrial.Split("user").At(User);

    public RandomKey BeamsOf(int round) => OfRound(round).Split("next beams");

    public RandomKey NoiseOf(int round) => OfRound(round).Split("noise");

    private RandomKey OfRound(int round) => round == 0 ? OfUser : OfUser.Split("round").At(round);
}
