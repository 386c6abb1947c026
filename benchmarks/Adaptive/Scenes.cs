using ThzRepro.Figures;

namespace ThzRepro.Benchmarks;

/// <summary>A kind of channel on a link.</summary>
/// <param name="Name">Its name in a table.</param>
/// <param name="Scenario">The link and its channels.</param>
/// <param name="Channels">The number of channels in its file, or 0 if they are drawn.</param>
internal sealed record Scene(string Name, Scenario Scenario, int Channels = 0)
{
    public Scene With(params (string Key, string Value)[] settings) =>
        this with
        {
            Scenario = Scenario.WithAll(settings),
        };

    public PairedRun At(double snrDb, int trials, long seed = PairedRun.ReportingSeed) =>
        new(Scenario.With("snr_db", snrDb), trials, Channels, seed);
}

/// <summary>The channels on which the adaptive estimator is measured.</summary>
internal static class Scenes
{
    private static readonly Scenario OffGrid = Scenario.SystemI.With("angles", "continuous");

    public static IEnumerable<Scene> Cdl =>
        "ABCDE".Select(model => new Scene($"CDL-{model}", Scenario.SystemI.With("source", $"cdl-{model}")));

    /// <summary>The Q-D files in the folder that THZREPRO_SCENES names, if it is set.</summary>
    public static IEnumerable<Scene> RayTraced =>
        Environment.GetEnvironmentVariable("THZREPRO_SCENES") is { } folder
            ? Directory.GetFiles(folder, "*.json").Order(StringComparer.Ordinal).Select(OfFile)
            : [];

    public static Scene Paper { get; } = new("The paper's, off the grid, 1 ray", OffGrid);

    public static IEnumerable<Scene> OfPaper =>
        [
            new("The paper's, on the grid, 1 ray", Scenario.SystemI),
            new("The paper's, on the grid, 3 rays", Scenario.SystemI.With("rays", 3)),
            Paper,
            new("The paper's, off the grid, 3 rays", OffGrid.With("rays", 3)),
        ];

    public static Scene Independent { get; } =
        new(
            "Independent Gaussian entries",
            Scenario.SystemI.WithSource(ChannelSource.FromFunction("entries", Entries))
        );

    public static Scene Uncalibrated { get; } =
        new(
            "Element errors of 1 dB and 10°",
            OffGrid.WithAll(("element_gain_error_db", "1"), ("element_phase_error", "10 deg"))
        );

    public static Scene OneBySixteen { get; } =
        new(
            "1 × 16",
            Scenario.SystemII.WithAll(
                ("angles", "continuous"),
                ("rx_antennas", "1"),
                ("rx_rf_chains", "1"),
                ("rx_pilots", "1")
            )
        );

    public static Scene Planar { get; } =
        new("`planar-nmse` with 32 pilots", ScenarioOf("planar-nmse").With("tx_pilots", 32));

    public static Scene Wideband(int subcarriers) =>
        new(
            $"`wideband-nmse`, {subcarriers} subcarriers",
            ScenarioOf("wideband-nmse").With("subcarriers", subcarriers)
        );

    public static Scenario ScenarioOf(string figure) => Catalog.Load(figure).Plan().Points[0].Scenario;

    private static Channel Entries(ChannelLayout layout, RandomKey key) =>
        Channel.FromMatrix(key.GaussianMatrix(layout.Receiver.Count, layout.Transmitter.Count));

    private static Scene OfFile(string path)
    {
        var spec = Catalog.Load("adaptive-elements");
        var source = Assignment.Parse($"source={Path.GetFullPath(path)}");
        var settings = new Layer(Origin.Product, [Assignment.Parse("system=I"), source]);
        var withFile = spec with { Experiment = spec.Experiment with { Layers = [settings] } };
        var point = SourceFit.Silent.Apply(withFile).Plan().Points[0];
        return new(Path.GetFileNameWithoutExtension(path), point.Scenario, point.ChannelCount ?? 0);
    }
}
