using System.Globalization;

namespace ThzRepro.Tests;

public class AirAndWallTests
{
    private const double DecibelsPerKilometre = 1e4 / PortableMath.Ln10;

    [FactWith(Need.Reference)]
    public void P676_matches_all_350_validation_rows_of_the_ITU()
    {
        var lines = File.ReadLines(Path.Combine(Checkout.Shared, "reference", "p676_itu_validation.csv")).Skip(1);
        var rows = lines
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
            .ToList();

        Assert.Equal(350, rows.Count);
        Assert.All(rows, row => Close(row[6], P676Loss(row[0], row[1], row[2], row[3]), 1e-10));
    }

    [Theory]
    [InlineData(1, 0.00543956278523152)]
    [InlineData(3, 0.00753875298921938)]
    public void P676_has_the_ITU_s_values(double gigahertz, double loss) =>
        Close(loss, P676Loss(gigahertz, 1013.25, 288.15, 7.5), 1e-10);

    [Theory]
    [InlineData("0.3 THz", 0.00108)]
    [InlineData("0.5 THz", 0.0132)]
    public void A_scenario_takes_its_absorption_from_P676(string frequency, double perMeter)
    {
        var scenario = Scenario.SystemII.WithAll(("absorption_model", "itu-p676"), ("frequency", frequency));

        Close(perMeter, scenario.Layout.Absorption[0], 0.005);
        Refused(() => scenario.With("frequency", "1.001 THz"), "itu-p676", "1 THz");
    }

    [Theory]
    [InlineData("36.2 %RH")]
    [InlineData("36.2% rh")]
    [InlineData("7.418 g/m3")]
    [InlineData("0.007418 kg/m³")]
    public void Humidity_in_any_unit_gives_the_paper_s_air(string water)
    {
        var scenario = Scenario.SystemII.With("water", water);

        Close(0.01, scenario.Configuration.Channel.Air.Water, 2e-3);
        Assert.Equal(scenario, Scenario.SystemII.With("water", scenario.Get("water")));
    }

    [Fact]
    public void A_relative_humidity_follows_a_temperature_that_is_set_later()
    {
        var air = Atmosphere.Paper.WithRelativeHumidity(100).WithKelvin(303.15);

        // Saturated air at 30 °C has 42.5 hPa of vapour, and half a percent more at 1 atm.
        Close(4246 * 1.0045 / 101325, air.Water, 1e-3);
    }

    [Theory]
    [InlineData("water=100%RH", false)]
    [InlineData("water=101%RH", true)]
    [InlineData("temperature=275K", true)]
    public void Air_above_saturation_gets_a_warning(string setting, bool warns) =>
        Assert.Equal(
            warns,
            Plans.Of("nmse", 1, ["0"], "ls " + setting).Warnings.Any(text => text.Contains("saturation"))
        );

    [Fact]
    public void A_material_gives_the_channel_of_its_index_and_only_within_its_range()
    {
        var concrete = Scenario.SystemII.With("material", "concrete");
        var ofIndex = Scenario.SystemII.With("refractive_index", "2.276 - 0.096j");

        Close(ofIndex.DrawChannel(1, 0).Matrix, concrete.DrawChannel(1, 0).Matrix, 1e-4);
        Assert.NotEqual(Scenario.SystemII.DrawChannel(1, 0), concrete.DrawChannel(1, 0));
        Refused(() => concrete.WithAll(("bandwidth", "0.2 THz"), ("subcarriers", "2")), "concrete", "110 to 330 GHz");
        Refused(() => ofIndex.With("material", "glass"), "material", "refractive_index");
    }

    // The values are √(a − jσ/(2π f ε₀)), computed apart from this code.
    [Theory]
    [InlineData("concrete", 28, 2.2908, -0.0877)]
    [InlineData("concrete", 300, 2.2758, -0.0957)]
    [InlineData("glass", 28, 2.5123, -0.0399)]
    [InlineData("glass", 300, 2.4071, -0.0637)]
    [InlineData("ceiling-board", 28, 1.2166, -0.0104)]
    [InlineData("ceiling-board", 300, 1.2331, -0.0249)]
    [InlineData("plywood", 28, 1.6475, -0.0643)]
    [InlineData("plywood", 300, 1.4739, -0.0497)]
    [InlineData("marble", 28, 2.6597, -0.0145)]
    [InlineData("marble", 300, 2.9360, -0.0194)]
    public void A_material_takes_the_row_of_its_frequency(string name, int gigahertz, double real, double imaginary)
    {
        var link = Scenario.SystemII.WithAll(
            ("material", name),
            ("frequency", $"{gigahertz} GHz"),
            ("absorption_model", "itu-p676")
        );

        var index = link.Configuration.Channel.RefractiveIndexAt(gigahertz * 1e9);

        Assert.Equal(real, index.Real, 2e-4);
        Assert.Equal(imaginary, index.Imaginary, 2e-4);
    }

    [Fact]
    public void A_frequency_between_the_rows_of_a_material_is_refused_with_the_edition_and_both_rows() =>
        Refused(
            () => Scenario.SystemII.WithAll(("material", "plywood"), ("frequency", "60 GHz")),
            "ITU-R P.2040-4",
            "1 to 40 and 100 to 400 GHz"
        );

    // The ITU states the pressure of the dry air alone.
    private static double P676Loss(double gigahertz, double dryHectopascals, double kelvin, double density)
    {
        var pascals = 100 * (dryHectopascals + density * kelvin / 216.7);
        var air = Atmosphere.Paper.WithWaterDensity(density).WithKelvin(kelvin).WithPascals(pascals);
        return DecibelsPerKilometre * Absorption.ItuP676.PerMeter(Frequency.FromGigahertz(gigahertz), air);
    }
}
