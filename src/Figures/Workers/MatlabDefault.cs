using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Finds the default of an input in MATLAB's language, where it is a plain number, switch or text.</summary>
internal static class MatlabDefault
{
    private const string Literal = """
        (?<value> [-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)? | -?[Ii]nf | true | false | '[^'\n]*' | "[^"\\\n]*" )
        """;

    /// <summary>The input as a setting, or null if the code, without its comments, has no such default.</summary>
    public static OwnParameter? Of(string name, string code)
    {
        var input = Regex.Escape(name);
        var assigned = $@"{input} \s*=\s* {Literal}";

        // In the first line, as Octave allows. In a block of arguments. Or alone in a test of nargin or exist.
        string[] forms =
        [
            $@"\A\s* function \b [^(\n]* \( [^)]*? (?<![\w.]) {assigned} \s* [,)]",
            $@"^\s* arguments \b ((?!^\s*end\b)[\s\S])*? ^[ \t]* {input} \b"
                + $@"(?<checks>[^=\n.]*) =\s* {Literal} [ \t;]*$",
            $@"\b if \b [^\n;]*? \b(nargin|exist|isvariable)\b [^\n;]*? [\s,;]+ {assigned} [\s,;]+ end(if)? \b",
        ];
        const RegexOptions Options = RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace;
        var matches = forms.SelectMany(form => Regex.Matches(code, form, Options)).ToList();

        // With two, the code chooses between them, or one belongs to another function of the file.
        if (matches.DistinctBy(match => match.Groups["value"].Value).Count() != 1)
            return null;

        var text = matches[0].Groups["value"].Value;
        if (text[0] is '\'' or '"')
            return OwnParameter.IfSettable(name, ParameterType.Text, text[1..^1]);
        if (text is "true" or "false")
            return OwnParameter.IfSettable(name, ParameterType.Switch, text);

        // The language has no other sign of a whole number.
        var isWhole = matches[0].Groups["checks"].Value.Contains("mustBeInteger", StringComparison.Ordinal);
        return OwnParameter.IfSettable(name, isWhole ? ParameterType.Whole : ParameterType.Real, text);
    }
}
