namespace ThzRepro.Tests;

public class NearFieldTests
{
    private const double Wavelength = 299_792_458 / 3e11;

    private static readonly Scenario DirectOnly = Scenario.SystemII.WithAll(
        ("wavefront", "spherical"),
        ("facing", "true"),
        ("first_order_clusters", "0"),
        ("second_order_clusters", "0")
    );

    [Law(30)]
    public void A_spherical_wave_tends_to_the_plane_one_as_the_range_grows(PaperLink link, bool isPlanar)
    {
        var shaped = isPlanar ? link.With("rx_antennas=3x4", "rx_grid=auto") : link;
        var wideband = shaped.With("absorption=0/m", "subcarriers=2", "bandwidth=20GHz");
        double Distance(string metres)
        {
            var plane = wideband.With("distance=" + metres).Scenario.DrawChannel(link.Seed, 0);
            var spherical = wideband
                .With("distance=" + metres, "wavefront=spherical")
                .Scenario.DrawChannel(link.Seed, 0);
            return Math.Sqrt(ChannelEstimate.FromSlices(spherical.Slices).SquaredError(plane) / plane.Energy);
        }

        Close(100, Distance("100m") / Distance("10km"), 0.01);
        Assert.InRange(Distance("10km"), 0, 1e-3);
    }

    [Law]
    public void At_the_Rayleigh_distance_the_phase_error_at_the_edge_is_an_eighth_of_pi(byte size, bool atReceiver)
    {
        var array = AntennaArray.Line(16 + size);
        var aperture = (array.Count - 1) / 2.0;
        var ray = Ray.Create(default, default, 1).WithRanges(2 * aperture * aperture, 2 * aperture * aperture);

        var edge = array.Steering(atReceiver ? ray.Arrival : ray.Departure)[0, 0];

        // The edge is further away. That delays its entry of H, which holds the conjugate of a_t.
        Close(atReceiver ? -Math.PI / 8 : Math.PI / 8, edge.Phase, 2e-3);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(7)]
    public void Two_facing_lines_at_the_Rayleigh_spacing_have_equal_singular_values(int elements)
    {
        var spacing = Math.Sqrt(10 / Wavelength / elements);
        var lines = DirectOnly.WithAll(
            Generators.Pairs($"antennas={elements}", $"subarrays={elements}", $"subarray_gap={NumberText.Of(spacing)}")
        );

        var values = Svd.Of(lines.DrawChannel(1, 0).Matrix).Values;

        Assert.Equal(elements, values.Count);
        Close(values[0], values[^1], 5e-3);
    }

    [Law(30)]
    public void The_line_of_sight_has_the_distance_of_each_pair_of_elements(byte first, byte second)
    {
        // The rows lie in one plane. The link runs along its first axis, and the planes stack their rows across it.
        var (departure, arrival) = (0.3 + first / 100.0, 0.3 + second / 100.0);
        var layout = Scenario.SystemII.WithAll(("tx_antennas", "2x6"), ("rx_antennas", "3x4")).Layout;
        var ray = Ray.Create(new(Math.Cos(arrival), 0), new(Math.Cos(departure), 0), 1).AsLineOfSight(20);
        double Distance(Position q, Position p)
        {
            var along = 20 + q.X * Math.Cos(arrival) - p.X * Math.Cos(departure);
            var aside = q.X * Math.Sin(arrival) - p.X * Math.Sin(departure);
            return Math.Sqrt(along * along + aside * aside + (q.Y - p.Y) * (q.Y - p.Y));
        }

        var channel = Channel.FromRays(layout, [ray]).Matrix;

        var expected = ComplexMatrix.Create(12, 12, (row, column) =>
            Complex.FromPolarCoordinates(
                1,
                -2 * Math.PI * Distance(layout.Receiver.Positions[row], layout.Transmitter.Positions[column])
            )
        );
        Close(expected.Map(entry => entry * channel[0, 0] / expected[0, 0]), channel, 1e-10);
    }

    [Law(30)]
    public void With_one_antenna_at_an_end_the_line_of_sight_is_a_product_of_responses(sbyte x, sbyte y, bool isUplink)
    {
        var layout = Scenario
            .SystemII.WithAll(("antennas", "4x5"))
            .With(isUplink ? "tx_antennas" : "rx_antennas", 1)
            .Layout;
        var ray = Ray.Create(new(x / 200.0, y / 200.0), new(y / 200.0, x / 200.0), 1);

        Close(
            Channel.FromRays(layout, [ray.WithRanges(9, 9)]).Matrix,
            Channel.FromRays(layout, [ray.AsLineOfSight(9)]).Matrix
        );
    }

    [Fact]
    public void Subarrays_lie_where_Yu_et_al_have_them()
    {
        var positions = AntennaArray.Planar(32, 32).WithSpacing(0.2).WithSubarrays(2, 2, gap: 56).Positions;

        double Expected(int index) => index / 16 * (15 * 0.2 + 56) + index % 16 * 0.2;
        Close(
            Enumerable.Range(0, 1024).Select(n => Expected(n % 32)),
            positions.Select(p => p.X - positions[0].X),
            1e-12
        );
        Close(
            Enumerable.Range(0, 1024).Select(n => Expected(n / 32)),
            positions.Select(p => p.Y - positions[0].Y),
            1e-12
        );
    }

    [Law(20)]
    public void The_transform_of_an_uneven_array_is_the_product_with_its_dictionary(int seed, bool isScattered)
    {
        var key = RandomKey.FromSeed(seed);
        var array = isScattered
            ? AntennaArray.FromPositions(
                ValueList.Build(7, n => new Position(4 * key.Uniform(n), 3 * key.Uniform(n + 7)))
            )
            : AntennaArray.Planar(2, 4).WithSubarrays(1, 2, gap: 3.3);
        var grid = AngularGrid.Default(array);
        var (atElements, atCells) = (key.GaussianMatrix(array.Count, 3), key.GaussianMatrix(grid.Count, 2));

        var transform = new GridTransform(grid, 1.1);

        Close(grid.Dictionary(1.1).AdjointTimes(atElements), transform.Analyse(atElements));
        Close(grid.Dictionary(1.1) * atCells, transform.Synthesise(atCells));
    }

    [Fact]
    public void The_polar_dictionary_has_the_2201_atoms_of_Cui_and_Dai()
    {
        var grid = AngularGrid.Uniform(AntennaArray.Line(256), 512);

        Assert.Equal(2201, new PolarDictionary(1.2, LeastRange: 1000).Atoms(grid, isReceiver: true, "").Count);
    }

    [Fact]
    public void Partly_connected_beams_each_keep_to_one_subarray()
    {
        var settings = Generators.Pairs(
            "antennas=4x4",
            "subarrays=2x2",
            "subarray_gap=2",
            "pilot_design=partial-signs"
        );

        var observation = Scenario.SystemII.WithAll(settings).Draw(1, 0).Observation;

        var positions = observation.ReceiveGrid.Array.Positions;
        int QuarterOf(int element) => (positions[element].X > 0 ? 1 : 0) + (positions[element].Y > 0 ? 2 : 0);
        var expected = ComplexMatrix.Create(16, 12, (element, beam) => QuarterOf(element) == beam % 4 ? 0.25 : 0);
        Close(expected, observation.Combiner.Powers());
    }

    [Fact]
    public void Many_beams_are_whitened_as_a_few_are()
    {
        var beams = RandomKey.FromSeed(1).GaussianMatrix(130, 100);
        var svd = Svd.Of(beams);

        Close(svd.U.TimesAdjoint(svd.V), new Whitener(beams, Slots.AllBeams).Combiner, 1e-10);
        Assert.Equal(
            100,
            new Whitener(ComplexMatrix.SideBySide([beams, beams.Column(0)]), Slots.AllBeams).Combiner.Columns
        );
    }

    [Theory]
    [InlineData("source=cdl-a", "wavefront", "no ranges")]
    [InlineData("distance=1cm", "distance", "sizes together")]
    [InlineData("subarrays=3", "subarrays", "divide")]
    public void What_cannot_be_modelled_is_refused_by_name(string setting, string key, string reason) =>
        Refused(() => DirectOnly.WithAll(Generators.Pairs(setting)), key, reason);

    [Fact]
    public void Positions_must_be_distinct_finite_and_not_on_a_slanted_line()
    {
        Refused(() => AntennaArray.FromPositions([new(0, 0), new(0, 0)]), "distinct");
        Refused(() => AntennaArray.FromPositions([new(0, 0), new(double.NaN, 0)]), "positions");
        Refused(() => AntennaArray.FromPositions([new(0, 0), new(1, 1), new(2, 2)]), "slanted");
    }
}
