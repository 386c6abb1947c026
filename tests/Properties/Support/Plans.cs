namespace ThzRepro.Tests;

internal static class Plans
{
    /// <summary>A sweep over the SNR on System-II, with series such as "bl rays=3".</summary>
    public static Plan Of(string metric, int trials, string[] snrs, params string[] series) =>
        new(
            new(
                Metric.Named(metric),
                new(Setting.Named("snr_db"), snrs),
                [
                    .. series
                        .Select(text => text.Split(' '))
                        .Select(words => new Series(
                            Method.Named(words[0]),
                            [.. words.Skip(1).Select(Assignment.Parse)]
                        )),
                ],
                2021,
                trials
            )
        );

    public static Summary Summarise(Plan plan) =>
        new(plan.Experiment.Metric, ValueList.Build(plan.Experiment.Trials, plan.Run));
}
