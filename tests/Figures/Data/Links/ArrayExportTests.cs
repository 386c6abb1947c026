using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class ArrayExportTests : ArrayChannelsTest
{
    private const long Seed = 7;

    [Theory]
    [InlineData(3, "antennas = 8")]
    [InlineData(1, "antennas = 8")]
    [InlineData(8, "antennas = 8; first_order_clusters = 0; second_order_clusters = 0")]
    [InlineData(5, "antennas = 8; blocks = 5")]
    [InlineData(1, "antennas = 8; blocks = 3")]
    [InlineData(2, "tx_antennas = '4x4'; rx_antennas = '2x4'; spacing = 0.4")]
    [InlineData(2, "antennas = 8; frequency = '0.3217 THz'; bandwidth = '12.3456789 GHz'; subcarriers = 7")]
    [InlineData(1, "antennas = 8; bandwidth = '10 GHz'; subcarriers = 3")]
    [InlineData(2, "antennas = 8; bandwidth = '1 kHz'; subcarriers = 3")]
    [InlineData(2, "antennas = 8; subcarriers = 2")]
    [InlineData(1, "antennas = 8; bandwidth = '30 GHz'; subcarriers = 3; blocks = 2")]
    [InlineData(4, "antennas = 8; bandwidth = '30 GHz'; subcarriers = 4; blocks = 4; angles = 'continuous'")]
    public void Our_export_comes_back_bit_for_bit(int trials, string settings)
    {
        var point = PointWith(settings);
        var export = ExportOf(point, trials);
        ArrayVariable[] asMatlabSavesIt = [.. export.Select(WithoutTrailingOnes)];
        ArrayVariable[] raysAlone = [.. asMatlabSavesIt.Where(variable => variable.Name != "H")];
        foreach (var (name, variables) in new[] { ("a.npz", export), ("b.mat", asMatlabSavesIt), ("c.mat", raysAlone) })
        {
            ArrayFile.Write(Scratch[name], variables);
            var file = ArrayChannels.Read(Scratch[name], null);
            Assert.Equal(trials, file.Table.Count);
            Assert.Equal(name != "c.mat", file.Table.HasMatrices);
            Assert.Equal(point.Scenario.Layout.Subcarriers, file.Table.Subcarriers);
            Assert.Equal(point.Scenario.Layout.Blocks, file.Table.Blocks);
            Assert.True(file.Table.GainsIncludeArrays);
            for (var trial = 0; trial < trials; trial++)
                Assert.Equal(point.Procedure.DrawRays(Seed, trial), file.Table.ChannelAt(trial).Rays);

            Assert.All(file.Stated, stated =>
                Assert.Equal(stated.Setting.Read(point.Scenario.Configuration), stated.Value)
            );
            if (!file.Table.HasMatrices)
                continue;

            Assert.Empty(file.Warnings);
            Assert.Equal(file.Table.Subcarriers > 1 ? 7 : 6, file.Stated.Count);
            for (var trial = 0; trial < trials; trial++)
                Assert.Equal(point.Scenario.DrawChannel(Seed, trial).Slices, file.Table.ChannelAt(trial).Slices);
        }
    }

    [Fact]
    public void Element_errors_are_noted_only_for_H()
    {
        var export = ExportOf(PointWith("antennas = 8"), trials: 2);
        ArrayVariable[] marked =
        [
            .. export.Where(variable => variable.Name != "element_errors"),
            Variables.Numbers("element_errors", 1),
        ];
        Assert.False(Read([.. export]).Table.HasElementErrors);
        Assert.True(Read(marked).Table.HasElementErrors);
        Assert.False(Read([.. marked.Where(variable => variable.Name != "H")]).Table.HasElementErrors);
    }

    private static Point PointWith(string settings)
    {
        var experiment = $$"""
            {{settings.Replace("; ", "\n")}}
            sweep = { snr_db = [10] }
            series = [{ method = 'omp' }]
            """;
        return InMemoryFigure.Spec(experiment).Plan().Points[0];
    }

    private static IReadOnlyList<ArrayVariable> ExportOf(Point point, int trials)
    {
        int[] allTrials = [.. Enumerable.Range(0, trials)];
        return new DrawExport([point], Seed, allTrials, CancellationToken.None)
        {
            Swept = Setting.Named("snr_db"),
        }.All();
    }

    private static ArrayVariable WithoutTrailingOnes(ArrayVariable variable)
    {
        var shape = variable.Shape;
        while (shape is [_, _, .., 1])
            shape = shape[..^1];
        return variable with { Shape = shape };
    }
}
