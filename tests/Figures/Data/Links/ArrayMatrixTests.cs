using System.Numerics;
using ThzRepro.Figures;
using static ThzRepro.Figures.Variables;

namespace ThzRepro.Tests;

public sealed class ArrayMatrixTests : ArrayChannelsTest
{
    [Fact]
    public void The_reading_and_the_arrays_follow_from_the_shape()
    {
        var file = Read(CountingH(4, 8, 30));
        Assert.Equal("H as 4 receive x 8 transmit antennas x 30 trials", file.Reading);
        Assert.Equal(["rx_antennas=4", "tx_antennas=8"], Stated(file));
        Assert.Empty(file.Warnings);
        Assert.Equal(new Complex(1 + 2 * 4 + 3 * 32, 1), file.Table.ChannelAt(3).Slices[0][1, 2]);
    }

    [Fact]
    public void Named_axes_may_have_any_order()
    {
        var path = Save(Reals("H", [5, 2, 4, 3], [.. Enumerable.Range(0, 120).Select(index => (double)index)]));
        var matrix = ArrayChannels.Read(path, "trials,re_im,tx,rx").Table.ChannelAt(4).Slices[0];
        Assert.Equal(new Complex(4 + 10 + 80, 4 + 5 + 10 + 80), matrix[2, 1]);
        Refusal.Expect(() => ArrayChannels.Read(path, "trials,rx,tx"), path, "source_axes names only 3");
        Refusal.Expect(() => ArrayChannels.Read(path, "re_im,trials,rx,tx"), path, "length 2");
        Refusal.Expect(() => ArrayChannels.Read(path, "trails,rx,tx"), path, "source_axes", "trials");
    }

    [Fact]
    public void Other_likely_orders_are_refused_with_the_setting_that_reads_them()
    {
        AssertRefused(Save(CountingH(1000, 2, 4)), "source_axes = \"trials,rx,tx\"");
        AssertRefused(Save(CountingH(4, 4, 3, 10)), "\"rx,tx,subcarriers,trials\"", "\"rx,tx,blocks,trials\"");
        AssertRefused(Save(Reals("H", [4, 4, 2], new double[32])), "\"rx,tx,re_im\"");
        AssertRefused(Save(CountingH(8, 4, 9), Numbers("rx_shape", 2, 2), Numbers("tx_shape", 8)), "\"tx,rx,trials\"");
    }

    [Fact]
    public void Plane_waves_show_that_the_trials_come_first_where_the_sizes_do_not()
    {
        static Complex Wave(int trial, int rx, int tx) =>
            PortableMath.CisPi(0.37 * trial * trial * trial + Math.Sqrt(trial) * rx + Math.Cbrt(trial) * tx);

        var trialsFirst = Filled("H", [16, 16, 16], index => Wave(index % 16, index / 16 % 16, index / 256));
        var trialsLast = Filled("H", [16, 16, 16], index => Wave(index / 256, index % 16, index / 16 % 16));
        AssertRefused(Save(trialsFirst), "along an array", "\"trials,rx,tx\"");
        Assert.Empty(Read(trialsLast).Warnings);
    }

    [Fact]
    public void One_long_matrix_may_be_many_channels() =>
        Assert.Contains("\"trials,tx\"", Assert.Single(Read(CountingH(500, 8)).Warnings));

    [Fact]
    public void Blocked_links_are_left_out_and_counted()
    {
        var file = Read(Complexes("H", [1, 1, 3], 0, 0, new(2, 1)));
        Assert.Equal(1, file.Table.Count);
        Assert.Equal(new Complex(2, 1), file.Table.ChannelAt(0).Slices[0][0, 0]);
        Assert.Contains("2 of 3", Assert.Single(file.Warnings));
        AssertRefused(Save(Complexes("H", [1, 1, 3], 0, 0, 0)), "every channel is zero");
    }

    [Theory]
    [InlineData(double.NaN, "H[0, 1, 2] is NaN")]
    [InlineData(double.NegativeInfinity, "H[0, 1, 2] is infinite")]
    [InlineData(1e61, "channel 3 of 3")]
    [InlineData(1e-61, "channel 3 of 3")]
    public void An_unusable_value_is_refused_with_its_place(double value, string phrase) =>
        AssertRefused(Save(Complexes("H", [1, 2, 3], 1, 1, 1, 1, 0, new(0, value))), phrase);

    [Fact]
    public void Names_are_found_in_any_case_and_others_are_listed()
    {
        var file = Read(CountingH(4, 4) with { Name = "h" }, Numbers("fc", 3e11));
        Assert.StartsWith("h as", file.Reading);
        Assert.Contains("If it means carrier", Assert.Single(file.Warnings));
        AssertRefused(Save(CountingH(4, 4) with { Name = "Y" }, Numbers("snr", 1, 2)), "The file has: Y, snr.");
    }

    [Fact]
    public void A_band_beside_the_carrier_moves_the_carrier_and_keeps_the_antennas_in_place()
    {
        var frequencies = Numbers("frequencies", 100e9, 101e9, 102e9);
        var file = Read(CountingH(1, 1, 3), frequencies, Numbers("carrier", 100e9), Numbers("rx_spacing", 0.5));
        Assert.Contains("frequency=0.101 THz", Stated(file));
        Assert.Contains("bandwidth=3 GHz", Stated(file));
        Assert.Contains("rx_spacing=0.505", Stated(file));
        Assert.Contains("taken as the carrier", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(100e9, 101e9, 103e9, "evenly spaced")]
    [InlineData(102e9, 101e9, 100e9, "rising")]
    [InlineData(100, 101, 102, "in Hz")]
    [InlineData(-1e6, 0, 1e6, "add the carrier")]
    public void Unusable_frequencies_are_refused(double first, double second, double third, string phrase) =>
        AssertRefused(Save(CountingH(1, 1, 3), Numbers("frequencies", first, second, third)), phrase);

    [FactWith(Need.Python)]
    public void A_file_past_the_limit_is_refused_from_its_headers_alone()
    {
        const string Script = """
            import zipfile
            with zipfile.ZipFile('large.npz', 'w') as archive:
                for name in ['H', 'ray_gain', 'ray_cos_rx', 'ray_cos_tx']:
                    with archive.open(name + '.npy', 'w') as entry:
                        header = dict(descr='<c16', fortran_order=False, shape=(30, 1000000))
                        np.lib.format.write_array_header_1_0(entry, header)
            """;
        Interpreter.Python(Scratch, Script);
        AssertRefused(Scratch["large.npz"], "120000000 numbers", "the limit is 100000000");
    }

    [FactWith(Need.Python)]
    public void Every_way_in_which_Python_saves_H_gives_the_same_channels()
    {
        const string Script = """
            import scipy.io
            H = (np.arange(4 * 8 * 30).reshape((4, 8, 30), order='F') + 1j).copy(order='C')
            np.savez('rows.npz', H=H)
            np.savez_compressed('single.npz', H=np.asfortranarray(H, dtype='c8'))
            scipy.io.savemat('struct.mat', {'data': {'H': H}}, do_compression=True)
            first = H.transpose(2, 0, 1)
            np.savez('parts.npz', H=np.stack([first.real, first.imag], -1).astype('i4', order='C'))
            H[1, 2, 3] = np.nan
            np.savez('nan.npz', H=H)
            scipy.io.savemat('nan.mat', {'H': H})
            """;
        Interpreter.Python(Scratch, Script);
        var expected = Read(CountingH(4, 8, 30)).Table.ChannelAt(17).Slices;
        foreach (var name in new[] { "rows.npz", "single.npz", "struct.mat", "parts.npz" })
        {
            var axes = name == "parts.npz" ? "trials,rx,tx,re_im" : null;
            Assert.Equal(expected, ArrayChannels.Read(Scratch[name], axes).Table.ChannelAt(17).Slices);
        }

        AssertRefused(Scratch["nan.npz"], "H[1, 2, 3]");
        AssertRefused(Scratch["nan.mat"], "H(2, 3, 4)");
    }
}
