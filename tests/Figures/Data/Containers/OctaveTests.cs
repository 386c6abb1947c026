using ThzRepro.Figures;
using static ThzRepro.Tests.SampleArrays;

namespace ThzRepro.Tests;

public sealed class OctaveTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith(Need.Octave)]
    public void What_Octave_saves_is_read_or_refused_by_name()
    {
        RunOctave(
            scratch,
            """
            C = {1, {'two'}}; S = speye(3); T = 'text'; R.a = 1;
            F = single(Y); N = int8(X); E = zeros(0, 3); L = reshape(0:11999, 100, 120);
            save -v6 6.mat; save -v7 7.mat;
            save -text text.mat X; save -binary binary.mat X; save -hdf5 hdf5.mat X; save -zip zip.mat X;
            """
        );
        foreach (var path in new[] { scratch["6.mat"], scratch["7.mat"] })
        {
            AssertHolds(path, "X", X);
            AssertHolds(path, "Y", Y);
            AssertHolds(path, "F", Y);
            AssertHolds(path, "N", X);
            AssertHolds(path, "E", Counting(0, 3));
            AssertHolds(path, "L", Counting(100, 120));
            AssertRefused(path, "C", "cell");
            AssertRefused(path, "S", "sparse");
            AssertRefused(path, "T", "text");
            AssertRefused(path, "R", "struct");
        }

        AssertRefused(scratch["text.mat"], "X", "Octave's text format", "-v7");
        AssertRefused(scratch["binary.mat"], "X", "Octave's own binary format");
        AssertRefused(scratch["hdf5.mat"], "X", "HDF5");
        AssertRefused(scratch["zip.mat"], "X", "gzip");
    }

    [FactWith(Need.Octave)]
    public void Octave_reads_what_we_write()
    {
        ArrayFile.Write(scratch["a.mat"], [ArrayVariable.Of("Y", Y), ArrayVariable.Of("a_longer_name", X)]);

        var output = RunOctave(
            scratch,
            """
            a = load('a.mat');
            printf('%d %d', isequal(a.Y, Y), isequal(a.a_longer_name, X));
            """
        );

        Assert.Equal("1 1", output);
    }
}
