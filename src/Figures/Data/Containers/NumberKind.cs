namespace ThzRepro.Figures;

/// <summary>Whether a stored number is a floating-point number, a signed integer or an unsigned integer.</summary>
internal enum NumberKind
{
    Float,
    Signed,
    Unsigned,
}
