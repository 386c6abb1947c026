using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ThzRepro.Figures;

/// <summary>
/// The finished trials of one experiment, seed and code. Resuming, adding trials, redrawing, shards and merging all go through it.
/// </summary>
/// <remarks>
/// Each process appends to a file of its own, so runs need no lock, on a cluster's file system either. After the signature a file is a row of
/// records: the trial's number (int32), a value and a weight for each point (float64), and 8 bytes of SHA-256 over the store's key and all that.
/// A record that is cut short, damaged or from another store fails its hash, and is simply computed again.
/// </remarks>
internal sealed class TrialStore : IDisposable
{
    private const string Extension = ".trials";
    private const int HashBytes = 8;

    private readonly string folder;
    private readonly byte[] key;
    private readonly int points;
    private readonly List<string> files = [];
    private readonly Stopwatch sinceSync = Stopwatch.StartNew();

    // For each trial: its file's index plus one, or 0 if it is missing; and its record's index there.
    private readonly (int File, int Record)[] places;

    private FileStream? own;
    private int ownRecords;

    /// <summary>Opens a store, of which only the trials below <paramref name="trials"/> matter now.</summary>
    public TrialStore(string figureFolder, string key, int points, int trials)
    {
        (folder, this.key, this.points, places) = (Path.Combine(figureFolder, key), Encoding.UTF8.GetBytes(key), points, new (int, int)[trials]);
        foreach (var path in Directory.Exists(folder) ? InputFile.ListFolder(folder) : [])
        {
            if (path.EndsWith(Extension, StringComparison.Ordinal))
                Index(path);
        }
    }

    /// <summary>The number of records that were cut short or damaged.</summary>
    public int Damaged { get; private set; }

    private static ReadOnlySpan<byte> Signature => "ThzRepro trials 1\n"u8;

    private int RecordBytes => sizeof(int) + 2 * sizeof(double) * points + HashBytes;

    /// <summary>The folder of all of a figure's stores.</summary>
    public static string FolderOf(string outFolder, string figure) => Path.Combine(outFolder, "trials", figure);

    /// <summary>The key of an experiment's trials. Titles, labels and the number of trials have no part in it.</summary>
    public static string KeyOf(Experiment experiment) =>
        Identity.Hash(FormattableString.Invariant($"{Identity.Version} {Identity.Code} {experiment.Seed} {experiment.Absorption.Hash} {SpecWriter.Computation(experiment).ToJsonString()}"))[..20];

    public bool Has(int trial) => places[trial].File > 0;

    /// <summary>Adds a trial. It has left this process when the call returns, so a kill cannot lose it.</summary>
    public void Add(int trial, Sample[] samples)
    {
        if (own is null)
        {
            files.Add(Path.Combine(Directory.CreateDirectory(folder).FullName, Guid.NewGuid().ToString("N") + Extension));
            own = new(files[^1], FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            own.Write(Signature);
        }

        var record = new byte[RecordBytes];
        BinaryPrimitives.WriteInt32LittleEndian(record, trial);
        foreach (var (point, sample) in samples.Index())
        {
            BinaryPrimitives.WriteDoubleLittleEndian(record.AsSpan(4 + 16 * point), sample.Value);
            BinaryPrimitives.WriteDoubleLittleEndian(record.AsSpan(12 + 16 * point), sample.Weight);
        }

        HashOf(record).CopyTo(record.AsSpan(^HashBytes));
        own.Write(record);
        places[trial] = (files.Count, ownRecords++);

        // Against a power cut, now and then.
        if (sinceSync.Elapsed.TotalSeconds > 10)
        {
            own.Flush(flushToDisk: true);
            sinceSync.Restart();
        }
    }

    /// <summary>Reads these trials, one at a time.</summary>
    public IEnumerable<Sample[]> Read(IEnumerable<int> trials)
    {
        const int MostOpen = 128;
        var handles = new Dictionary<int, SafeFileHandle>();
        var record = new byte[RecordBytes];
        try
        {
            foreach (var (file, index) in trials.Select(trial => places[trial]))
            {
                if (handles.Count == MostOpen && !handles.ContainsKey(file) && handles.Remove(handles.Keys.Last(), out var spare))
                    spare.Dispose();
                if (!handles.TryGetValue(file, out var handle))
                    handles[file] = handle = File.OpenHandle(files[file - 1], share: FileShare.ReadWrite);
                if (RandomAccess.Read(handle, record, Signature.Length + (long)index * RecordBytes) < RecordBytes || !IsSound(record))
                    throw new IOException($"{files[file - 1]} changed while it was being read. Run the command again.");
                var samples = new Sample[points];
                for (var point = 0; point < points; point++)
                    samples[point] = new(BinaryPrimitives.ReadDoubleLittleEndian(record.AsSpan(4 + 16 * point)), BinaryPrimitives.ReadDoubleLittleEndian(record.AsSpan(12 + 16 * point)));
                yield return samples;
            }
        }
        finally
        {
            foreach (var handle in handles.Values)
                handle.Dispose();
        }
    }

    public void Dispose() => own?.Dispose();

    private byte[] HashOf(byte[] record) => SHA256.HashData([.. key, .. record.AsSpan(..^HashBytes)])[..HashBytes];

    private bool IsSound(byte[] record) => record.AsSpan(^HashBytes).SequenceEqual(HashOf(record));

    private void Index(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) { Position = Signature.Length };
        files.Add(path);
        var record = new byte[RecordBytes];
        for (int index = 0, read; (read = stream.ReadAtLeast(record, RecordBytes, throwOnEndOfStream: false)) > 0; index++)
        {
            var trial = BinaryPrimitives.ReadInt32LittleEndian(record);
            if (read < RecordBytes || !IsSound(record))
                Damaged++;
            else if ((uint)trial < places.Length)
                places[trial] = (files.Count, index);
        }
    }
}
