using System.IO.Compression;
using System.Text;
using ThzRepro.Figures;
using static ThzRepro.Tests.SampleArrays;

namespace ThzRepro.Tests;

public sealed class ArrayFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Formats { get; } = ["a.npz", "a.mat"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void What_is_written_is_read_back_whatever_the_file_is_then_called(string name)
    {
        (string Name, NumericArray Array)[] arrays =
        [
            ("Y", Y),
            ("empty", Complex(Counting(0, 3))),
            ("long_enough_to_grow", Complex(Counting(300, 70))),
            ("odd", new([2, 2], [double.NaN, double.NegativeInfinity, double.Epsilon, double.MaxValue], null)),
        ];
        var variables = Array.ConvertAll(arrays, named => ArrayVariable.Of(named.Name, named.Array));
        var renamed = scratch["renamed"];

        ArrayFile.Write(scratch[name], variables);
        File.Move(scratch[name], renamed);

        Assert.Equal(arrays.Select(named => named.Name), ArrayFile.Names(renamed));
        Assert.All(arrays, named => AssertHolds(renamed, named.Name, named.Array));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Chunks_are_produced_once_and_give_the_bytes_of_the_whole(string name)
    {
        var passes = 0;
        var array = new NumericArray([2, 2], Real: [1, 2, 3, 4], Imaginary: [5, 0, 0, 6]);
        var whole = File.ReadAllBytes(Write(name, array));

        ArrayFile.Write(scratch[name], [new("Y", [2, 2], IsComplex: true, Chunks)]);

        Assert.Equal(whole, File.ReadAllBytes(scratch[name]));
        Assert.Equal(1, passes);

        IEnumerable<NumericArray> Chunks()
        {
            passes++;
            yield return new([1], [1], [5]);
            yield return new([2], [2, 3], null);
            yield return new([1], [4], [6]);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Writing_does_not_gather_the_chunks(string name)
    {
        var chunk = Complex(Counting(1000));
        var variable = new ArrayVariable("H", [1000, 500], IsComplex: true, () => Enumerable.Repeat(chunk, 500));

        var allocated = DamagedFiles.Allocation(() => ArrayFile.Write(scratch[name], [variable]));

        var fileBytes = new FileInfo(scratch[name]).Length;
        Assert.InRange(allocated, 0, fileBytes / 8);
    }

    [Theory]
    [InlineData("a.npz", 23)]
    [InlineData("a.mat", 25)]
    public void Chunks_that_do_not_fill_the_shape_leave_no_file(string name, int count)
    {
        var variable = new ArrayVariable("X", [count], IsComplex: false, () => [X]);

        Assert.Throws<InvalidOperationException>(() => ArrayFile.Write(scratch[name], [variable]));
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void The_files_carry_no_time_stamp()
    {
        using var archive = ZipFile.OpenRead(Write("a.npz", Y));
        Assert.Equal(new DateTime(1980, 1, 1), archive.Entries.Single().LastWriteTime.DateTime);

        var mat = File.ReadAllBytes(Write("a.mat", Y));
        var description = Encoding.ASCII.GetString(mat[..116]).TrimEnd();
        Assert.Equal("MATLAB 5.0 MAT-file, written by ThzRepro", description);
    }

    [Fact]
    public void What_cannot_be_written_is_refused_before_any_work()
    {
        ArrayVariable[] huge =
        [
            new("H", [128, 128, 8192], IsComplex: true, () => throw new InvalidOperationException()),
        ];
        var justFitting = huge[0] with { Shape = [128, 128, 8191] };

        ArrayFile.CheckWritable(scratch["a.npz"], huge);
        ArrayFile.CheckWritable(scratch["a.MAT"], [justFitting]);
        Refusal.Expect(() => ArrayFile.CheckWritable(scratch["a.mat"], huge), scratch["a.mat"], "2 GiB", ".npz");
        Refusal.Expect(() => ArrayFile.Write(scratch["a.csv"], huge), scratch["a.csv"], ".npz", ".mat");
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("1,2,3\n", "neither")]
    [InlineData("MATLAB 5.0", "truncated")]
    public void Another_kind_of_file_is_refused(string text, string cause) =>
        AssertRefused(scratch.Write("a.mat", text), "Y", cause);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_truncated_file_is_refused(string name)
    {
        var path = Write(name, Y);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^9]);
        AssertRefused(path, "Y", "truncated");
    }

    [Theory]
    [InlineData("(9000, 9000)", "ends too soon")]
    [InlineData("(4294967296, 4294967296)", "limit is 100000000 elements")]
    [InlineData("(1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1)", "33 dimensions")]
    public void A_small_npz_file_that_claims_a_huge_array_costs_no_memory(string shape, string cause)
    {
        var path = WriteNpzThatClaims(shape);
        AssertRefusedInLittleMemory(path, "Y", cause);
    }

    [Fact]
    public void A_small_mat_file_that_claims_a_huge_array_costs_no_memory()
    {
        var path = WriteBigEndianMat(rows: 9000, columns: 9000);
        AssertRefusedInLittleMemory(path, "X", "ends too soon");
    }

    [Fact]
    public void A_big_endian_file_with_doubles_stored_as_short_integers_is_read()
    {
        var path = WriteBigEndianMat(rows: 1, columns: 2);
        AssertHolds(path, "X", new([1, 2], Real: [258, -2], Imaginary: null));
    }

    [Fact]
    public void A_damaged_npz_file_never_gives_other_numbers()
    {
        var path = Write("a.npz", Y);
        DamagedFiles.Check(path, () => AssertUnchangedOrAbsent(path), cases: 1000);
    }

    [Fact]
    public void A_damaged_mat_file_is_read_or_refused()
    {
        var path = Write("a.mat", Complex(Counting(2, 2)));
        DamagedFiles.Check(path, () => AssertConsistent(path), cases: 1000);
    }

    private string Write(string name, NumericArray array)
    {
        ArrayFile.Write(scratch[name], [ArrayVariable.Of("Y", array)]);
        return scratch[name];
    }

    private string WriteNpzThatClaims(string shape)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '<c16', 'fortran_order': False, 'shape': {shape}}}");
        byte[] signatureAndVersion = [0x93, .. "NUMPY"u8, 1, 0];
        byte[] headerLength = [(byte)header.Length, 0];
        var data = new byte[100_000];

        using var archive = ZipFile.Open(scratch["a.npz"], ZipArchiveMode.Create);
        using var entry = archive.CreateEntry("Y.npy").Open();
        entry.Write([.. signatureAndVersion, .. headerLength, .. header, .. data]);
        return scratch["a.npz"];
    }

    // None of the programs that the tests use can write a big-endian file, so we spell out its bytes.
    private string WriteBigEndianMat(int rows, int columns)
    {
        const string MatrixTag = "0000000e 00000038";
        const string Flags = "00000006 00000008 00000006 00000000";
        const string NameInSmallElement = "00010001 58000000";
        var dimensions = $"00000005 00000008 {rows:x8} {columns:x8}";
        var twoShortIntegers = $"00000003 {2 * rows * columns:x8} 0102fffe 00000000";
        var hex = MatrixTag + Flags + dimensions + NameInSmallElement + twoShortIntegers;

        byte[] header = [.. Encoding.ASCII.GetBytes("MATLAB".PadRight(124)), 1, 0, .. "MI"u8];
        var matrix = Convert.FromHexString(hex.Replace(" ", ""));
        File.WriteAllBytes(scratch["a.mat"], [.. header, .. matrix]);
        return scratch["a.mat"];
    }
}
