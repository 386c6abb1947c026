using System.Security.Cryptography;
using System.Text;

namespace ThzRepro;

/// <summary>A source of the molecular absorption coefficient k: the built-in table, or a line list. Sources compare by their data.</summary>
public sealed record Absorption
{
    private readonly Func<Atmosphere, Func<double, double>> spectrum;

    /// <summary>A source with this hash of its data, which gives k in 1/m for an atmosphere and a frequency in Hz.</summary>
    internal Absorption(string hash, Func<Atmosphere, Func<double, double>> spectrum) => (Hash, this.spectrum) = (hash, spectrum);

    /// <summary>The table computed from HITRAN. It covers 0.1 to 10 THz at 1 atm, 273 to 313 K and 0 to 4 % water.</summary>
    public static Absorption BuiltIn { get; } = ReadTable();

    internal string Hash { get; }

    /// <summary>k in 1/m, for power: a path of length d passes e^(−k d).</summary>
    public double PerMeter(Frequency frequency, Atmosphere air) => spectrum(air)(frequency.Hertz);

    /// <inheritdoc/>
    public bool Equals(Absorption? other) => Hash == other?.Hash;

    /// <inheritdoc/>
    public override int GetHashCode() => Hash.GetHashCode(StringComparison.Ordinal);

    internal static Absorption FromLines(IReadOnlyList<SpectralLine> lines)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var line in lines)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(FormattableString.Invariant(
                $"{line.Molecule} {line.Wavenumber} {line.Intensity} {line.AirWidth} {line.SelfWidth} {line.LowerStateEnergy} {line.WidthExponent} {line.PressureShift}\n")));
        }

        return new(Convert.ToHexStringLower(hash.GetHashAndReset()), air => LineByLine.Spectrum(lines, air));
    }

    /// <summary>k in 1/m as a function of the frequency in Hz, with the work that depends on the air alone done once.</summary>
    internal Func<double, double> Spectrum(Atmosphere air) => spectrum(air);

#pragma warning disable RS0030 // The core's one read: a constant that is part of this assembly.
    private static Absorption ReadTable()
    {
        using var stream = typeof(Absorption).Assembly.GetManifestResourceStream("absorption-table.bin")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new(Convert.ToHexStringLower(SHA256.HashData(bytes)), new AbsorptionTable(bytes).Spectrum);
    }
#pragma warning restore RS0030
}
