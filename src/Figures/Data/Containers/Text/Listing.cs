namespace ThzRepro.Figures;

/// <summary>Lists names in messages.</summary>
internal static class Listing
{
    /// <summary>Such as "a, b and 7 more", or "nothing".</summary>
    public static string Of(IEnumerable<string> names, int most = 30)
    {
        var all = names.ToList();
        var more = all.Count > most ? $" and {all.Count - most} more" : "";
        return all.Count == 0 ? "nothing" : string.Join(", ", all.Take(most)) + more;
    }
}
