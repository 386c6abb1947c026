namespace ThzRepro.Figures;

/// <summary>Line lists as named on a command line, with what a table without a header needs.</summary>
internal sealed record LineSource(string Path, string? Columns, string? Gas)
{
    public IReadOnlyList<AbsorptionData.SpectralLine> Read() => LineFiles.Read(Path, Columns, Gas);

    /// <summary>The lists' absorption. It warns of gases that the air lacks, whose lines would add nothing.</summary>
    public Absorption Load(Reporter reporter)
    {
        void WarnOfAbsentGases(IReadOnlyList<string> gases) =>
            reporter.Warn(
                $"The air has no {string.Join(" or ", gases)}, so those lines add nothing. "
                    + $"To count them, set gases, as in --set \"gases={gases[0]} 400 ppm\"."
            );

        return AbsorptionData.FromLines(Read(), WarnOfAbsentGases);
    }
}
