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
}

/// <summary>How a user's function is declared.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Parameters">Its named parameters.</param>
/// <param name="TakesMore">Whether it has *args or varargin.</param>
/// <param name="Outputs">The number of its outputs, or null if the declaration does not tell.</param>
internal sealed record Signature(string Name, IReadOnlyList<Parameter> Parameters, bool TakesMore, int? Outputs)
{
    public bool IsJoint => Name.EndsWith("_jointly", StringComparison.Ordinal);

    /// <summary>Reads a Python worker's note: the function's name, then each parameter's name and manner.</summary>
    public static Signature FromPython(string[] fields)
    {
        List<Parameter> parameters = [];
        var takesMore = false;
        foreach (var pair in fields[1..].Chunk(2))
        {
            var words = pair[1].Split(' ');
            var manner = words[0];
            takesMore |= manner == "VAR_POSITIONAL";
            if (manner is not ("VAR_POSITIONAL" or "VAR_KEYWORD"))
                parameters.Add(new(pair[0], manner != "KEYWORD_ONLY", manner != "POSITIONAL_ONLY", words.Length > 1));
        }

        return new(fields[0], parameters, takesMore, Outputs: null);
    }

    /// <summary>Whether the function is a design. Otherwise it is an estimator.</summary>
    /// <exception cref="AddedCodeException">Nothing tells which it is.</exception>
    public bool IsDesign()
    {
        if (Outputs is 1 or 4)
            return Outputs == 4;
        if (Outputs is { } count)
        {
            throw new AddedCodeException(
                $"{Name} has {Plural.Of(count, "output")}. "
                    + "An estimator has one, H, and a design has four: [F_RF, F_BB, W_RF, W_BB]."
            );
        }

        if (Name is "estimate" or "estimate_jointly" or "design" or "design_jointly")
            return Name.StartsWith("design", StringComparison.Ordinal);

        var first = Parameters.Count > 0 ? Parameters[0].Name : "";
        if (first is "Y" or "y")
            return false;
        if (first is "H" or "h" || first.StartsWith("H_", StringComparison.Ordinal))
            return true;
        if (Name.StartsWith("estimate", StringComparison.Ordinal))
            return false;
        if (Name.StartsWith("design", StringComparison.Ordinal))
            return true;

        throw new AddedCodeException(
            $"It is not clear whether {Name} is an estimator or a design. Call its first parameter Y for an estimator, "
                + $"as in {Name}(Y, F, W, noise_variance), or H for a design, as in {Name}(H, noise_variance, streams)."
        );
    }
}
