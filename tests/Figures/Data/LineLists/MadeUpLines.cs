using static ThzRepro.AbsorptionData;

namespace ThzRepro.Tests;

/// <summary>Three invented lines of water, in each form that we read.</summary>
internal static class MadeUpLines
{
    public const string Header = "molec_id,local_iso_id,nu,sw,gamma_air,gamma_self,elower,n_air,delta_air";

    public static SpectralLine[] Lines { get; } =
    [
        new(1, 1, 10.5, 1.25e-22, 0.1, 0.5, 100, 0.7, 0.001),
        new(1, 1, 20.25, 2.5e-24, 0.09, 0.4, 1234.5678, -0.05, -0.002),
        new(1, 1, 30.125, 5e-26, 0.08, 0.3, null, 0.6, 0),
    ];

    public static string[] Records { get; } =
    [
        Record(" 11   10.500000 1.250E-22 1.000E-03.10000.500  100.00000.700.001000"),
        Record(" 11   20.250000 2.500E-24 1.000E-03.09000.400 1234.5678-.05-.002000"),
        Record(" 11   30.125000 5.000E-26 1.000E-03.08000.300   -1.00000.600.000000"),
    ];

    public static string[] Rows { get; } =
    [
        "1,1,10.5,1.25e-22,0.1,0.5,100,0.7,0.001",
        "1,1,20.25,2.5e-24,0.09,0.4,1234.5678,-0.05,-0.002",
        "1,1,30.125,5e-26,0.08,0.3,-1,0.6,0",
    ];

    public static string Par => Join(Records);

    public static string Table => Join([Header, .. Rows]);

    /// <summary>The table without its first column, molec_id.</summary>
    public static string TableWithoutGas => Join([WithoutFirstCell(Header), .. Rows.Select(WithoutFirstCell)]);

    public static string Join(params string[] lines) => string.Concat(lines.Select(line => line + "\n"));

    private static string WithoutFirstCell(string row) => row.Split(',', 2)[1];

    // A record of 160 characters ends with two statistical weights, which we do not read.
    private static string Record(string fields) => fields.PadRight(146) + "    3.0    1.0";
}
