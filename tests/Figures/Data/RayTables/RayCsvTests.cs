using System.Numerics;
using System.Text;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class RayCsvTests : IDisposable
{
    private const string Azimuths = "aod_az_deg,aoa_az_deg";
    private const string Header = RayTable.UsualHeader;
    private const string Row = "0,30,90,-90,60,-20,90,12.5";

    private readonly Scratch scratch = new();

    private string FilePath => scratch["rays.csv"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Header + "\n" + Row)]
    [InlineData(
        "phi_t [rad],theta_t [rad],phi_r [rad],theta_r [rad],a,tau [s]\n"
            + "0.5235987755983,1.5707963267949,-1.5707963267949,1.0471975511966,(0+0.1j),1.25e-8"
    )]
    [InlineData(
        "DoD_phi,DoD_theta,DoA_phi,DoA_theta,phase,ToA,power,pathloss\n"
            + "deg,°,[deg],(deg),deg,µs,W,dB\n30,90,270,60,90,0.0125,0.01,77"
    )]
    [InlineData(
        "Run 3 of a sounder, with power and delay\n\n"
            + "AoD azimuth (°);AoA azimuth (deg);AoA elevation (deg);Path loss (dB);Phase (deg);Delay (ps)\n"
            + "30;-90;30;20,0;90;12500"
    )]
    [InlineData("aod (deg), aoa (deg), zoa (deg), a, tau (ns)\n-, -, -, -, -\n30, -90, 60, 0.1j, 12.5")]
    [InlineData("# aod_deg aoa_deg zoa_deg a_re a_im delay_ms\n 30  -90 60 0 1e-1 1.25e-5")]
    [InlineData("aodDeg\taoaDeg\tzoaDeg\tPowerdBm\tphaseDeg\tdelayNs\n30\t\u221290\t60\t10\t90\t12.5")]
    [InlineData("ray_cos_tx,ray_cos_rx,ray_cos_rx_y,gain,delay_ns\n0.5,-0.8660254037844,0.5,0 + 0.1i,12.5")]
    [InlineData(Azimuths + ",aoa_el_from_horizon_deg,amplitude,phase_deg,toa_ns\n30,-90,30,0.1,90,12.5")]
    [InlineData(Azimuths + ",aoa_el_from_zenith_deg,gain_db,phase_deg,toa_ns\n30,-90,60,-20,-270,12.5")]
    public void Every_way_to_write_a_ray_gives_the_same_ray(string text)
    {
        var file = Read(text);

        var ray = Assert.Single(file.Table.ChannelAt(0).Rays);
        Assert.Equal(0.5, ray.Departure.CosX, 1e-12);
        Assert.Equal(0, ray.Departure.CosY, 1e-12);
        Assert.Equal(-Math.Sqrt(0.75), ray.Arrival.CosX, 1e-12);
        Assert.Equal(0.5, ray.Arrival.CosY, 1e-12);
        Assert.Equal(0, Complex.Abs(Assert.Single(ray.Gains) - new Complex(0, 0.1)), 1e-12);
        Assert.Equal(12.5e-9, ray.Delay, 1e-20);
        Assert.Equal(ChannelTable.PhaseKind.AtCarrier, file.Table.Phases);
        Assert.False(file.Table.GainsIncludeArrays);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("(1e-05-2e-05j)", 1e-5, -2e-5)]
    [InlineData(" (1.0e+00+-2.0e+00j)", 1, -2)]
    [InlineData("-0.5 - 2i", -0.5, -2)]
    [InlineData("2e-3j", 0, 2e-3)]
    [InlineData("-3", -3, 0)]
    public void Complex_numbers_are_read_as_NumPy_and_MATLAB_print_them(string cell, double real, double imaginary)
    {
        var rays = Read($"{Azimuths},a\n10,20,{cell}\n30,40,1j\nnan,nan,(nan+nanj)").Table.ChannelAt(0).Rays;

        Assert.Equal([new Complex(real, imaginary), Complex.ImaginaryOne], rays.Select(ray => ray.Gains[0]));
    }

    [Fact]
    public void Rows_that_agree_in_all_keys_are_one_channel_in_the_order_of_first_appearance()
    {
        var file = Read(
            $",user,snapshot,path,{Azimuths},amplitude_linear\n"
                + "0,7,1,0,10,20,1\n1,2,1,0,10,20,2\n2,7,0,0,10,20,3\n3,7.0,1,1,10,20,4"
        );

        double[] AmplitudesOf(int index) => [.. file.Table.ChannelAt(index).Rays.Select(ray => ray.Gains[0].Real)];
        Assert.Equal(
            [
                [1, 4],
                [2],
                [3],
            ],
            Enumerable.Range(0, file.Table.Count).Select(AmplitudesOf)
        );
        Assert.Contains("agree in 'user' and 'snapshot'", file.Reading);
        Assert.Contains("ignored column 1, 'path'", file.Reading);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void What_a_table_lacks_is_unknown_and_is_said()
    {
        var file = Read($"{Azimuths},power_db\n10,20,-3");

        var ray = file.Table.ChannelAt(0).Rays[0];
        Assert.Equal(ChannelTable.PhaseKind.Unknown, file.Table.Phases);
        Assert.Equal(double.NaN, ray.Delay);
        Assert.Equal(0, ray.Arrival.CosY);
        Assert.All(["one channel", "horizontal", "no phase", "no delay"], part => Assert.Contains(part, file.Reading));
    }

    [Fact]
    public void Padding_is_dropped_and_blocked_channels_are_counted()
    {
        var file = Read($"rx,{Azimuths},a,tau_s\n0,0,0,0j,-1\n1,10,20,1j,1e-8\n1,,,,\n2,NaN,NaN,NaN,NaN\n,,,,");

        Assert.Equal(1, file.Table.Count);
        Assert.Single(file.Table.ChannelAt(0).Rays);
        Assert.Contains("2 channels of 3 had no ray", Assert.Single(file.Warnings));
        Assert.Contains("dropped 3 rows", file.Reading);
    }

    [Fact]
    public void Tables_that_were_joined_keep_all_their_rays()
    {
        const string Top = "# user,aod,aoa,power\n,deg,deg,dB\n";

        Assert.Equal(2, Read($"{Top}1,10,20,-3\n{Top}2,10,30,-3").Table.Count);
    }

    [Fact]
    public void A_table_in_UTF_16_with_carriage_returns_is_the_same_table()
    {
        var expected = Read($"{Header}\n{Row}").Table.ChannelAt(0).Rays;
        File.WriteAllText(FilePath, $"{Header}\r\n{Row}\r\n", Encoding.Unicode);

        Assert.Equal(expected, RayCsv.Read(FilePath).Table.ChannelAt(0).Rays);
    }

    [Fact]
    public void One_message_gives_the_headers_to_write_for_all_open_columns() =>
        Refusal.Expect(
            () => Read("aod_az,aoa_az,aoa_el_deg,power,path_loss_db,phase,delays\n1,2,3,4,5,6,7"),
            FilePath + ":1",
            "aod_azimuth_deg",
            "aoa_azimuth_rad",
            "aoa_zenith_deg",
            "aoa_elevation_from_horizon_deg",
            "power_linear",
            "phase_rad",
            "delay_ns"
        );

    [Theory]
    [InlineData("gain", "0.5", 1, "amplitude_linear")]
    [InlineData("amplitude (dBuV)", "35", 1, "amplitude_db")]
    [InlineData("a_real", "0.5", 1, "gain_imag")]
    [InlineData("strenght", "0.5", 1, "'strenght'")]
    [InlineData("power_db,Power (dB)", "-1,-2", 1, "same quantity")]
    [InlineData("power_db,time_ns", "-1,2", 1, "delay_ns or snapshot")]
    [InlineData("power_db,delay_ns", "-1,2e-8", 1, "delay_s")]
    [InlineData("power_db,aoa_elevation_deg", "-1,85", 1, "aoa_zenith_deg")]
    [InlineData("path_loss_db", "-80", 1, "looks like a gain")]
    [InlineData("power_db,aoa_elevation_deg", "-1,95", 2, "aoa_zenith_deg")]
    [InlineData("power_db,aoa_theta_deg", "-1,-5", 2, "aoa_elevation_from_horizon_deg")]
    [InlineData("power_db,aoa_theta_rad", "-1,90", 2, "write deg")]
    [InlineData("power_linear", "-80", 2, "power_db")]
    [InlineData("power_db,delay_s", "-80,12", 2, "delay_ns")]
    [InlineData("power_db,delay_s", "-80,-1", 2, "never negative")]
    [InlineData("power_db,delay_s", ",1e-8", 2, "no value in 'power_db'")]
    [InlineData("power_db,user", "-80,", 2, "'user' is empty")]
    [InlineData("power_db,delay_ns", "-80.5,\"1,234\"", 2, "one decimal mark")]
    [InlineData("power_db,delay_ns", "-80,\"1,234\"", 2, "separate thousands")]
    [InlineData("power_db", "-80\n#DIV/0!,20,-80", 3, "spreadsheet error")]
    [InlineData("power_db,delay_ns", "-80", 2, "truncated")]
    [InlineData("power_db", "[-80 -90]", 2, "a row of its own")]
    [InlineData("power_db", "1e9", 2, "stronger than")]
    public void A_header_that_is_open_or_belied_by_its_values_is_refused(
        string names,
        string cells,
        int line,
        string phrase
    ) => Refusal.Expect(() => Read($"{Azimuths},{names}\n10,20,{cells}"), $"{FilePath}:{line}", phrase);

    [Theory]
    [InlineData("power_db,site", "-80,#", "'site' repeats its values")]
    [InlineData("power_db,path", "-80,#", "first ray comes again")]
    [InlineData("power_db,user,rx_ant", "-80,1,#", "all antennas")]
    [InlineData("power_db,aoa_zenit_deg", "-80,90", "'aoa_zenit_deg' was ignored")]
    [InlineData("power_db,delay_samples", "-80,3", "'delay_samples' was ignored")]
    [InlineData("power_db,aoa_zenith_deg", "-80,20", "straight up")]
    [InlineData("power_db,phase_deg", "-80,3.1", "within 2π")]
    [InlineData("power_db,phase_rad", "-80,170", "reaches 170")]
    [InlineData("power_db,delay_s", "-80,0.02", "30 km")]
    [InlineData("power_db", "1e-9", "power_linear")]
    [InlineData("power_db", "95", "path_loss_db")]
    [InlineData("power_db,user", "-80,#", "very rays of an earlier one")]
    public void What_may_have_been_meant_otherwise_gets_a_warning(string names, string cells, string phrase)
    {
        var rows = "0101".Select(digit => $"10,20,{cells.Replace('#', digit)}");

        var file = Read($"{Azimuths},{names}\n{string.Join('\n', rows)}");

        Assert.Contains(phrase, Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_point_that_may_separate_thousands_is_refused_unless_another_number_explains_it()
    {
        const string Top = "aod_deg;aoa_deg;power_db;delay_ns\n";

        Refusal.Expect(() => Read(Top + "10;20;-80;1.250"), FilePath + ":2", "separate thousands");
        Assert.Equal(1.25e-9, Read(Top + "10;20;-80.125;1.250").Table.ChannelAt(0).Rays[0].Delay);
    }

    [Fact]
    public void A_row_of_totals_gets_a_warning()
    {
        var file = Read($"user,{Azimuths},power_db\n1,10,20,-80\n1,30,40,-90\nTotal,40,60,-170");

        Assert.Contains(":4: 'user' has text here", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Many_rays_within_a_few_degrees_are_taken_for_radians_and_refused()
    {
        var rows = Enumerable.Range(0, 30).Select(ray => $"{ray % 3},{ray % 5},-80");

        Refusal.Expect(() => Read($"{Azimuths},power_db\n{string.Join('\n', rows)}"), FilePath + ":1", "write rad");
    }

    [Fact]
    public void Padding_with_zeros_is_not_taken_for_a_ray_of_0_dB() =>
        Refusal.Expect(() => Read($"{Header}\n{Row}\n0,0,0,0,0,0,0,0"), FilePath + ":3", "padding");

    [Theory]
    [InlineData("", "", "empty")]
    [InlineData(Header, "", "no ray")]
    [InlineData(Row, ":1", Header)]
    [InlineData(Row + "\n" + Header + "\n" + Row, ":1", "above the header")]
    public void A_file_without_rays_under_a_header_is_refused(string text, string line, string phrase) =>
        Refusal.Expect(() => Read(text), FilePath + line, phrase);

    [Fact]
    public void A_channel_may_have_ten_thousand_rays_and_no_more()
    {
        var text = Header + string.Concat(Enumerable.Repeat("\n" + Row, 10_000));

        Assert.Equal(10_000, Read(text).Table.ChannelAt(0).Rays.Count);
        Refusal.Expect(() => Read(text + "\n" + Row), FilePath + ":10002", "limit of 10000 rays");
    }

    [Fact]
    public void Too_many_rows_are_refused_before_any_is_read()
    {
        var rows = string.Concat(Enumerable.Repeat("\nx", RayLimits.MostRays + 1));

        Refusal.Expect(() => Read(Header + rows), FilePath, "limit of 2000000 rows");
    }

    [Fact]
    public void A_file_past_the_limit_of_size_is_refused()
    {
        using (var stream = File.Create(FilePath))
            stream.SetLength(RayLimits.MostBytes + 1L);

        Refusal.Expect(() => RayCsv.Read(FilePath), FilePath, "larger than the limit");
    }

    private ChannelFile Read(string text) => RayCsv.Read(scratch.Write("rays.csv", text));
}
