using static ThzRepro.AbsorptionData;

namespace ThzRepro.Tests;

public class PropagationTests
{
    // The tests change the fields that matter to them.
    private static readonly SpectralLine WaterLine = new(
        Gases.Water,
        Isotopologue: 1,
        Wavenumber: 18.5,
        Intensity: 5e-20,
        AirWidth: 0.1,
        SelfWidth: 0.5,
        LowerStateEnergy: null,
        WidthExponent: 0.7,
        PressureShift: 0
    );

    [Law(300)]
    public void A_reflection_never_gains_power_and_roughness_only_takes_more(Dice dice)
    {
        var index = new Complex(dice.Between(1, 10, "n"), -dice.Between(0, 3, "loss"));
        var frequency = dice.Between(1e11, 1e13, "f");
        var cosIncidence = dice.Between(0, 1, "cos");
        var roughness = dice.Between(0, 1e-3, "roughness");

        var smooth = PathLoss.Reflection(frequency, index, roughness: 0, cosIncidence);
        var rough = PathLoss.Reflection(frequency, index, roughness, cosIncidence);

        Assert.InRange(smooth, 0, 1);
        Assert.InRange(rough, 0, smooth);
    }

    [Fact]
    public void A_smooth_surface_reflects_as_Fresnel_says()
    {
        const double Hertz = 3e11;
        const double Index = 2.24;
        const double HeadOn = (Index - 1) / (Index + 1);

        Close(HeadOn, PathLoss.Reflection(Hertz, Index, roughness: 0, cosIncidence: 1));
        Close(1, PathLoss.Reflection(Hertz, Index, roughness: 0, cosIncidence: 0));

        // This roughness spreads the phase by one radian.
        const double Roughness = PathLoss.SpeedOfLight / (4 * Math.PI * Hertz);
        Close(HeadOn * Math.Exp(-0.5), PathLoss.Reflection(Hertz, Index, Roughness, cosIncidence: 1));
    }

    [Law]
    public void Absorption_is_not_negative_and_adds_over_lines(Dice dice)
    {
        var lines = ValueList.Build(6, index => RandomLine(dice, index));
        var air = Atmosphere.Paper.WithKelvin(dice.Between(200, 350, "T")).WithWater(dice.Between(0, 0.05, "q"));
        var frequency = dice.Between(1e10, 1e13, "f");

        var ofEachLine = lines.Select(line => LineByLine.Spectrum([line], air)(frequency)).ToArray();
        var ofAllLines = LineByLine.Spectrum(lines, air)(frequency);

        Assert.All(ofEachLine, k => Assert.True(k >= 0));
        Close(ofEachLine.Sum(), ofAllLines);
    }

    [Fact]
    public void A_narrow_line_has_the_area_that_its_intensity_says()
    {
        const double HertzPerWavenumber = 100 * PathLoss.SpeedOfLight;
        const double StepHertz = 2e6;
        var line = WaterLine with { Wavenumber = 100, Intensity = 1e-20, AirWidth = 0.001, SelfWidth = 0.001 };
        var centre = line.Wavenumber * HertzPerWavenumber;

        var spectrum = LineByLine.Spectrum([line], Atmosphere.Paper);
        var area = Enumerable.Range(-20_000, 40_001).Sum(step => spectrum(centre + step * StepHertz) * StepHertz);

        // The density is q p/(k T) for 1 % water at 1 atm and 296 K. The factor 1e-4 turns cm² into m².
        var density = 0.01 * 101325 / (1.380649e-23 * 296);
        var intensity = line.Intensity * HertzPerWavenumber * 1e-4;
        Close(density * intensity, area, 1e-3);
    }

    [Fact]
    public void The_built_in_table_gives_the_known_answers()
    {
        var humidAir = Atmosphere.Paper.WithKelvin(303.15).WithWater(0.025);
        foreach (var row in KnownProblem.Table("absorption.csv"))
        {
            var frequency = Frequency.FromTerahertz(KnownProblem.Number(row[0]));
            var inPaperAir = KnownProblem.Number(row[1]);
            var inHumidAir = KnownProblem.Number(row[2]);

            Close(inPaperAir, Absorption.BuiltIn.PerMeter(frequency, Atmosphere.Paper), 1e-3);
            Close(inHumidAir, Absorption.BuiltIn.PerMeter(frequency, humidAir), 5e-3);
        }
    }

    [Fact]
    public void Beyond_the_table_the_message_points_to_line_lists()
    {
        var table = Absorption.BuiltIn;
        var air = Atmosphere.Paper;
        var frequency = Frequency.FromGigahertz(300);

        Refused(() => table.PerMeter(Frequency.FromGigahertz(60), air), "frequency is 60 GHz", "--lines");
        Refused(() => table.PerMeter(frequency, air.WithKelvin(250)), "temperature", "--lines");
        Refused(() => table.PerMeter(frequency, air.WithPascals(5e4)), "pressure", "--lines");
        Refused(() => table.PerMeter(frequency, air.WithWater(0.05)), "water", "--lines");
    }

    [Fact]
    public void A_list_without_lower_state_energies_works_at_296_K_only()
    {
        var source = Absorption.FromLines([WaterLine with { LowerStateEnergy = null }]);
        var lineCentre = Frequency.FromGigahertz(555);

        Assert.True(source.PerMeter(lineCentre, Atmosphere.Paper) > 1);
        Refused(() => source.PerMeter(lineCentre, Atmosphere.Paper.WithKelvin(300)), "296 K", "elower");
    }

    private static SpectralLine RandomLine(Dice dice, int index) =>
        new(
            Molecule: index % 2 == 0 ? Gases.Water : Gases.Oxygen,
            Isotopologue: 1,
            Wavenumber: dice.Between(1e-6, 300, $"nu{index}"),
            Intensity: dice.Between(0, 1e-20, $"sw{index}"),
            AirWidth: 0.08,
            SelfWidth: 0.4,
            LowerStateEnergy: dice.Between(0, 2000, $"e{index}"),
            WidthExponent: 0.7,
            PressureShift: -0.003
        );
}
