namespace ThzRepro.Tests;

public class PursuitTests
{
    [Theory]
    [InlineData(1, 5, false, "a")]
    [InlineData(2, 2, false, "bb")]
    [InlineData(2, 5, false, "aaa")]
    [InlineData(2, 1, false, "a")]
    [InlineData(1, 5, true, "aaa")]
    public void It_ends_at_the_best_fit_on_the_choices_that_it_follows(
        int choices,
        int mostRays,
        bool looksBeyond,
        string expected
    )
    {
        Assert.Equal(expected, Pursuit.Run(new Letters(looksBeyond), start: "", mostRays, choices));
    }

    // A ray is a letter. The best first letter leads through a worse fit to the best one of all.
    private sealed class Letters(bool looksBeyond) : IRayModel<string>
    {
        private static readonly Dictionary<string, double> Evidence = new()
        {
            [""] = 0,
            ["a"] = 5,
            ["b"] = 4,
            ["aa"] = 3,
            ["bb"] = 7,
            ["aaa"] = 9,
        };

        public int RaysIn(string fit) => fit.Length;

        public IEnumerable<string> Grown(string fit) =>
            Evidence.Keys.Where(key => key.Length == fit.Length + 1 && key.StartsWith(fit, StringComparison.Ordinal));

        public double Lead(string grown, string fit) => Evidence[grown] - Evidence[fit];

        public string Settled(string fit) => fit;

        public bool LooksBeyond(string best) => looksBeyond;
    }
}
