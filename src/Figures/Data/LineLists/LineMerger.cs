using static ThzRepro.AbsorptionData;

namespace ThzRepro.Figures;

/// <summary>Joins the line lists of several files so that no transition absorbs twice.</summary>
internal static class LineMerger
{
    /// <summary>The lines in order of wavenumber. The order of the files has no effect on the result.</summary>
    /// <exception cref="BadInputException">Two files hold different editions of the same lines.</exception>
    public static SpectralLine[] Merge(IReadOnlyList<(string Path, List<SpectralLine> Lines)> files)
    {
        var lists = new List<IsotopologueList>();
        foreach (var file in files)
        {
            foreach (var lines in file.Lines.GroupBy(IsotopologueOf))
                lists.Add(new IsotopologueList(file.Path, [.. lines]));
        }

        var listsByIsotopologue = lists.GroupBy(list => IsotopologueOf(list.Lines[0]));
        var merged = listsByIsotopologue.SelectMany(group => Unite([.. group])).ToArray();
        Array.Sort(merged, Compare);
        return merged;
    }

    private static (int Molecule, int Isotopologue) IsotopologueOf(SpectralLine line) =>
        (line.Molecule, line.Isotopologue);

    private static int Compare(SpectralLine first, SpectralLine second)
    {
        if (first.Wavenumber != second.Wavenumber)
            return first.Wavenumber.CompareTo(second.Wavenumber);
        return OtherFields(first).CompareTo(OtherFields(second));
    }

    private static (int, int, double, double, double, double?, double, double) OtherFields(SpectralLine line) =>
        (
            line.Molecule,
            line.Isotopologue,
            line.Intensity,
            line.AirWidth,
            line.SelfWidth,
            line.LowerStateEnergy,
            line.WidthExponent,
            line.PressureShift
        );

    /// <summary>Joins the lists that different files have for one isotopologue.</summary>
    private static IEnumerable<SpectralLine> Unite(IsotopologueList[] lists)
    {
        if (lists.Length == 1)
            return lists[0].Lines;

        foreach (var (index, later) in lists.Index())
        {
            foreach (var earlier in lists.Take(index))
                CheckSameEdition(earlier, later);
        }

        // The two lines of an unresolved doublet are equal in every field, and both absorb. A line therefore counts
        // as often as it occurs in the file that has it most often.
        var copies = lists.SelectMany(list => NumberCopies(list.Lines));
        return copies.Distinct().Select(copy => copy.Line);
    }

    // Two downloads from one edition can differ only in their intensity cut-offs. Where their ranges overlap, one of
    // them must therefore have all the lines of the other.
    private static void CheckSameEdition(IsotopologueList first, IsotopologueList second)
    {
        var low = Math.Max(first.LowestWavenumber, second.LowestWavenumber);
        var high = Math.Min(first.HighestWavenumber, second.HighestWavenumber);
        if (low > high)
            return;

        var firstLines = first.Between(low, high);
        var secondLines = second.Between(low, high);
        var oneContainsTheOther = firstLines.IsSubsetOf(secondLines) || secondLines.IsSubsetOf(firstLines);
        if (oneContainsTheOther && firstLines.Overlaps(secondLines))
            return;

        var line = first.Lines[0];
        throw new BadInputException(
            $"{first.Path}: this file and {second.Path} give different lines "
                + $"for isotopologue {line.Isotopologue} of {FormulaOf(line.Molecule)} "
                + FormattableString.Invariant($"between {low} and {high} 1/cm. ")
                + "Two editions of a list would absorb twice, so keep one. "
                + "If they are parts of one list, join them into one file."
        );
    }

    /// <summary>Gives equal lines the numbers 0, 1, 2 and so on, so that a set can hold all of them.</summary>
    private static IEnumerable<(SpectralLine Line, int Copy)> NumberCopies(IEnumerable<SpectralLine> lines)
    {
        foreach (var (line, count) in lines.CountBy(line => line))
        {
            for (var copy = 0; copy < count; copy++)
                yield return (line, copy);
        }
    }

    /// <summary>The lines of one isotopologue in one file.</summary>
    private sealed record IsotopologueList(string Path, SpectralLine[] Lines)
    {
        public double LowestWavenumber { get; } = Lines.Min(line => line.Wavenumber);

        public double HighestWavenumber { get; } = Lines.Max(line => line.Wavenumber);

        public HashSet<(SpectralLine Line, int Copy)> Between(double low, double high)
        {
            var linesInRange = Lines.Where(line => line.Wavenumber >= low && line.Wavenumber <= high);
            return [.. NumberCopies(linesInRange)];
        }
    }
}
