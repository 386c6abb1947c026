using ThzRepro.Figures;
using static ThzRepro.Tests.SampleArrays;

namespace ThzRepro.Tests;

public sealed class Mat73Tests : IDisposable
{
    private const int UserBlockBytes = 512;

    private readonly Scratch scratch = new();

    private string FilePath => scratch["a.mat"];

    public void Dispose() => scratch.Dispose();

    [FactWith(Need.Python)]
    public void Every_type_and_storage_is_read()
    {
        Save(
            """
            put('Y', pairs('<f8'))
            put('Y_single', pairs('<f4'), 'single')
            put('Y_big', pairs('>f8'))
            put('Y_chunked', pairs('<f8'), compression='gzip', chunks=(3, 2, 2), shuffle=True, fletcher32=True)
            put('X', X.T)
            put('X_big', X.T.astype('>i2'), 'int16')
            put('X_bytes', X.T.astype('u1'), 'uint8')
            put('E', np.array([0, 3], 'u8')).attrs['MATLAB_empty'] = np.uint8(1)
            """
        );
        Assert.All(["Y", "Y_single", "Y_big", "Y_chunked"], name => AssertHolds(FilePath, name, Y));
        Assert.All(["X", "X_big", "X_bytes"], name => AssertHolds(FilePath, name, X));
        AssertHolds(FilePath, "E", Counting(0, 3));
    }

    [FactWith(Need.Python)]
    public void A_large_variable_in_tall_chunks_is_read()
    {
        Save("put('X', np.arange(300_000.).reshape(500, 600), compression='gzip', chunks=(500, 7))");
        AssertHolds(FilePath, "X", Counting(600, 500));
    }

    [FactWith(Need.Python)]
    public void What_is_not_numbers_or_is_too_large_is_ignored_unless_it_is_wanted()
    {
        Save(
            """
            put('Y', pairs('<f8'))
            put('T', np.array([[104], [105]], 'u2'), 'char')
            put('O', np.ones((1, 6), 'u4'), 'datetime')
            put('C', np.array([[put('#refs#/a', X).ref]], h5py.ref_dtype), 'cell')
            file.create_group('R').attrs['MATLAB_class'] = np.bytes_('struct')
            file.create_group('S').attrs.update(MATLAB_class=np.bytes_('double'), MATLAB_sparse=np.uint64(3))
            put('huge', None, shape=(99999, 99999), dtype='f8', chunks=(9, 9))
            put('hollow', None, shape=(9000, 9000), dtype='f8', chunks=(9, 9))
            """
        );
        Assert.Equal(["C", "O", "R", "S", "T", "Y", "hollow", "huge"], ArrayFile.Names(FilePath));
        AssertHolds(FilePath, "Y", Y);
        AssertRefused(FilePath, "T", "text");
        AssertRefused(FilePath, "O", "object");
        AssertRefused(FilePath, "C", "cell");
        AssertRefused(FilePath, "R", "struct");
        AssertRefused(FilePath, "S", "sparse");
        AssertRefused(FilePath, "huge", "limit");
        AssertRefusedInLittleMemory(FilePath, "hollow", "more data than the file");
    }

    [FactWith(Need.Python)]
    public void A_truncated_file_or_a_wrong_checksum_is_refused()
    {
        var chunkInHex = Save(
            """
            dataset = put('Y', pairs('<f8'), compression='gzip')
            filters, chunk = dataset.id.read_direct_chunk((0, 0, 0))
            print(chunk.hex())
            """
        );
        var chunk = Convert.FromHexString(chunkInHex);
        var bytes = File.ReadAllBytes(FilePath);
        File.WriteAllBytes(FilePath, bytes[..^1]);
        AssertRefused(FilePath, "Y", "truncated");

        var lastByteOfChunk = bytes.AsSpan().IndexOf(chunk) + chunk.Length - 1;
        bytes[lastByteOfChunk] ^= 1;
        File.WriteAllBytes(FilePath, bytes);
        AssertRefused(FilePath, "Y", "corrupt");
    }

    [FactWith(Need.Python)]
    public void A_damaged_file_is_read_or_refused()
    {
        Save("put('Y', pairs('<f8'), compression='gzip'); put('X', X.T)");
        DamagedFiles.Check(FilePath, () => AssertConsistent(FilePath));
    }

    [FactWith(Need.Python)]
    public void No_length_field_that_grows_to_gigabytes_is_believed()
    {
        Save("put('Y', pairs('<f8'), compression='gzip'); put('X', X.T, fillvalue=1.5)");
        var original = File.ReadAllBytes(FilePath);

        for (var at = UserBlockBytes; at < original.Length; at++)
        {
            // In so small a file, the upper bytes of a length are zeros that closely follow a byte that is not zero.
            var followsData = original.AsSpan(at - 7, 7).ContainsAnyExcept((byte)0);
            if (original[at] != 0 || !followsData)
                continue;

            File.WriteAllBytes(FilePath, [.. original[..at], 0x70, .. original[(at + 1)..]]);
            Exception error = null;
            void TryToRead() => error = Record.Exception(() => AssertConsistent(FilePath));

            var allocated = DamagedFiles.Allocation(TryToRead);

            Assert.True(error is null or BadInputException, $"Byte {at} gave {error}");
            Assert.True(allocated < DamagedFiles.SmallAllocation, $"Byte {at} took {allocated} bytes.");
        }
    }

    [FactWith(Need.Python)]
    public void Fields_of_a_struct_are_read_but_not_those_of_an_array_of_structs()
    {
        Save(
            """
            put('data/Y', pairs('<f8'), compression='gzip')
            put('data/inner/X', X.T)
            file.create_dataset('many/Y', data=np.array([[put('#refs#/a', X).ref] * 2], h5py.ref_dtype))
            for name in ['data', 'data/inner', 'many']: file[name].attrs['MATLAB_class'] = np.bytes_('struct')
            """
        );
        Assert.Equal(["data", "data.Y", "data.inner", "data.inner.X", "many"], ArrayFile.NamesWithFields(FilePath));
        AssertHolds(FilePath, "data.Y", Y);
        AssertHolds(FilePath, "data.inner.X", X);
        DamagedFiles.Check(FilePath, () => ArrayFile.Read(FilePath, ["data.Y", "data.inner.X"]));
    }

    [FactWith(Need.Python)]
    public void A_struct_that_holds_itself_is_opened_only_a_few_times()
    {
        Save("put('data/X', X.T); file['data/again'] = file['data']");
        var depths = ArrayFile.NamesWithFields(FilePath).Select(name => name.Count(letter => letter == '.'));
        Assert.Equal(ArrayFile.MaxStructDepth, depths.Max());
    }

    // As in MATLAB's files, there is a user block with the MAT header, the axes are reversed, and each variable has
    // a class.
    private string Save(string script) =>
        RunPython(
            scratch,
            $"""
            import h5py
            file = h5py.File('a.mat', 'w', userblock_size=512)
            def put(name, data, kind='double', **options):
                dataset = file.create_dataset(name, data=data, **options)
                dataset.attrs['MATLAB_class'] = np.bytes_(kind)
                return dataset
            def pairs(part):
                return np.rec.fromarrays([Y.real.T, Y.imag.T], dtype=[('real', part), ('imag', part)])
            {script}
            file.close()
            with open('a.mat', 'r+b') as raw: raw.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\0\2IM')
            """
        );
}
