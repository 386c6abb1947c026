using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using ThzRepro.Figures;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace ThzRepro.Tests;

public class LayerTests
{
    private const string TopFolder = ".";
    private const string TypeDeclaration =
        @"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w*)";

    [Theory]
    [InlineData(
        typeof(Scenario),
        "Pure",
        "Numerics Randomness Propagation Options Channels Training Estimation Transceivers Trials"
    )]
    [InlineData(
        typeof(Figure),
        "Figures",
        "Files Data Workers Planning Specs Results Plots Store Runs Claims Reports Exports Commands Serving Tool ."
    )]
    public void Each_folder_uses_only_those_before_it(System.Type inAssembly, string project, string order)
    {
        var architecture = new ArchLoader().LoadAssembly(inAssembly.Assembly).Build();
        var ownTypes = architecture.Types.Where(type => type.Namespace.FullName == inAssembly.Namespace).ToList();

        List<IType> TypesIn(string folder)
        {
            var names = NamesDeclaredIn(project, folder);
            return ownTypes.FindAll(type => names.Contains(OutermostName(type)));
        }

        var layers = order.Split(' ').Select(TypesIn).ToList();

        Assert.Empty(ownTypes.Except(layers.SelectMany(layer => layer)));
        for (var layer = 0; layer < layers.Count - 1; layer++)
        {
            var later = layers.Skip(layer + 1).SelectMany(types => types).ToList();
            Types().That().Are(layers[layer]).Should().NotDependOnAny(later).Check(architecture);
        }
    }

    [Theory]
    [InlineData("Pure")]
    [InlineData("Figures", "Pure")]
    [InlineData("Cli", "Figures")]
    [InlineData("Build.Tasks", "Cli")]
    public void Projects_depend_one_way(string project, params string[] expected)
    {
        var text = File.ReadAllText(Checkout.At($"src/{project}/{project}.csproj"));

        var references = Regex.Matches(text, @"ProjectReference Include=""\.\./([\w.]+)/");

        Assert.Equal(expected, references.Select(match => match.Groups[1].Value));
    }

    // A project has one namespace, so only the source tells which folder a type is in.
    private static HashSet<string> NamesDeclaredIn(string project, string folder)
    {
        var depth = folder == TopFolder ? SearchOption.TopDirectoryOnly : SearchOption.AllDirectories;
        var sources = Directory
            .GetFiles(Checkout.At($"src/{project}/{folder}"), "*.cs", depth)
            .Select(File.ReadAllText);
        var declarations = sources.SelectMany(text => Regex.Matches(text, TypeDeclaration, RegexOptions.Multiline));
        return [.. declarations.Select(match => match.Groups[1].Value)];
    }

    // A nested type is named Outer+Inner, and a generic one Name`1.
    private static string OutermostName(IType type) => type.FullName.Split('+', '`')[0].Split('.')[^1];
}
