using ThzRepro.Figures;
using static ThzRepro.Tests.SampleArrays;

namespace ThzRepro.Tests;

/// <summary>We read a part of each header ourselves, so these tests go through the layouts that h5py writes.</summary>
public sealed class Hdf5Tests : IDisposable
{
    private readonly Scratch scratch = new();

    private string FilePath => scratch["a.h5"];

    public void Dispose() => scratch.Dispose();

    [TheoryWith(Need.Python)]
    [InlineData("libver='earliest'")]
    [InlineData("libver='latest'")]
    [InlineData("track_order=True")]
    public void Each_array_keeps_its_own_byte_order_in_every_layout(string options)
    {
        // So many links and attributes no longer fit into a header.
        Save(
            options,
            """
            file['type'] = np.dtype('>c16')
            for n in range(12):
                file.create_dataset(f'Y{n}', data=Y.astype('<>'[n % 2] + 'c8'), fillvalue=1j, track_times=n > 5)
                file.create_dataset(f'X{n}', data=X.astype('><'[n % 2] + 'i2'), compression='gzip')
                for k in range(n): file[f'Y{n}'].attrs[f'note{k}'] = np.ones(3, '>f8')
            file.create_dataset('Y12', data=Y, dtype=file['type'])
            file['Y13'] = h5py.SoftLink('/Y1')
            file['mixed'] = np.zeros(2, [('r', '<f8'), ('i', '>f8')])
            file['spells'] = np.frombuffer(b'HEAP' + b'~' * 20, 'u1')
            """
        );

        Assert.All(Enumerable.Range(0, 14), number => AssertHolds(FilePath, $"Y{number}", Y));
        Assert.All(Enumerable.Range(0, 12), number => AssertHolds(FilePath, $"X{number}", X));
        Assert.Equal('H', ArrayFile.Read(FilePath, ["spells"])["spells"].Real[0]);
        AssertRefused(FilePath, "mixed", "not a plain array");
    }

    [TheoryWith(Need.Python)]
    [InlineData("data=X, fillvalue=1234.5", "00000000004A9340", 1)]
    [InlineData("data=X > 0", "46414C5345", 13)]
    public void A_size_of_gigabytes_in_a_new_header_is_not_believed(string dataset, string landmark, int distance)
    {
        // The high byte of the size lies shortly before the fill value, or before the name FALSE.
        Save("libver='latest'", $"file.create_dataset('X', {dataset})");
        var bytes = File.ReadAllBytes(FilePath);
        bytes[bytes.AsSpan().IndexOf(Convert.FromHexString(landmark)) - distance] = 0x70;
        File.WriteAllBytes(FilePath, bytes);

        AssertRefusedInLittleMemory(FilePath, "X", "more data than the file");
    }

    [FactWith(Need.Python)]
    public void A_link_to_another_file_is_refused_and_does_not_take_the_type_of_its_neighbour()
    {
        const string Script = """
            import os
            with h5py.File('b.h5', 'w') as other: other['Y'] = Y.astype('>c16')
            file['X'] = Y
            file['Y'] = h5py.ExternalLink(os.path.abspath('b.h5'), 'Y')
            """;
        Save("", Script);

        AssertRefused(FilePath, "Y", "a link to another file");
    }

    private void Save(string options, string script) =>
        RunPython(scratch, $"import h5py\nfile = h5py.File('a.h5', 'w', {options})\n{script}\nfile.close()");
}
