using System.Text;
using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>The words and strings of a .m file, without its comments.</summary>
internal sealed partial class MatlabSource
{
    private readonly string code;

    public MatlabSource(string path)
    {
        var text = InputFile.Read(path, stream => new StreamReader(stream).ReadToEnd()).ReplaceLineEndings("\n");
        code = Token().Replace(text, token => token.Groups["string"].Success ? token.Value : " ");
        Words = [.. Word().Matches(code).Select(word => word.Value)];

        // A file that is only written would change the hash in every run.
        var reading = WritingCall().Replace(code, " ");
        var quoted = Token().Matches(reading).Select(token => token.Value[1..^1]);
        var commands = Command().Matches(reading).SelectMany(command => command.Groups["word"].Captures);
        Strings = [.. quoted, .. commands.Select(word => word.Value)];
    }

    /// <summary>Every name in it. Those in strings count too, because feval can call them.</summary>
    public HashSet<string> Words { get; }

    /// <summary>Its strings, and the words of commands such as "load weights.mat".</summary>
    public HashSet<string> Strings { get; }

    /// <summary>The function of a user's file, and the prepare beside it if it asks for that.</summary>
    /// <exception cref="AddedCodeException">A file does not start with a function.</exception>
    public static IReadOnlyList<Signature> Functions(CodeArgument code)
    {
        static Signature In(string path) => new MatlabSource(path).Declaration(Path.GetFileNameWithoutExtension(path));
        return PrepareOf(code) is { } prepare ? [In(code.FullPath), In(prepare)] : [In(code.FullPath)];
    }

    /// <summary>NAME_prepare.m or else prepare.m, if it lies beside a file NAME.m that has the word prepared.</summary>
    public static string? PrepareOf(CodeArgument code)
    {
        string[] names = [$"{code.Name}_prepare.m", "prepare.m"];
        var found = names.Select(name => Path.Combine(code.Folder, name)).FirstOrDefault(File.Exists);
        var isWanted = found is not null && new MatlabSource(code.FullPath).Words.Contains(StepKind.Prepared);
        return isWanted && found != code.FullPath ? found : null;
    }

    /// <summary>The declaration of the file's function, which is called by the file's name.</summary>
    /// <exception cref="AddedCodeException">The file does not start with a function.</exception>
    public Signature Declaration(string name)
    {
        if (!FunctionName().IsMatch(name))
        {
            throw new AddedCodeException(
                "Its name must be that of a function: a letter, and then letters, digits or underscores. Rename it."
            );
        }

        var header = Header().Match(code);
        if (!header.Success)
        {
            throw new AddedCodeException(
                $"It does not start with a function. Start it with: function H = {name}(Y, F, W, noise_variance)"
            );
        }

        var outputs = Word().Matches(header.Groups["outputs"].Value).Select(word => word.Value).ToList();
        var options = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var inputs = InputsAfter(header).Split(',', options);
        var parameters = inputs.Where(input => input != "varargin").Select(ParameterOf).ToList();
        int? outputCount = outputs.Contains("varargout") ? null : outputs.Count;
        return new(name, parameters, inputs.Contains("varargin"), outputCount);
    }

    // A default may have strings and brackets, whose commas part no inputs. They are left out.
    private string InputsAfter(Match header)
    {
        var inputs = new StringBuilder();
        var depth = 0;
        foreach (var letter in Token().Replace(code[header.Length..], " "))
        {
            if (letter is '(' or '[' or '{')
                depth++;
            else if (letter is ')' or ']' or '}')
                depth--;
            else if (depth == 1)
                inputs.Append(letter);

            if (depth <= 0)
                break;
        }

        return inputs.ToString();
    }

    // Octave allows a default after an equals sign.
    private Parameter ParameterOf(string input)
    {
        var name = input.Split('=')[0].Trim();
        return new(name, HasPosition: true, HasKeyword: false, HasDefault: input.Contains('='))
        {
            MayBeLeftOut = Words.Contains("nargin") || OptionalNames().Contains(name),
            Own = MatlabDefault.Of(name, code),
        };
    }

    // Without nargin, a function asks exist("name"), or gives a default in a block of arguments.
    private IEnumerable<string> OptionalNames()
    {
        var blocks = ArgumentsBlock().Matches(code).Select(block => block.Value);
        var matches = ExistCall().Matches(code).Concat(blocks.SelectMany(block => LineWithDefault().Matches(block)));
        return matches.Select(match => match.Groups["name"].Value);
    }

    // A block comment, a comment, a continuation or a string. A quote right after a value is a transpose.
    [GeneratedRegex(
        """
            ^[ \t]*[%\#]\{[ \t]*\n(?s:.*?)^[ \t]*[%\#]\}[ \t]*$
            | [%\#].*
            | \.\.\..*\n
            | (?<string> (?<![\w)\]}.'"])'(?:[^'\n]|'')*' | "(?:[^"\n]|"")*" )
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"[A-Za-z_]\w*")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_]*$")]
    private static partial Regex FunctionName();

    [GeneratedRegex(@"\A\s*function\b\s*((?<outputs>\[[^\]]*\]|\w+)\s*=\s*)?\w+[ \t]*")]
    private static partial Regex Header();

    [GeneratedRegex("""\b(exist|isvariable)\s*\(\s*['"](?<name>\w+)['"]""")]
    private static partial Regex ExistCall();

    [GeneratedRegex(@"^\s*arguments\b(?s:.*?)^\s*end", RegexOptions.Multiline)]
    private static partial Regex ArgumentsBlock();

    [GeneratedRegex(@"^[ \t]*(?<name>\w+).*=", RegexOptions.Multiline)]
    private static partial Regex LineWithDefault();

    [GeneratedRegex("""\b(save|csvwrite|dlmwrite|diary)\b[^;,\n]*|\bfopen\s*\([^;\n]*,\s*['"][wa][bt+]*['"]""")]
    private static partial Regex WritingCall();

    [GeneratedRegex(@"\b(load|addpath|run|source|cd)([ \t]+(?<word>[^\s;,('""=]+))+")]
    private static partial Regex Command();
}
