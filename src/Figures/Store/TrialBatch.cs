using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ThzRepro.Figures;

/// <summary>A folder of finished trials that all have the same points, and come from the same code.</summary>
/// <remarks>
/// Each process appends to a file of its own, so runs need no lock, even on a cluster's file system. After its
/// signature, a file is a row of records. A record has the trial's number (int32), a value and a weight for each point
/// (float64), and 8 bytes of SHA-256 over the folder's name and all of that. A record that is cut short, damaged or
/// from another batch fails its hash, and its trial is computed again.
/// </remarks>
internal sealed class TrialBatch : IDisposable
{
    public const string Extension = ".trials";

    private const int HashBytes = 8;
    private const int SampleBytes = 2 * sizeof(double);
    private const int MostOpenFiles = 128;
    private const double SecondsBetweenFlushes = 10;

    private readonly byte[] key;
    private readonly int points;
    private readonly Place?[] places;
    private readonly List<(string Path, long Stamp)> files = [];
    private readonly List<string> unreadableFiles = [];
    private readonly Dictionary<int, SafeFileHandle> openFiles = [];
    private readonly Stopwatch sinceFlush = Stopwatch.StartNew();
    private FileStream? ownFile;
    private int ownRecords;

    /// <summary>A batch of which only the trials below <paramref name="trials"/> matter. It starts empty.</summary>
    public TrialBatch(string folder, int points, int trials)
    {
        Folder = folder;
        key = Encoding.UTF8.GetBytes(Path.GetFileName(folder));
        this.points = points;
        places = new Place?[trials];
    }

    public string Folder { get; }

    /// <summary>The number of records that were cut short or damaged.</summary>
    public int DamagedRecords { get; private set; }

    /// <summary>The files that were passed over, because they do not start with our signature.</summary>
    public IReadOnlyList<string> UnreadableFiles => unreadableFiles;

    private static ReadOnlySpan<byte> Signature => "ThzRepro trials 1\n"u8;

    private int RecordBytes => sizeof(int) + points * SampleBytes + HashBytes;

    /// <summary>Takes up the trials that are already in the folder. Of two copies, the later one counts.</summary>
    public void Load()
    {
        if (!Directory.Exists(Folder))
            return;
        foreach (var path in InputFile.ListFolder(Folder).OrderBy(RunStamp.Of))
        {
            if (path.EndsWith(Extension, StringComparison.Ordinal))
                LoadFile(path);
        }
    }

    public bool Has(int trial) => places[trial] is not null;

    /// <summary>The file of a trial that the batch has, with its <see cref="RunStamp"/>.</summary>
    public (string Path, long Stamp) FileOf(int trial) => files[places[trial]!.Value.File];

    /// <summary>Adds a trial. It has left this process when the call returns, so a kill cannot lose it.</summary>
    public void Add(int trial, IReadOnlyList<Sample> samples, long stamp = 0)
    {
        ownFile ??= CreateOwnFile(stamp);
        var record = new byte[RecordBytes];
        BinaryPrimitives.WriteInt32LittleEndian(record, trial);
        foreach (var (point, sample) in samples.Index())
        {
            var field = record.AsSpan(sizeof(int) + point * SampleBytes);
            BinaryPrimitives.WriteDoubleLittleEndian(field, sample.Value);
            BinaryPrimitives.WriteDoubleLittleEndian(field[sizeof(double)..], sample.Weight);
        }

        HashOf(record).CopyTo(record.AsSpan(^HashBytes));
        ownFile.Write(record);
        places[trial] = new Place(files.Count - 1, ownRecords++);

        // A power cut would lose what the system still holds in memory.
        if (sinceFlush.Elapsed.TotalSeconds > SecondsBetweenFlushes)
        {
            ownFile.Flush(flushToDisk: true);
            sinceFlush.Restart();
        }
    }

    /// <summary>The samples of a trial that the batch has.</summary>
    public Sample[] Read(int trial)
    {
        var place = places[trial] ?? throw new InvalidOperationException($"Trial {trial} is not in {Folder}.");
        var record = new byte[RecordBytes];
        var offset = Signature.Length + (long)place.Record * RecordBytes;
        if (RandomAccess.Read(Open(place.File), record, offset) < RecordBytes || !IsSound(record))
            throw new IOException($"{FileOf(trial).Path} changed while it was being read. Run the command again.");

        var samples = new Sample[points];
        for (var point = 0; point < points; point++)
        {
            var field = record.AsSpan(sizeof(int) + point * SampleBytes);
            var value = BinaryPrimitives.ReadDoubleLittleEndian(field);
            var weight = BinaryPrimitives.ReadDoubleLittleEndian(field[sizeof(double)..]);
            samples[point] = new Sample(value, weight);
        }

        return samples;
    }

    public void Dispose()
    {
        ownFile?.Dispose();
        foreach (var handle in openFiles.Values)
            handle.Dispose();
    }

    private FileStream CreateOwnFile(long stamp)
    {
        Directory.CreateDirectory(Folder);
        var path = Path.Combine(Folder, RunStamp.NewName(stamp, Extension));
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        files.Add((path, stamp));
        stream.Write(Signature);
        return stream;
    }

    // A run of thousands of shards has more files than a process may keep open.
    private SafeFileHandle Open(int file)
    {
        if (openFiles.TryGetValue(file, out var handle))
            return handle;
        if (openFiles.Count == MostOpenFiles && openFiles.Remove(openFiles.Keys.Last(), out var spare))
            spare.Dispose();

        openFiles[file] = File.OpenHandle(files[file].Path, share: FileShare.ReadWrite);
        return openFiles[file];
    }

    private void LoadFile(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var start = new byte[Signature.Length];
        var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);

        // A file that ends inside its signature was only just begun.
        if (!Signature.StartsWith(start.AsSpan(0, length)))
        {
            unreadableFiles.Add(path);
            return;
        }

        files.Add((path, RunStamp.Of(path)));
        var record = new byte[RecordBytes];
        for (var index = 0; ; index++)
        {
            length = stream.ReadAtLeast(record, RecordBytes, throwOnEndOfStream: false);
            if (length == 0)
                return;

            var trial = BinaryPrimitives.ReadInt32LittleEndian(record);
            if (length < RecordBytes || !IsSound(record))
                DamagedRecords++;
            else if (trial >= 0 && trial < places.Length)
                places[trial] = new Place(files.Count - 1, index);
        }
    }

    private byte[] HashOf(byte[] record) => SHA256.HashData([.. key, .. record.AsSpan(..^HashBytes)])[..HashBytes];

    private bool IsSound(byte[] record) => record.AsSpan(^HashBytes).SequenceEqual(HashOf(record));

    /// <summary>Where a trial lies: the index of its file, and of its record in that file.</summary>
    private readonly record struct Place(int File, int Record);
}
