namespace ThzRepro.Tests;

public class PropagationTests
{
    [Law(300)]
    public void A_reflection_never_gains_power_and_roughness_only_takes_more(Dice dice)
    {
        var index = new Complex(dice.Between(1, 10, "n"), -dice.Between(0, 3, "loss"));
        double Reflection(double roughness) => PathLoss.Reflection(dice.Between(1e11, 1e13, "f"), index, roughness, dice.Between(0, 1, "cos"));
        Assert.InRange(Reflection(0), 0, 1);
        Assert.InRange(Reflection(dice.Between(0, 1e-3, "roughness")), 0, Reflection(0));
    }

    [Fact]
    public void A_smooth_surface_reflects_as_Fresnel_says()
    {
        Close(1.24 / 3.24, PathLoss.Reflection(3e11, 2.24, 0, 1));
        Close(1, PathLoss.Reflection(3e11, 2.24, 0, 0));
        Close(1.24 / 3.24 * Math.Exp(-0.5), PathLoss.Reflection(3e11, 2.24, PathLoss.SpeedOfLight / (4 * Math.PI * 3e11), 1));
    }

    [Law]
    public void Absorption_is_not_negative_and_adds_over_lines(Dice dice)
    {
        var lines = ValueList.Build(6, i => new SpectralLine(
            i % 2 == 0 ? Gases.Water : Gases.Oxygen, 1, dice.Between(1e-6, 300, $"nu{i}"), dice.Between(0, 1e-20, $"sw{i}"), 0.08, 0.4, dice.Between(0, 2000, $"e{i}"), 0.7, -0.003));
        var air = Atmosphere.Paper.WithKelvin(dice.Between(200, 350, "T")).WithWater(dice.Between(0, 0.05, "q"));
        var frequency = dice.Between(1e10, 1e13, "f");
        var each = lines.Select(line => LineByLine.Spectrum([line], air)(frequency)).ToArray();
        Assert.All(each, k => Assert.True(k >= 0));
        Close(each.Sum(), LineByLine.Spectrum(lines, air)(frequency));
    }

    [Fact]
    public void A_narrow_line_has_the_area_that_its_intensity_says()
    {
        var spectrum = LineByLine.Spectrum([new(Gases.Water, 1, 100, 1e-20, 0.001, 0.001, null, 0.7, 0)], Atmosphere.Paper);
        var area = Enumerable.Range(-20_000, 40_001).Sum(step => spectrum(100 * 100 * PathLoss.SpeedOfLight + step * 2e6) * 2e6);
        Close(0.01 * 101325 / (1.380649e-23 * 296) * 1e-20 * 100 * PathLoss.SpeedOfLight * 1e-4, area, 1e-3);
    }

    [Fact]
    public void The_built_in_table_gives_the_known_answers() => Assert.All(KnownProblem.Table("absorption.csv"), row =>
    {
        var frequency = Frequency.FromTerahertz(KnownProblem.Number(row[0]));
        Close(KnownProblem.Number(row[1]), Absorption.BuiltIn.PerMeter(frequency, Atmosphere.Paper), 1e-3);
        Close(KnownProblem.Number(row[2]), Absorption.BuiltIn.PerMeter(frequency, Atmosphere.Paper.WithKelvin(303.15).WithWater(0.025)), 5e-3);
    });

    [Fact]
    public void Beyond_the_table_the_message_points_to_line_lists()
    {
        var frequency = Frequency.FromGigahertz(300);
        Refused(() => Absorption.BuiltIn.PerMeter(Frequency.FromGigahertz(60), Atmosphere.Paper), "frequency is 60 GHz", "--lines");
        Refused(() => Absorption.BuiltIn.PerMeter(frequency, Atmosphere.Paper.WithKelvin(250)), "temperature", "--lines");
        Refused(() => Absorption.BuiltIn.PerMeter(frequency, Atmosphere.Paper.WithPascals(5e4)), "pressure", "--lines");
        Refused(() => Absorption.BuiltIn.PerMeter(frequency, Atmosphere.Paper.WithWater(0.05)), "water", "--lines");
    }

    [Fact]
    public void A_list_without_lower_state_energies_works_at_296_K_only()
    {
        var source = Absorption.FromLines([new(Gases.Water, 1, 18.5, 5e-20, 0.1, 0.5, null, 0.7, 0)]);
        Assert.True(source.PerMeter(Frequency.FromGigahertz(555), Atmosphere.Paper) > 1);
        Refused(() => source.PerMeter(Frequency.FromGigahertz(555), Atmosphere.Paper.WithKelvin(300)), "296 K", "elower");
    }

    [Theory]
    [InlineData("0.3 THz")]
    [InlineData("300GHz")]
    [InlineData(" 3e11  hz")]
    [InlineData("+.3\u00A0thz")]
    public void A_frequency_reads_as_people_type_it(string text) => Assert.Equal(3e11, Units.Frequency.Parse(text, "frequency"));

    [Theory]
    [InlineData("23 °C", 296.15)]
    [InlineData("−5ºC", 268.15)]
    [InlineData("68 °F", 293.15)]
    [InlineData("296K", 296)]
    public void A_temperature_reads_as_people_type_it(string text, double kelvin) => Assert.Equal(kelvin, Units.Temperature.Parse(text, "temperature"));

    [Theory]
    [InlineData("0,3 THz", "decimal point")]
    [InlineData("1,000 GHz", "decimal point")]
    [InlineData("0.3", "with a unit")]
    [InlineData("0.3 m", "GHz")]
    [InlineData("1e999 Hz", "finite")]
    public void An_ambiguous_quantity_is_refused_with_the_reason(string text, string reason) => Refused(() => Units.Frequency.Parse(text, "frequency"), "frequency", reason);

    [Law(300)]
    public void A_written_quantity_reads_back_exactly(Dice dice)
    {
        var value = Math.Pow(10, dice.Between(-12, 15, "value"));
        Assert.All([Units.Frequency, Units.Length, Units.Time, Units.PerLength], units => Assert.Equal(value, units.Parse(units.Format(value), "value")));
    }
}
