using System.Numerics;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Builds small files of channels, and reads them.</summary>
public abstract class ArrayChannelsTest : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static ArrayVariable Reals(string name, int[] shape, params double[] values) =>
        ArrayVariable.Of(name, new NumericArray(shape, values, Imaginary: null));

    private protected static ArrayVariable Complexes(string name, int[] shape, params Complex[] values) =>
        ArrayVariable.Of(name, NumericArray.Of(shape, values));

    /// <summary>An array whose values follow from their place in column-major order.</summary>
    private protected static ArrayVariable Filled(string name, int[] shape, Func<int, Complex> value)
    {
        var count = shape.Aggregate(1, (product, length) => product * length);
        return Complexes(name, shape, [.. Enumerable.Range(0, count).Select(value)]);
    }

    private protected static ArrayVariable CountingH(params int[] shape) => Filled("H", shape, index => new(index, 1));

    private protected static string[] Stated(ChannelFile file) => [.. file.Stated.Select(value => value.ToString())];

    private protected string Save(params ArrayVariable[] variables)
    {
        ArrayFile.Write(Scratch["channels.npz"], variables);
        return Scratch["channels.npz"];
    }

    private protected ChannelFile Read(params ArrayVariable[] variables) => ArrayChannels.Read(Save(variables), null);

    private protected static void AssertRefused(string path, params string[] phrases) =>
        Refusal.Expect(() => ArrayChannels.Read(path, null), path, phrases);
}
