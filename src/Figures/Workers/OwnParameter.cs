namespace ThzRepro.Figures;

/// <summary>The type of a parameter's default, which its values must have too.</summary>
internal enum ParameterType
{
    Whole,
    Real,
    Switch,
    Text,

    /// <summary>The default is Python's None, which tells no type. A value is read as Python would read it.</summary>
    Any,
}

/// <summary>A parameter of a user's function that has a default, and so is a setting.</summary>
/// <param name="Name">Its key, without the part's name and the point.</param>
/// <param name="Type">Its type.</param>
/// <param name="Default">Its default, as it would be typed.</param>
internal sealed record OwnParameter(string Name, ParameterType Type, string Default)
{
    /// <summary>The parameter, or null if a setting cannot have this name or this default.</summary>
    public static OwnParameter? IfSettable(string name, ParameterType type, string byDefault)
    {
        try
        {
            var parameter = new OwnParameter(name, type, byDefault);
            parameter.AddTo(Parameters.None);
            return parameter;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <exception cref="BadInputException">Its name or its default is not allowed.</exception>
    public Parameters AddTo(Parameters others) =>
        Type switch
        {
            ParameterType.Whole => others.With(Name, ValueKind.AnyWhole.Parse(Default, Name)),
            ParameterType.Real => others.With(Name, ValueKind.AnyReal.Parse(Default, Name)),
            ParameterType.Switch => others.With(Name, ValueKind.Switch.Parse(Default, Name)),
            _ => others.With(Name, Default),
        };

    /// <summary>Its value among those of a point.</summary>
    public CallInput In(Parameters values) =>
        Type switch
        {
            ParameterType.Whole => CallInputs.Count(values.Whole(Name)),
            ParameterType.Real => CallInputs.Number(values.Real(Name)),
            ParameterType.Switch => CallInput.OfSwitch(values.Switch(Name)),
            ParameterType.Text => CallInput.OfText("text", values.Text(Name)),
            _ => CallInput.OfText("literal", values.Text(Name)),
        };

    public bool IsDefaultIn(Parameters values)
    {
        var given = In(values);
        var usual = In(AddTo(Parameters.None));
        return given.Text == usual.Text && given.Array.Values.Real.SequenceEqual(usual.Array.Values.Real);
    }
}
