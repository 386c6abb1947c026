using FsCheck;
using FsCheck.Fluent;

namespace ThzRepro.Tests;

/// <summary>The property that every parser has: a damaged file is read or refused by name, promptly and in little memory.</summary>
internal static class Mutations
{
    public const long SmallAllocation = 8 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private enum Change
    {
        Replace,
        Insert,
        Delete,
        Truncate,
    }

    /// <summary>Overwrites the file at <paramref name="path"/> with damaged copies of itself, and calls <paramref name="read"/> on each.</summary>
    public static void Check(string path, Action read, long maxAllocation = SmallAllocation, int cases = 300)
    {
        read();
        var original = File.ReadAllBytes(path);
        var edit =
            from change in Gen.Frequency((8, Gen.Constant(Change.Replace)), (3, Gen.Elements(Change.Insert, Change.Delete, Change.Truncate)))
            from position in Gen.Choose(0, original.Length - 1)
            from value in Gen.OneOf(Gen.Choose(0, 255), Gen.Elements(0, 1, 0x7f, 0x80, 0xff), Gen.Elements("\n\t\",;.-#9E ".Select(mark => (int)mark)))
            select (change, position, (byte)value);
        var edits = Gen.Choose(1, 3).SelectMany(count => edit.ArrayOf(count)).ToArbitrary();

        Prop.ForAll(edits, some =>
        {
            File.WriteAllBytes(path, some.Aggregate(original, Apply));
            var attempt = Task.Factory.StartNew(() => Allocation(() => ReadOrRefuse(path, read)), TaskCreationOptions.LongRunning);
            Assert.InRange(attempt.WaitAsync(Patience).GetAwaiter().GetResult(), 0, maxAllocation);
        }).Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(2021, 1).WithQuietOnSuccess(true));
    }

    public static long Allocation(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void ReadOrRefuse(string path, Action read)
    {
        try
        {
            read();
        }
        catch (BadInputException error)
        {
            Assert.StartsWith(Path.ChangeExtension(path, null), error.Message);
        }
    }

    private static byte[] Apply(byte[] bytes, (Change Change, int Position, byte Value) edit) => edit switch
    {
        (_, var at, _) when at >= bytes.Length => bytes,
        (Change.Replace, var at, var value) => [.. bytes[..at], value, .. bytes[(at + 1)..]],
        (Change.Insert, var at, var value) => [.. bytes[..at], value, .. bytes[at..]],
        (Change.Delete, var at, _) => [.. bytes[..at], .. bytes[(at + 1)..]],
        (_, var at, _) => bytes[..at],
    };
}
