using ThzRepro.Figures;
using static ThzRepro.Tests.SampleArrays;

namespace ThzRepro.Tests;

public sealed class NumPyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith(Need.Python)]
    public void Every_type_and_order_that_NumPy_saves_is_read()
    {
        RunPython(
            scratch,
            """
            import zipfile
            types = 'c16 c8 f8 f4 f2 i8 i4 i2 i1 u8 u4 u2 u1'.split()
            arrays = {}
            for kind in types:
                values = Y if kind[0] == 'c' else X
                for order in 'CF':
                    arrays[kind + order + '0'] = values.astype('<' + kind, order=order)
                    arrays[kind + order + '1'] = values.astype('>' + kind, order=order)
            np.savez('plain.npz', **arrays)
            np.savez_compressed('compressed.npz', **arrays)
            zipfile.ZIP64_LIMIT = 10
            np.savez('zip64.npz', **arrays)
            np.savez('small.npz', scalar=0.25, vector=[-1, 2], flags=[True, False])
            """
        );
        foreach (var path in new[] { scratch["plain.npz"], scratch["compressed.npz"], scratch["zip64.npz"] })
        {
            var names = ArrayFile.Names(path);
            Assert.Equal(52, names.Count);
            foreach (var name in names)
            {
                var isComplex = name.StartsWith('c');
                AssertHolds(path, name, isComplex ? Y : X);
            }
        }

        AssertHolds(scratch["small.npz"], "scalar", new([], [0.25], null));
        AssertHolds(scratch["small.npz"], "vector", new([2], [-1, 2], null));
        AssertHolds(scratch["small.npz"], "flags", new([2], [1, 0], null));
    }

    [FactWith(Need.Python)]
    public void What_is_not_numbers_is_ignored_unless_it_is_wanted()
    {
        RunPython(
            scratch,
            """
            import zipfile
            others = dict(note='hello', options={'a': 1}, table=np.zeros(2, 'f8,i4'), huge=np.zeros(3_000_000))
            np.savez_compressed('a.npz', **others, Y=Y)
            with zipfile.ZipFile('other.zip', 'w') as archive: archive.writestr('a.txt', 'a')
            """
        );

        var allocated = DamagedFiles.Allocation(() => AssertHolds(scratch["a.npz"], "Y", Y));
        Assert.InRange(allocated, 0, DamagedFiles.SmallAllocation);
        AssertRefused(scratch["a.npz"], "note", "text");
        AssertRefused(scratch["a.npz"], "options", "pickled");
        AssertRefused(scratch["a.npz"], "table", "records");
        AssertRefused(scratch["other.zip"], "Y", "without NumPy arrays");
    }

    [FactWith(Need.Python)]
    public void What_SciPy_saves_is_read()
    {
        RunPython(
            scratch,
            """
            import scipy.io, scipy.sparse
            arrays = dict(note='hello', options={'a': {'b': 1}}, S=scipy.sparse.eye(3).tocsc())
            arrays.update(Y=Y, single=Y.astype('c8'), whole=X.astype('i2'), s=0.25)
            scipy.io.savemat('plain.mat', arrays)
            scipy.io.savemat('compressed.mat', arrays, do_compression=True)
            scipy.io.savemat('old.mat', {'Y': Y[:, :, 0]}, format='4')
            """
        );
        foreach (var path in new[] { scratch["plain.mat"], scratch["compressed.mat"] })
        {
            Assert.Equal(["note", "options", "S", "Y", "single", "whole", "s"], ArrayFile.Names(path));
            AssertHolds(path, "Y", Y);
            AssertHolds(path, "single", Y);
            AssertHolds(path, "whole", X);
            AssertHolds(path, "s", new([1, 1], [0.25], null));
            AssertRefused(path, "S", "sparse", "full(S)");
        }

        AssertRefused(scratch["old.mat"], "Y", "version 4", "-v7");
    }

    [FactWith(Need.Python)]
    public void NumPy_and_SciPy_read_what_we_write()
    {
        ArrayVariable[] variables =
        [
            ArrayVariable.Of("Y", Y),
            ArrayVariable.Of("X", X),
            ArrayVariable.Of("s", Counting()),
            ArrayVariable.Of("v", Counting(3)),
        ];
        ArrayFile.Write(scratch["a.npz"], variables);
        ArrayFile.Write(scratch["a.mat"], variables);
        var output = RunPython(
            scratch,
            """
            import scipy.io
            for file in np.load('a.npz'), scipy.io.loadmat('a.mat'):
                print(np.array_equal(file['Y'], Y), np.array_equal(file['X'], X), end=' ')
                print(file['X'].dtype, file['s'].shape, file['v'].shape)
            """
        );
        Assert.Equal("True True float64 () (3,)\nTrue True float64 (1, 1) (3, 1)", output);
    }

    [TheoryWith(Need.Python)]
    [InlineData("a.npz", "np.savez_compressed('a.npz', note='hello', Y=Y)")]
    [InlineData("a.mat", "import scipy.io; scipy.io.savemat('a.mat', dict(note='hello', Y=Y), do_compression=True)")]
    [Slow]
    public void A_damaged_compressed_file_never_gives_other_numbers(string name, string script)
    {
        RunPython(scratch, script);
        DamagedFiles.Check(scratch[name], () => AssertUnchangedOrAbsent(scratch[name]), cases: 1000);
    }
}
