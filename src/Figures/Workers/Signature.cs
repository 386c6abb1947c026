namespace ThzRepro.Figures;

/// <summary>A parameter of a user's function.</summary>
/// <param name="Name">Its name.</param>
/// <param name="HasPosition">Whether a value can reach it by position.</param>
/// <param name="HasKeyword">Whether a value can reach it by name.</param>
/// <param name="HasDefault">Whether it can go without a value.</param>
internal sealed record Parameter(string Name, bool HasPosition, bool HasKeyword, bool HasDefault)
{
    /// <summary>Whether a function in MATLAB's language seems to look whether it was given.</summary>
    public bool MayBeLeftOut { get; init; }

    /// <summary>Its default, if that is a number, a switch or a text, so that it can be a setting.</summary>
    public OwnParameter? Own { get; init; }
}

/// <summary>How a user's function is declared.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Parameters">Its named parameters.</param>
/// <param name="TakesMore">Whether it has *args or varargin.</param>
/// <param name="Outputs">The number of its outputs, or null if the declaration does not tell.</param>
internal sealed record Signature(string Name, IReadOnlyList<Parameter> Parameters, bool TakesMore, int? Outputs)
{
    public bool IsJoint => Name.EndsWith("_jointly", StringComparison.Ordinal);

    /// <summary>
    /// Reads a Python worker's note: the function's name, then each parameter's name and manner. A manner may go on
    /// with the word default, and then with the type and the text of that default.
    /// </summary>
    public static Signature FromPython(string[] fields)
    {
        List<Parameter> parameters = [];
        var takesMore = false;
        foreach (var pair in fields[1..].Chunk(2))
        {
            var name = pair[0];
            var words = pair[1].Split(' ', 4);
            var manner = words[0];
            takesMore |= manner == "VAR_POSITIONAL";
            if (manner is "VAR_POSITIONAL" or "VAR_KEYWORD")
                continue;

            var own = words is [_, _, var type, var text]
                ? OwnParameter.IfSettable(name, Enum.Parse<ParameterType>(type), text)
                : null;
            parameters.Add(
                new(name, manner != "KEYWORD_ONLY", manner != "POSITIONAL_ONLY", words.Length > 1) { Own = own }
            );
        }

        return new(fields[0], parameters, takesMore, Outputs: null);
    }
}
