using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;

namespace ThzRepro.Tests;

/// <summary>What must hold for any combination of the registered settings.</summary>
public class SettingLawTests
{
    // Beyond these, a bound or a search for rays can take minutes.
    private const int MostRays = 100;
    private const double WidestArrayInWavelengths = 10;

    [Law(300)]
    public void Any_combination_of_settings_gives_a_finite_result_or_a_refusal_that_names_a_key(SettingWalk walk) =>
        Succeeds(() => MetricLawTests.AssertInRange(walk.Metric, AtEndOf(walk)));

    [Fact]
    public void Most_walks_end_in_a_result_and_not_in_a_refusal()
    {
        var walks = Generators.Walks().Generator.Sample(40, new Rnd(2021), size: 1);

        var results = walks.Count(walk => Succeeds(() => walk.Metric.Evaluate(AtEndOf(walk))));

        // Each new setting or part draws other walks, which moves this count by about three.
        Assert.InRange(results, 21, 40);
    }

    [Fact]
    public void A_walk_has_several_values_for_every_setting() =>
        Assert.All(Registered.Settings, setting => Assert.InRange(SettingValues.Of(setting).Length, 2, 100));

    // A step that is refused is taken back, so the walk stays among the legal combinations.
    private static Measurement AtEndOf(SettingWalk walk)
    {
        var seed = walk.Start.Seed;
        var canBeSlow = Registered.Bounds.Contains(walk.Method) || Registered.FindsRays(walk.Method);
        var start = canBeSlow ? walk.Start.With("source=paper", "angles=continuous") : walk.Start;
        var scenario = start.Scenario;
        foreach (var step in walk.Steps)
        {
            Succeeds(() =>
            {
                var changed = scenario.WithAll(Generators.Pairs(step));
                var rays = changed.Draw(seed, 0).Channel.Rays.Count;
                var width = Math.Max(changed.Layout.Transmitter.Aperture, changed.Layout.Receiver.Aperture);
                if (!canBeSlow || (rays <= MostRays && width <= WidestArrayInWavelengths))
                    scenario = changed;
            });
        }

        return scenario.Measure(walk.Method, seed, 0);
    }

    /// <summary>Runs an action, and asserts that any refusal names the key of a setting.</summary>
    private static bool Succeeds(Action action)
    {
        if (Refusal.Of(action) is not { } refusal)
            return true;

        var words = Regex.Split(refusal.Message, @"\W+");
        var namesKey = Registered.Settings.Any(setting => words.Contains(setting.Key));
        Assert.True(namesKey, $"This names no key: {refusal.Message}");
        return false;
    }
}
