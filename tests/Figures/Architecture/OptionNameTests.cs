using System.Text.RegularExpressions;

namespace ThzRepro.Tests;

public sealed class OptionNameTests
{
    [Fact]
    public void The_tool_reads_each_option_by_the_name_and_the_kind_that_the_parser_declares()
    {
        var declared = OptionsIn("src/Cli/Options.cs", "src/Cli/Commands.cs");

        Assert.Contains("Text --seed", declared);
        Assert.Equal(declared, OptionsIn("src/Figures/Tool/ToolArguments.cs"));
    }

    private static List<string> OptionsIn(params string[] files)
    {
        var code = string.Concat(files.Select(file => File.ReadAllText(Checkout.At(file))));
        var calls = Regex.Matches(code, """(Text|Flag|Repeated)\(\s*"(--[a-z-]+)""");
        return [.. calls.Select(call => $"{call.Groups[1]} {call.Groups[2]}").Distinct().Order()];
    }
}
