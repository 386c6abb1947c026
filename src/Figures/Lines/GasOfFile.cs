using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Decides the gas of a line list that has no molec_id column.</summary>
/// <param name="Given">The gas that the user named, if any.</param>
/// <param name="ForFolder">Whether they named it for a whole folder, where it must not relabel the file of another gas.</param>
internal sealed partial record GasOfFile(int? Given, bool ForFolder)
{
    public int Find(string path)
    {
        var named = FromName(path);
        if (ForFolder && Given is { } given && named is { } other && other != given)
        {
            throw new BadInputException($"{path}: the file is named after {Gases.Formula(other)}, but --gas-of-lines says {Gases.Formula(given)}. "
                + "Leave the option out and name each file after its gas.");
        }

        return Given ?? named ?? throw new BadInputException(
            $"{path}: no {LineColumns.Molecule} column says which gas this is. Pass --gas-of-lines H2O, or name the file after its gas, as in H2O.csv.");
    }

    // "no_header" is not nitric oxide and "CO2_in_N2" names two gases, so within a longer name only a lone leading formula with a digit counts.
    private static int? FromName(string path)
    {
        var words = WordBreak().Split(Path.GetFileNameWithoutExtension(path));
        var isClear = words.Length == 1 || (words[0].Any(char.IsAsciiDigit) && words.Skip(1).All(word => Gases.Find(word) is null));
        return isClear ? Gases.Find(words[0]) : null;
    }

    [GeneratedRegex(@"[ _.-]+")]
    private static partial Regex WordBreak();
}
