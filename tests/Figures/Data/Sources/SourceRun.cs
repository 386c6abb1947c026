using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>A plan on a file of channels at its own scale, with all that a run would say about it.</summary>
internal sealed class SourceRun
{
    private readonly List<string> sentences = [];

    /// <param name="source">The file's path.</param>
    /// <param name="settings">Changes such as antennas=4.</param>
    public SourceRun(string source, params string[] settings)
    {
        var lines = settings.Select(setting => setting.Replace("=", " = '", StringComparison.Ordinal) + "'");
        var spec = InMemoryFigure.Spec(
            $$"""
            source = '{{source}}'
            source_scale = "none"
            {{string.Join('\n', lines)}}
            trials = 2
            sweep = { snr_db = [0] }
            series = [{ method = "ls" }]
            """
        );
        Plan = new SourceFit(sentences.Add, sentences.Add).Apply(SourcePaths.FromFolder(spec, "")).Plan();
        sentences.AddRange([.. Plan.Notes, .. SourceRemarks.Warnings(Plan)]);
    }

    public Plan Plan { get; }

    public Point Point => Plan.Points[0];

    public string Said => string.Join('\n', sentences);

    public Channel Draw(int trial = 0) => Point.Scenario.DrawChannel(1, trial);

    public bool DependsOn(string key) => Point.Procedure.IsAffectedBy(Setting.Named(key));
}
