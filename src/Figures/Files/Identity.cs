using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>What identifies this build, and the things it makes.</summary>
internal static class Identity
{
    public const string Product = "ThzRepro";

    /// <summary>The version of experiment files, manifests and stored trials.</summary>
    public const int Format = 1;

    public static string Version { get; } = typeof(Scenario).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>A hash of the sources that compute trials.</summary>
    public static string Code { get; } = typeof(Scenario).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "SourceHash").Value![..16];

    /// <summary>Changes with the code that writes and draws results.</summary>
    public static string Presentation { get; } = typeof(Identity).Module.ModuleVersionId.ToString();

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Hash(string text) => Hash(Encoding.UTF8.GetBytes(text));
}
