using ThzRepro.Figures;
using static ThzRepro.Tests.SampleArrays;

namespace ThzRepro.Tests;

public sealed class MatStructTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith(Need.Octave)]
    public void Fields_of_a_struct_from_Octave_are_read_past_fields_of_every_other_kind()
    {
        RunOctave(
            scratch,
            """
            data.note = 'text'; data.list = {1, 'a'}; data.none = []; data.thin = speye(3); data.Y = Y;
            data.bare = struct(); data.inner.X = X; many(2).Y = Y;
            save('-v6', 'plain.mat', 'data', 'many', 'X');
            save('-v7', 'packed.mat', 'data', 'many', 'X');
            """
        );

        foreach (var path in new[] { scratch["plain.mat"], scratch["packed.mat"] })
        {
            AssertHolds(path, "data.Y", Y);
            AssertHolds(path, "data.inner.X", X);
            AssertHolds(path, "X", X);
            AssertRefused(path, "data.note", "data.note", "text");
            Assert.Contains("data.inner.X", ArrayFile.NamesWithFields(path));
            Assert.DoesNotContain("many.Y", ArrayFile.NamesWithFields(path));
        }
    }

    [FactWith(Need.Python)]
    public void Damage_never_changes_a_field_of_a_compressed_struct()
    {
        var path = SaveWithSciPy(compressed: true);
        AssertHolds(path, "data.Y", Y);
        DamagedFiles.Check(path, () => AssertUnchangedOrAbsent(path, "data.Y"));
    }

    [FactWith(Need.Python)]
    public void A_damaged_struct_is_read_or_refused()
    {
        var path = SaveWithSciPy(compressed: false);
        AssertHolds(path, "data.inner.X", X);
        DamagedFiles.Check(path, ReadLastField);

        void ReadLastField()
        {
            var fields = ArrayFile.NamesWithFields(path).Skip(1);
            ArrayFile.Read(path, [.. fields.TakeLast(1)]);
        }
    }

    private string SaveWithSciPy(bool compressed)
    {
        const string Contents = "dict(data=dict(Y=Y, note='text', inner=dict(X=X)))";
        var save = $"import scipy.io; scipy.io.savemat('a.mat', {Contents}, do_compression={compressed})";
        RunPython(scratch, save);
        return scratch["a.mat"];
    }
}
