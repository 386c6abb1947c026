using System.Numerics;
using FsCheck.Xunit;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>Holds the channels of ray files to the formulas of 3GPP, Sionna RT, DeepMIMO and Q-D.</summary>
public sealed class ConventionTests : ArrayChannelsTest
{
    private const string Header = "theta_t_rad,phi_t_rad,theta_r_rad,phi_r_rad,a_real,a_imag,tau_s";

    private static readonly string[] Formats = ["csv", "npz", "deepmimo", "json", "txt"];
    private static readonly string[] Arrays = ["8", "2x4", "4x2", "4x4"];

    private static readonly TracedRay[] SionnaRays =
    [
        new(1.563, 0.7865, 2.0435, -1.1339, new(0.599, -0.782), 1.989195e-08),
        new(2.0455, -0.2179, 1.343, 0.6084, new(0.04, -0.257), 3.365286e-08),
        new(1.1586, 0.119, 1.4657, 0.0915, new(-0.292, 0.008), 1.909584e-08),
    ];

    [Property(MaxTest = 40, Replay = "2021,1")]
    public void Every_format_gives_the_standards_H_on_lines_and_planes(int seed, byte format, byte rx, byte tx)
    {
        var rays = RandomRays(seed);
        var kind = Formats[format % Formats.Length];

        var run = new SourceRun(
            Write(kind, rays),
            [.. Ends(Arrays[rx % 4], Arrays[tx % 4]), "ray_phase=without-delay"]
        );

        // Our ray_gain multiplies responses of unit norm.
        var h = run.Draw().Matrix;
        var scale = kind == "npz" ? 1 / Math.Sqrt(h.Rows * h.Columns) : 1;
        AssertClose(StandardH(run, rays, ray => scale * ray.Gain * Turn(3e11, ray.Delay)), h);
    }

    [Property(MaxTest = 40, Replay = "2021,1")]
    public void A_link_read_backwards_gives_the_transpose(int seed, byte format, byte first, byte second)
    {
        var rays = RandomRays(seed);
        var kind = Formats[format % Formats.Length];
        var (one, other) = (Arrays[first % 4], Arrays[second % 4]);

        var forward = new SourceRun(Write(kind, rays), Ends(one, other)).Draw().Matrix;
        var backward = new SourceRun(Write(kind, [.. rays.Select(Backwards)]), Ends(other, one)).Draw().Matrix;

        AssertClose(
            ComplexMatrix.Create(forward.Columns, forward.Rows, (row, column) => forward[column, row]),
            backward
        );
    }

    [Fact]
    public void Both_directions_of_one_link_have_the_same_rate()
    {
        var path = Scratch.Write(
            "both_ways.csv",
            "channel,aod_azimuth_deg,aoa_azimuth_deg,amplitude,phase_deg\n1,10,20,1,0\n1,15,30,1,90\n"
                + "2,20,10,1,0\n2,30,15,1,90"
        );
        double[] RatesWith(string angles)
        {
            var spec = InMemoryFigure.Spec(
                $$"""
                metric = "ase"
                source = '{{path}}'
                source_scale = "none"
                arrival_angles = "{{angles}}"
                antennas = 8
                streams = 1
                sweep = { snr_db = [0] }
                series = [{ method = "digital" }]
                """
            );
            var plan = SourceFit.Silent.Apply(spec).Plan();
            return [Math.Round(plan.Run(0)[0].Value, 5), Math.Round(plan.Run(1)[0].Value, 5)];
        }

        Assert.Equal([6.58404, 6.58404], RatesWith("towards-source"));
        Assert.Equal([7.29966, 6.33606], RatesWith("along-travel"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_near_ray_has_the_phases_of_the_distances_from_where_its_angles_point(int isLineOfSight)
    {
        // A line of sight joins two parallel arrays. Any other ray has one transmit antenna here.
        const double Range = 12;
        var (azimuth, zenith) = (0.4, 1.2);
        var towardsReceiver = UnitVector(azimuth, zenith);
        var path = Save(
            Complexes("ray_gain", [1], new Complex(0, 1)),
            Reals("ray_aod_azimuth_rad", [1], azimuth),
            Reals("ray_aod_zenith_rad", [1], zenith),
            Reals("ray_aoa_azimuth_rad", [1], azimuth + Math.PI),
            Reals("ray_aoa_zenith_rad", [1], Math.PI - zenith),
            Reals("ray_range_rx", [1], Range),
            Reals("ray_range_tx", [1], Range),
            Reals("ray_line_of_sight", [1], isLineOfSight)
        );

        var run = new SourceRun(path, [.. Ends("4x4", isLineOfSight == 1 ? "2x4" : "1"), "tx_rf_chains=1"]);

        var layout = run.Point.Scenario.Layout;
        double Distance(int q, int p)
        {
            var (r, t) = (layout.Receiver.Positions[q], layout.Transmitter.Positions[p]);
            var y = Range * towardsReceiver.Y + r.X - t.X;
            var z = Range * towardsReceiver.Z + r.Y - t.Y;
            return Math.Sqrt(Math.Pow(Range * towardsReceiver.X, 2) + y * y + z * z);
        }

        var h = run.Draw().Matrix;
        Complex Expected(int q, int p) => h[0, 0] * Turn(1, Distance(q, p) - Distance(0, 0));
        AssertClose(ComplexMatrix.Create(h.Rows, h.Columns, Expected), h);
    }

    [Fact]
    public void Exported_rays_keep_our_cosines_and_read_back_to_the_same_H()
    {
        var run = new SourceRun(Write("csv", SionnaRays), "antennas=2x4");
        var export = new DrawExport([run.Point], 1, [0], CancellationToken.None) { Swept = Setting.Named("snr_db") };
        var rays = export.All().Where(variable => variable.Name.StartsWith("ray_", StringComparison.Ordinal));

        var again = new SourceRun(Save([.. rays]), "antennas=2x4");

        AssertClose(run.Draw().Matrix, again.Draw().Matrix);
        Assert.True(run.DependsOn("arrival_angles"));
        Assert.False(again.DependsOn("arrival_angles"));
    }

    [Fact]
    public void Passband_gains_get_a_word_until_the_user_says_what_they_are()
    {
        var path = Write("csv", SionnaRays);

        var untold = new SourceRun(path);
        var atCarrier = new SourceRun(path, "ray_phase=at-carrier");
        var told = new SourceRun(path, "ray_phase=without-delay");

        Assert.Contains("paths.a does not", untold.Said);
        Assert.DoesNotContain("ray_phase", atCarrier.Said + told.Said);
        AssertClose(StandardH(untold, SionnaRays, ray => ray.Gain), untold.Draw().Matrix);
        AssertClose(StandardH(told, SionnaRays, ray => ray.Gain * Turn(3e11, ray.Delay)), told.Draw().Matrix);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Gains_without_the_delay_get_it_at_each_subcarrier_whatever_carrier_the_file_states(int gains)
    {
        const double Delay = 1.2345e-8;
        var path = Save(
            Filled("ray_gain", [1, gains, 1], _ => Complex.ImaginaryOne),
            Reals("ray_cos_rx", [1], 0),
            Reals("ray_cos_tx", [1], 0),
            Reals("ray_delay", [1], Delay),
            Reals("carrier", [1], 60e9),
            Reals("frequencies", [2], 60e9, 61e9)
        );

        var ray = Assert.Single(new SourceRun(path, "ray_phase=without-delay").Draw().Rays);

        Assert.Equal(0, (ray.Gains[0] - Complex.ImaginaryOne * Turn(60e9, Delay)).Magnitude, 1e-9);
        Assert.Equal(0, (ray.Gains[1] - Complex.ImaginaryOne * Turn(61e9, Delay)).Magnitude, 1e-9);
    }

    [Theory]
    [InlineData("json", 60e9, 60e9, 0)]
    [InlineData("txt", 28e9, 28e9, 0)]
    [InlineData("json", 28e9, 140e9, 0)]
    [InlineData("json", 60e9, 300e9, 1)]
    [InlineData("txt", 73e9, 73e9, 1)]
    public void Both_kinds_of_Q_D_file_give_the_phase_of_the_path_once(
        string format,
        double traced,
        double run,
        int least
    )
    {
        // The first ray is a line of sight, unless every ray has a reflection.
        TracedRay Plain(TracedRay ray, int index)
        {
            var freeSpace = 1 / (4 * Math.PI * traced * ray.Delay);
            return ray with { Gain = freeSpace * Math.Pow(-0.3, index + least) };
        }

        TracedRay[] plain = [.. SionnaRays.Select(Plain)];
        TracedRay[] withPhases = [.. plain.Select(ray => ray with { Gain = ray.Gain / Turn(traced, ray.Delay) })];

        foreach (var rays in new[] { plain, withPhases })
        {
            var result = new SourceRun(Write(format, rays), $"frequency={run} Hz");
            AssertClose(StandardH(result, plain, ray => ray.Gain * Turn(run, ray.Delay)), result.Draw().Matrix);
            Assert.Equal(rays == withPhases, result.Said.Contains("enablePhaseOutput"));
            var asBefore = new SourceRun(Write(format, rays), $"frequency={run} Hz", "ray_phase=legacy");
            Assert.Equal(rays == withPhases, asBefore.Draw() != result.Draw());
        }
    }

    [Theory]
    [InlineData(2e-8)]
    [InlineData(2e-7)]
    public void A_line_of_sight_of_whole_wavelengths_and_diffuse_rays_rarely_confuse_the_kinds(double firstDelay)
    {
        var random = new Random(1);
        bool IsTakenToHavePhases(double traced)
        {
            // The line of sight and three reflections are specular, and forty weaker rays are diffuse.
            Ray Next(int index)
            {
                var delay = firstDelay * (1 + (index == 0 ? 0 : random.NextDouble()));
                var specular = Math.Pow(-0.5, index) / Turn(traced, delay);
                var gain = index < 4 ? specular : 0.03 * Turn(1, random.NextDouble());
                return Ray.Create(default, default, 1e-5 * gain).WithDelay(Math.Round(delay, delay < 1e-7 ? 13 : 12));
            }

            var rays = ValueList.Build(44, Next);
            var table = new ChannelTable(1, _ => new([], rays)) { HasMatrices = false, HasRays = true };
            return new QdPhases(table).TracedCarrier(300e9) is not null;
        }

        // Now and then all four specular rays fit both kinds by chance, and one channel cannot tell.
        var mistakenPlain = Enumerable.Range(0, 1000).Count(_ => IsTakenToHavePhases(traced: 0));
        var missed = Enumerable.Range(0, 1000).Count(_ => !IsTakenToHavePhases(traced: 60e9));
        Assert.InRange(mistakenPlain + missed, 0, 10);
    }

    [Fact]
    public void Phases_of_neither_kind_in_a_Q_D_file_get_a_warning() =>
        Assert.Contains("neither of Q-D's phases", new SourceRun(Write("json", SionnaRays)).Said);

    [FactWith(Need.Channels)]
    public void NISTs_scene_with_phases_is_corrected_and_its_other_scenes_are_left_alone()
    {
        var folder = Path.Combine(Checkout.Shared, "channels");
        var path = Path.Combine(folder, "PointTarget.json");

        var rays = new SourceRun(path, "frequency=60 GHz").Draw().Rays;
        var asBefore = new SourceRun(path, "frequency=60 GHz", "ray_phase=legacy");

        // A wall turns a ray by π. The line of sight and the echo of the target have no such turn.
        int[] signs = [1, -1, -1, -1, 1, -1, -1, -1];
        double Remainder(Ray ray, int index) => (signs[index] * ray.Gains[0] / Turn(60e9, ray.Delay)).Phase;
        Assert.Equal(8, rays.Count);
        Assert.All(rays.Select(Remainder), phase => Assert.Equal(0, phase, 1e-3));
        Assert.All(asBefore.Draw().Rays, ray => Assert.Equal(0, Math.Sin(ray.Gains[0].Phase), 1e-3));
        Assert.Contains("the two cancel", asBefore.Said);
        var asWritten = new SourceRun(path, "frequency=60 GHz", "ray_phase=at-carrier");
        Assert.Contains("never writes the phase at the carrier", asWritten.Said);
        Assert.All(rays.Zip(asWritten.Draw().Rays), pair =>
            Assert.Equal(0, (pair.First.Gains[0] * pair.Second.Gains[0]).Phase, 1e-3)
        );
        foreach (var scene in Directory.GetFiles(Path.Combine(folder, "nist-qd"), "*.json"))
            Assert.DoesNotContain("enablePhaseOutput", new SourceRun(scene, "frequency=60 GHz").Said);
    }

    [Fact]
    public void A_run_says_that_rays_get_beam_squint_and_that_their_carrier_is_unknown()
    {
        var path = Write("csv", SionnaRays);
        var withCarrier = Save([.. OurVariables(SionnaRays), Reals("carrier", [1], 28e9)]);

        Assert.Contains("beam squint", new SourceRun(path, "subcarriers=4", "bandwidth=1 GHz").Said);
        Assert.DoesNotContain("beam squint", new SourceRun(path).Said);
        Assert.Contains("is unknown, and the run takes 0.3 THz", new SourceRun(path).Said);
        Assert.DoesNotContain("is unknown", new SourceRun(withCarrier).Said);
    }

    private static string[] Ends(string receiver, string transmitter) =>
        [$"rx_antennas={receiver}", $"tx_antennas={transmitter}"];

    private static Complex Turn(double hertz, double delay) =>
        Complex.FromPolarCoordinates(1, -2 * Math.PI * hertz * delay);

    private static (double X, double Y, double Z) UnitVector(double azimuth, double zenith) =>
        (Math.Sin(zenith) * Math.Cos(azimuth), Math.Sin(zenith) * Math.Sin(azimuth), Math.Cos(zenith));

    // H[q, p] = Σ gain · exp(+j2π (r_q·u_arrival + p_p·u_departure)), with places counted from the first elements.
    private static ComplexMatrix StandardH(SourceRun run, TracedRay[] rays, Func<TracedRay, Complex> gainOf)
    {
        static double Along(AntennaArray array, int element, double azimuth, double zenith)
        {
            var u = UnitVector(azimuth, zenith);
            return 0.5 * (element % array.Columns) * u.Y + 0.5 * (element / array.Columns) * u.Z;
        }

        var layout = run.Point.Scenario.Layout;
        Complex Term(TracedRay ray, int q, int p)
        {
            var path = Along(layout.Receiver, q, ray.Aoa, ray.Zoa) + Along(layout.Transmitter, p, ray.Aod, ray.Zod);
            return gainOf(ray) * Complex.FromPolarCoordinates(1, 2 * Math.PI * path);
        }

        Complex Entry(int q, int p) => rays.Aggregate(Complex.Zero, (sum, ray) => sum + Term(ray, q, p));
        return ComplexMatrix.Create(layout.Receiver.Count, layout.Transmitter.Count, Entry);
    }

    private static void AssertClose(ComplexMatrix expected, ComplexMatrix actual) =>
        Assert.InRange((expected - actual).Energy / expected.Energy, 0, 1e-18);

    // A line of sight, a reflection and a diffuse ray, as in a Q-D file that leaves out the delays.
    private static TracedRay[] RandomRays(int seed)
    {
        var random = new Random(seed);
        double Zenith() => 0.5 + 2 * random.NextDouble();
        double Angle() => 6 * random.NextDouble() - 3;
        TracedRay Next(Complex gain) => new(Zenith(), Angle(), Zenith(), Angle(), gain, 1e-7 * random.NextDouble());
        return [Next(0.1), Next(-0.05), Next(new(0.01 * Angle(), 0.01 * Angle()))];
    }

    private static TracedRay Backwards(TracedRay ray) => new(ray.Zoa, ray.Aoa, ray.Zod, ray.Aod, ray.Gain, ray.Delay);

    private static ArrayVariable[] OurVariables(TracedRay[] rays)
    {
        ArrayVariable Each(string name, Func<TracedRay, double> value) =>
            Reals(name, [rays.Length], [.. rays.Select(value)]);
        return
        [
            Complexes("ray_gain", [rays.Length], [.. rays.Select(ray => ray.Gain)]),
            Each("ray_aod_zenith_rad", ray => ray.Zod),
            Each("ray_aod_azimuth_rad", ray => ray.Aod),
            Each("ray_aoa_zenith_rad", ray => ray.Zoa),
            Each("ray_aoa_azimuth_rad", ray => ray.Aoa),
            Each("ray_delay", ray => ray.Delay),
        ];
    }

    private string Write(string format, TracedRay[] rays)
    {
        const double Degrees = 180 / Math.PI;
        (string Qd, string DeepMimo, Func<TracedRay, double> Value)[] quantities =
        [
            ("Delay", "delay", ray => ray.Delay),
            ("Gain", "power", ray => 20 * Math.Log10(ray.Gain.Magnitude)),
            ("Phase", "phase", ray => ray.Gain.Phase * (format == "deepmimo" ? Degrees : 1)),
            ("AODEL", "aod_el", ray => ray.Zod * Degrees),
            ("AODAZ", "aod_az", ray => ray.Aod * Degrees),
            ("AOAEL", "aoa_el", ray => ray.Zoa * Degrees),
            ("AOAAZ", "aoa_az", ray => ray.Aoa * Degrees),
        ];
        string Row(TracedRay ray) =>
            string.Join(',', ray.Zod, ray.Aod, ray.Zoa, ray.Aoa, ray.Gain.Real, ray.Gain.Imaginary, ray.Delay);
        var lines = quantities.Select(each => string.Join(',', rays.Select(each.Value)));
        var lists = quantities.Zip(lines, (each, line) => $"\"{each.Qd}\":[[{line}]]");
        var arrays = quantities.Select(each => Reals(each.DeepMimo, [1, rays.Length], [.. rays.Select(each.Value)]));
        return format switch
        {
            "csv" => Scratch.Write("rays.csv", string.Join('\n', rays.Select(Row).Prepend(Header))),
            "json" => Scratch.Write("qdOutput.json", $"{{{string.Join(',', lists)}}}"),
            "txt" => Scratch.Write("Tx0Rx1.txt", string.Join('\n', lines.Prepend($"{rays.Length}"))),
            "deepmimo" => Save([.. arrays]),
            _ => Save(OurVariables(rays)),
        };
    }

    private sealed record TracedRay(double Zod, double Aod, double Zoa, double Aoa, Complex Gain, double Delay);
}
