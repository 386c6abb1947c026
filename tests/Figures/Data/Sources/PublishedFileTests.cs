using System.Numerics;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Files of channels as other people publish them.</summary>
public sealed class PublishedFileTests : ArrayChannelsTest
{
    private const string TrialsFirst = "source_axes=trials,rx,tx";
    private const string QdStep = "2\n1e-8,2e-8\n-70,-80\n0,3.14159\n90,80\n10,40\n90,100\n190,150\n";

    [FactWith(Need.Python)]
    public void One_likely_array_needs_no_name_in_any_container()
    {
        Interpreter.Python(
            Scratch,
            """
            import h5py, scipy.io
            H = np.arange(24.).reshape(3, 1, 8) + 1j
            rest = dict(places=np.ones((3, 3)), snr=np.arange(5), about="text")
            np.save("bare.npy", H)
            np.save("fortran.npy", np.asfortranarray(H))
            np.savez("other.npz", H, notes={"a": 1}, **rest)
            scipy.io.savemat("other.mat", dict(channels=H, **rest), do_compression=True)
            with h5py.File("other.h5", "w") as file:
                file.create_dataset("test/channels", data=H.astype("c8"), compression="gzip")
                file.update(rest)
            with h5py.File("lzf.h5", "w") as file:
                file.create_dataset("H", data=np.ones((4, 4, 50), complex), compression="lzf")
            np.save("dict.npy", {"H": H})
            """
        );

        foreach (var name in new[] { "bare.npy", "fortran.npy", "other.npz", "other.mat", "other.h5" })
        {
            var run = new SourceRun(Scratch[name], TrialsFirst);
            Assert.Equal(3, run.Point.ChannelCount);
            Assert.Equal(ComplexMatrix.Create(1, 8, (_, column) => new(16 + column, 1)), run.Draw(2).Matrix);
            Assert.Contains("set source_axes = \"trials,rx,tx\"", new SourceRun(Scratch[name]).Said);
        }

        var named = new SourceRun(Scratch["other.h5"], TrialsFirst, "source_variable=/test/channels");
        Assert.Equal(3, named.Point.ChannelCount);
        AssertRefused(Scratch["lzf.h5"], "gzip");
        AssertRefused(Scratch["dict.npy"], "pickled");
    }

    [Fact]
    public void Among_several_arrays_the_user_names_one()
    {
        var path = Save(Filled("train", [4, 4], _ => new(1, 1)), Filled("test", [4, 4], _ => new(2, 1)));

        AssertRefused(path, "train (4 × 4), test (4 × 4)", "source_variable");
        Assert.Equal(new Complex(2, 1), new SourceRun(path, "source_variable=test").Draw().Matrix[0, 0]);
        Refusal.Expect(() => ArrayChannels.Read(path, null, "tset"), path, "source_variable is tset", "train, test");
    }

    [Fact]
    public void The_gains_of_paths_are_not_taken_for_H()
    {
        var delays = Reals("tau", [2, 2], 1e-8, 2e-8, 3e-8, 4e-8);

        AssertRefused(Save(Filled("a", [2, 1, 2], _ => new(1, 1)), delays), "a looks like the gains of rays");
        AssertRefused(Save(Filled("cir", [2, 2], _ => new(1, 1)), delays), "cir looks like the gains of rays");
        Assert.StartsWith("channels as", Read(Filled("channels", [4, 4], _ => new(1, 1)), delays).Reading);
    }

    [FactWith(Need.Channels)]
    public void The_published_MATLAB_channels_run_as_they_are()
    {
        var run = new SourceRun(Path.Combine(Checkout.Shared, "channels", "matlab-cdl"));

        Assert.Contains("hest as 16 receive x 64 transmit antennas x 51 trials", run.Said);
        Assert.DoesNotContain("source_axes", run.Said);
        Assert.Equal(64, run.Draw().Matrix.Columns);
    }

    [Fact]
    public void A_run_says_that_it_does_not_use_a_files_beams()
    {
        var path = Save(CountingH(4, 4), Filled("F", [4, 2], _ => 1), Filled("W", [4, 2], _ => 1));

        Assert.Contains("does not use the file's F and W", new SourceRun(path).Said);
    }

    [Fact]
    public void A_DeepMIMO_scenario_is_read_from_all_its_files_and_each_counts_in_the_hash()
    {
        string PathOf(string name) => Scratch[name + "_t001_tx000_r000.mat"];

        // The second of three receivers is blocked, and the third has one path.
        void Write(string name, double value) =>
            ArrayFile.Write(
                PathOf(name),
                [Reals(name, [3, 2], value, double.NaN, value, value, double.NaN, double.NaN)]
            );
        foreach (var name in new[] { "phase", "aoa_az", "aoa_el", "aod_az", "aod_el", "rx_pos" })
            Write(name, 60);
        Write("power", -100);
        AssertRefused(PathOf("power"), "delay_t001_tx000_r000.mat", "missing");
        Write("delay", 1e-8);

        var run = new SourceRun(Scratch.Folder);
        Assert.Equal([2, 1], new[] { run.Draw(0).Rays.Count, run.Draw(1).Rays.Count });
        Assert.Equal(0, (run.Draw(1).Matrix[0, 0] - Complex.FromPolarCoordinates(1e-5, Math.PI / 3)).Magnitude, 1e-18);
        Assert.Contains("left out: 1 of 3", run.Said);
        Assert.Contains("ray_phase", run.Said);

        Write("aoa_el", 70);
        Assert.NotEqual(run.Point.SourceHash, new SourceRun(PathOf("power")).Point.SourceHash);
        Write("aoa_el", -20);
        AssertRefused(PathOf("power"), "aoa_el(1, 1)", "from the zenith");
    }

    [Fact]
    public void The_text_form_of_Q_D_has_a_channel_for_each_step_with_rays()
    {
        var file = QdFile.ReadText(Scratch.Write("Tx0Rx1.txt", $"{QdStep}0\r\n{QdStep}"));

        var levels = file.Table.ChannelAt(1).Rays.Select(ray => 20 * Math.Log10(ray.Gains[0].Magnitude));
        Assert.Equal(2, file.Table.Count);
        Assert.Equal([-70, -80], levels.Select(level => Math.Round(level, 9)));
    }

    [Theory]
    [InlineData("190,150\n", "", 1, "ends before")]
    [InlineData("-70,-80", "-70,5,-80,5", 3, "Gain of 2 rays")]
    [InlineData("190,150\n", "190,150\n1,2", 9, "number of rays")]
    public void A_damaged_text_form_is_refused_at_its_line(string from, string to, int line, string phrase)
    {
        var path = Scratch.Write("Tx0Rx1.txt", QdStep.Replace(from, to));

        Refusal.Expect(() => QdFile.ReadText(path), $"{path}:{line}", phrase);
    }

    [Theory]
    [InlineData("n_path,path_loss_1,delay_1,aoa_1,aod_1")]
    [InlineData("power_db;delay_ns;path1_aoa_deg;path1_aod_deg;n")]
    public void A_wide_table_is_refused_by_the_name_of_its_layout(string header)
    {
        var path = Scratch.Write("wide.csv", header + "\n1,103,6e-8,5,25");

        Refusal.Expect(() => RayCsv.Read(path), path + ":1", "wide layout", "a row of its own");
    }

    [Fact]
    public void A_second_key_is_never_ignored()
    {
        // Ten users have five draws of three rays each.
        ChannelFile ReadWith(string key, int rows = 150)
        {
            var rays = Enumerable.Range(0, rows).Select(row => $"{row / 15},{row / 3 % 5},{row},{-row},-90");
            var header = $"user,{key},aod_azimuth_deg,aoa_azimuth_deg,power_db";
            return RayCsv.Read(Scratch.Write("keys.csv", string.Join('\n', rays.Prepend(header))));
        }

        var known = ReadWith("iteration").Table;

        Assert.Equal(50, known.Count);
        Assert.Equal(3, known.ChannelAt(49).Rays.Count);
        Refusal.Expect(() => ReadWith("fold"), Scratch["keys.csv"], "'fold' looks like a second key");
        Assert.Contains("'fold' repeats its values", Assert.Single(ReadWith("fold", rows: 149).Warnings));
        Assert.Empty(ReadWith("n_refl").Warnings);
    }
}
