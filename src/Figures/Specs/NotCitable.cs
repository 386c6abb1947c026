namespace ThzRepro.Figures;

/// <summary>What a run, its manifest, verify and cite all say of the functions of a running Python program.</summary>
internal static class NotCitable
{
    /// <summary>The sentences for those of these parts that have no hash, or null if there are none.</summary>
    public static string? Remark(IEnumerable<AddedPart> parts)
    {
        var names = parts.Where(part => part.HasNoHash).Select(part => part.Name).ToList();
        if (names.Count == 0)
            return null;

        return $"The points that use {string.Join(" or ", names)} are not citable, since no hash can record a function "
            + "of a running program. Save the code in a .py file and add that, or publish the whole program.";
    }
}
