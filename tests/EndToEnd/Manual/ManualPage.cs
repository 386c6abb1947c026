using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

/// <summary>The README, or a page of the docs.</summary>
internal sealed record ManualPage(string File)
{
    public static IEnumerable<ManualPage> All => [new("README.md"), .. Directory.GetFiles(Checkout.At("docs"), "*.md").Order().Select(path => new ManualPage("docs/" + Path.GetFileName(path)))];

    public string Text => System.IO.File.ReadAllText(Checkout.At(File));

    public IEnumerable<(string Language, string Code)> Blocks =>
        Regex.Matches(Text, @"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline).Select(block => (block.Groups[1].Value, block.Groups[2].Value));

    /// <summary>The lines of its shell blocks, without comments.</summary>
    public IEnumerable<string> Commands =>
        Blocks.Where(block => block.Language == "sh").SelectMany(block => block.Code.Split('\n')).Select(line => line.Split(" #")[0].Trim()).Where(line => line != "");
}
