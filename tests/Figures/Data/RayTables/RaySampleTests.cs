using System.Numerics;
using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class RaySampleTests
{
    private const double Frequency = 0.3e12;

    private readonly ChannelFile room = RayCsv.Read(Checkout.At("samples/scene/room.csv"));

    [Fact]
    public void The_room_has_a_hundred_links_and_gives_no_warning()
    {
        Assert.Equal(100, room.Table.Count);
        Assert.Empty(room.Warnings);
        Assert.Equal(RayTable.UsualHeader, File.ReadLines(Checkout.At("samples/scene/room.csv")).First());
    }

    [Fact]
    public void The_first_ray_of_each_link_is_a_line_of_sight_that_obeys_Friis()
    {
        for (var link = 0; link < room.Table.Count; link++)
        {
            var rays = room.Table.ChannelAt(link).Rays;
            var sight = rays[0];
            var wavelengths = Frequency * sight.Delay;
            var friis = Complex.FromPolarCoordinates(1 / (4 * Math.PI * wavelengths), -2 * Math.PI * wavelengths);

            Assert.Equal(rays.Min(ray => ray.Delay), sight.Delay);
            Assert.Equal(1, sight.Gains[0].Magnitude / friis.Magnitude, 1e-4);
            Assert.Equal(0, (sight.Gains[0] / friis).Phase, 0.01);

            // The access point looks down on the user just as steeply as the user looks up.
            Assert.True(sight.Arrival.CosY > 0);
            Assert.Equal(-sight.Arrival.CosY, sight.Departure.CosY, 1e-4);
        }
    }

    [FactWith(Need.Python)]
    public void The_script_writes_the_committed_table()
    {
        using var scratch = new Scratch();

        new Command(Needs.Python, Checkout.At("samples/scene/room.py")).In(scratch.Folder).Succeeds();

        Assert.Equal(File.ReadLines(Checkout.At("samples/scene/room.csv")), File.ReadLines(scratch["room.csv"]));
    }
}
