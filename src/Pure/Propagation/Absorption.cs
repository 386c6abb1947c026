using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using static ThzRepro.AbsorptionData;

namespace ThzRepro;

/// <summary>
/// A source of the molecular absorption coefficient k: the built-in table, ITU-R P.676, or a line list. Two
/// sources are equal if their data are.
/// </summary>
public sealed record Absorption
{
    private readonly Func<Atmosphere, Func<double, double>> spectrum;

    /// <param name="hash">The hash of the source's data.</param>
    /// <param name="spectrum">For a given air, k in 1/m as a function of the frequency in Hz.</param>
    internal Absorption(string hash, Func<Atmosphere, Func<double, double>> spectrum)
    {
        Hash = hash;
        this.spectrum = spectrum;
    }

    /// <summary>
    /// The table computed from HITRAN. It covers 0.1 to 10 THz at 1 atm, 273 to 313 K and 0 to 4 % water.
    /// </summary>
    public static Absorption BuiltIn { get; } = ReadTable();

    /// <summary>
    /// Recommendation ITU-R P.676-13, Annex 1, for 1 GHz to 1 THz. Unlike the table, it has the water-vapour continuum.
    /// </summary>
    public static Absorption ItuP676 { get; } = new(P676.Name, air => new P676(air).PerMeter);

    internal string Hash { get; }

    /// <summary>k in 1/m. A path of length d passes the share e^(−k d) of the power.</summary>
    /// <exception cref="BadInputException">This source does not cover the frequency or the air.</exception>
    public double PerMeter(Frequency frequency, Atmosphere air) => Spectrum(air)(frequency.Hertz);

    /// <inheritdoc/>
    public bool Equals(Absorption? other) => Hash == other?.Hash;

    /// <inheritdoc/>
    public override int GetHashCode() => Hash.GetHashCode(StringComparison.Ordinal);

    internal static Absorption FromLines(IReadOnlyList<SpectralLine> lines)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var line in lines)
            hash.AppendData(Encoding.UTF8.GetBytes(TextToHash(line)));

        return new(Convert.ToHexStringLower(hash.GetHashAndReset()), air => LineByLine.Spectrum(lines, air));
    }

    /// <summary>
    /// k in 1/m as a function of the frequency in Hz. The work that depends only on the air is done once, so use this
    /// for many frequencies.
    /// </summary>
    internal Func<double, double> Spectrum(Atmosphere air) => spectrum(air);

    // Manifests record the hash, so this text must never change.
    private static string TextToHash(SpectralLine line) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{line.Molecule} {line.Wavenumber} {line.Intensity} {line.AirWidth} {line.SelfWidth} "
                + $"{line.LowerStateEnergy} {line.WidthExponent} {line.PressureShift}\n"
        );

#pragma warning disable RS0030 // This is the core's only read. The table is a constant that is part of this assembly.
    private static Absorption ReadTable()
    {
        using var stream = typeof(Absorption).Assembly.GetManifestResourceStream("absorption-table.bin")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        return new(hash, new AbsorptionTable(bytes).Spectrum);
    }
#pragma warning restore RS0030
}
