namespace ThzRepro.Figures;

/// <summary>Joins the line lists of several files so that no transition absorbs twice.</summary>
internal static class LineMerger
{
    /// <summary>The lines in order of wavenumber. Every other field breaks ties, so the order owes nothing to the files'.</summary>
    public static SpectralLine[] Merge(IReadOnlyList<(string Path, List<SpectralLine> Lines)> files)
    {
        var series = files.SelectMany(file => file.Lines.GroupBy(line => (line.Molecule, line.Isotopologue), (_, lines) => new Series(file.Path, [.. lines])));
        var merged = series.GroupBy(one => (one.Lines[0].Molecule, one.Lines[0].Isotopologue)).SelectMany(same => Unite([.. same])).ToArray();
        Array.Sort(merged, (a, b) => a.Wavenumber != b.Wavenumber ? a.Wavenumber.CompareTo(b.Wavenumber) : TieBreak(a).CompareTo(TieBreak(b)));
        return merged;
    }

    private static (int, int, double, double, double, double?, double, double) TieBreak(SpectralLine line) =>
        (line.Molecule, line.Isotopologue, line.Intensity, line.AirWidth, line.SelfWidth, line.LowerStateEnergy, line.WidthExponent, line.PressureShift);

    // Unresolved doublets are equal in every field, so a line counts as often as the file that has it most often says.
    private static IEnumerable<SpectralLine> Unite(Series[] series)
    {
        if (series is [var only])
            return only.Lines;

        foreach (var (index, later) in series.Index())
        {
            foreach (var earlier in series.Take(index))
                CheckSameEdition(earlier, later);
        }

        return series.SelectMany(one => Numbered(one.Lines)).Distinct().Select(copy => copy.Line);
    }

    // Where two downloads from one edition overlap, one has all the lines of the other: only their intensity cut-offs can differ.
    private static void CheckSameEdition(Series first, Series second)
    {
        var (low, high) = (Math.Max(first.Low, second.Low), Math.Min(first.High, second.High));
        if (low > high)
            return;

        var (a, b) = (first.Between(low, high), second.Between(low, high));
        if (a.Overlaps(b) && (a.IsSubsetOf(b) || b.IsSubsetOf(a)))
            return;

        var line = first.Lines[0];
        throw new BadInputException(
            $"{first.Path}: this file and {second.Path} give different lines for isotopologue {line.Isotopologue} of {Gases.Formula(line.Molecule)} "
            + FormattableString.Invariant($"between {low} and {high} 1/cm. ")
            + "Two editions of a list would absorb twice, so keep one. If they are parts of one list, join them into one file.");
    }

    private static IEnumerable<(SpectralLine Line, int Copy)> Numbered(IEnumerable<SpectralLine> lines) =>
        lines.CountBy(line => line).SelectMany(same => Enumerable.Range(0, same.Value).Select(copy => (same.Key, copy)));

    /// <summary>The lines of one isotopologue in one file.</summary>
    private sealed record Series(string Path, SpectralLine[] Lines)
    {
        public double Low { get; } = Lines.Min(line => line.Wavenumber);

        public double High { get; } = Lines.Max(line => line.Wavenumber);

        public HashSet<(SpectralLine, int)> Between(double low, double high) =>
            [.. Numbered(Lines.Where(line => line.Wavenumber >= low && line.Wavenumber <= high))];
    }
}
