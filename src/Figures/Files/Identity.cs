using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>The names, versions and hashes that identify this build and the files that it makes.</summary>
internal static class Identity
{
    public const string Product = "ThzRepro";

    /// <summary>The version of experiment files, manifests and stored trials.</summary>
    public const int Format = 1;

    private const int CodeHashLength = 16;

    /// <summary>The release, such as "0.1.0".</summary>
    public static string Version { get; } = ReadVersion();

    /// <summary>A hash of the sources that compute trials.</summary>
    public static string Code { get; } = MetadataOf(Core, "SourceHash")[..CodeHashLength];

    /// <summary>Where the software is published.</summary>
    public static string Url { get; } = MetadataOf(typeof(Identity).Assembly, "ProjectUrl");

    /// <summary>A text that changes whenever the code that writes and draws results changes.</summary>
    public static string Presentation { get; } = typeof(Identity).Module.ModuleVersionId.ToString();

    private static Assembly Core => typeof(Scenario).Assembly;

    /// <summary>SHA-256 in hexadecimal digits.</summary>
    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Hash(string text) => Hash(Encoding.UTF8.GetBytes(text));

    private static string ReadVersion() =>
        Core.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    // The project files put these values into their assemblies.
    private static string MetadataOf(Assembly assembly, string key)
    {
        var metadata = assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return metadata.Single(entry => entry.Key == key).Value!;
    }
}
