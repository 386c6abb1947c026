using System.Text.RegularExpressions;

namespace ThzRepro.Figures;

/// <summary>Decides the gas of a line list that has no molec_id column.</summary>
/// <param name="Given">The gas that the user named, if any.</param>
/// <param name="ForFolder">Whether it is for a whole folder. Then it must not relabel the file of another gas.</param>
internal sealed partial record GasOfFile(int? Given, bool ForFolder)
{
    /// <summary>HITRAN's number for the gas of a file.</summary>
    /// <exception cref="BadInputException">Nothing names the gas, or the user and the file's name disagree.</exception>
    public int Find(string path)
    {
        var named = FromName(path);
        if (Given is null)
            return named ?? throw NoGas(path);

        if (ForFolder && named is not null && named != Given)
        {
            throw new BadInputException(
                $"{path}: the file is named after {AbsorptionData.FormulaOf(named.Value)}, "
                    + $"but --gas-of-lines says {AbsorptionData.FormulaOf(Given.Value)}. "
                    + "Leave the option out and name each file after its gas."
            );
        }

        return Given.Value;
    }

    private static int? FromName(string path)
    {
        var words = WordBreak().Split(Path.GetFileNameWithoutExtension(path));
        if (words.Length == 1)
            return AbsorptionData.FindGas(words[0]);

        // "no_header" is not nitric oxide, and "CO2_in_N2" names two gases. In a name of several words, a formula
        // therefore counts only if it comes first, has a digit and is the only one.
        var hasDigit = words[0].Any(char.IsAsciiDigit);
        var namesAnotherGas = words.Skip(1).Any(word => AbsorptionData.FindGas(word) is not null);
        return hasDigit && !namesAnotherGas ? AbsorptionData.FindGas(words[0]) : null;
    }

    private static BadInputException NoGas(string path) =>
        new(
            $"{path}: no {LineColumns.Molecule} column says which gas this is. "
                + "Pass --gas-of-lines H2O, or name the file after its gas, as in H2O.csv."
        );

    [GeneratedRegex(@"[ _.-]+")]
    private static partial Regex WordBreak();
}
