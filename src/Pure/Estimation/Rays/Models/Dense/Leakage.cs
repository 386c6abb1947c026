using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Finds the floor under each cell: the noise, and what other directions leak into it, since an end has fewer beams
/// than antennas. It is the fixed point of VAMP (Rangan et al., arXiv:1610.03082), taken for each end apart.
/// </summary>
/// <remarks>
/// If the receiver sounds the share ρ of its directions, a cell gets (1 − ρ)/ρ times what is still unknown of the cells
/// with its departure and its delay. The transmitter does the same to those with its arrival, and both mix all.
/// </remarks>
internal static class Leakage
{
    /// <summary>The share of each end's independent directions that its beams sound.</summary>
    public static (double Receive, double Transmit) SharesSounded(CellSensing sensing)
    {
        static double Of(CellEnd end, AngularGrid grid) => Math.Min(1, end.Matrix.Rows / CellGrid.LooksOf(grid));
        return (
            Of(sensing.Ends[0].Receive, sensing.Cells.Receive),
            Of(sensing.Ends[0].Transmit, sensing.Cells.Transmit)
        );
    }

    /// <param name="sensing">The link.</param>
    /// <param name="levels">The level of each cell.</param>
    /// <param name="visible">The share of each cell that no ray hides.</param>
    /// <param name="ofNoise">The floor that noise alone gives.</param>
    public static double[] Floors(CellSensing sensing, double[] levels, double[] visible, double ofNoise)
    {
        var (receiveShare, transmitShare) = SharesSounded(sensing);
        var (ofReceiver, ofTransmitter) = (1 / receiveShare - 1, 1 / transmitShare - 1);
        var (arrivals, departures) = (sensing.Cells.Receive.Count, sensing.Cells.Transmit.Count);

        // The steps start from below, and only rise.
        var floors = new double[levels.Length];
        Array.Fill(floors, ofNoise);
        for (var first = 0; first < floors.Length; first += arrivals * departures)
        {
            for (var step = 0; step < MostFloorSteps; step++)
            {
                var byArrival = new Unknown[arrivals];
                var byDeparture = new Unknown[departures];
                for (var (departure, cell) = (0, first); departure < departures; departure++)
                {
                    for (var arrival = 0; arrival < arrivals; arrival++, cell++)
                    {
                        var left = visible[cell] * floors[cell] / (levels[cell] + floors[cell]);
                        var unknown = new Unknown(floors[cell] * (1 - left), left);
                        byArrival[arrival] += unknown;
                        byDeparture[departure] += unknown;
                    }
                }

                var ofAll =
                    ofNoise + ofReceiver * ofTransmitter * byArrival.Aggregate((sum, next) => sum + next).Variance;
                var ofArrivals = Array.ConvertAll(byArrival, each => ofTransmitter * each.Variance);
                var hasSettled = true;
                for (var (departure, cell) = (0, first); departure < departures; departure++)
                {
                    var ofDeparture = ofAll + ofReceiver * byDeparture[departure].Variance;
                    for (var arrival = 0; arrival < arrivals; arrival++, cell++)
                    {
                        var floor = ofDeparture + ofArrivals[arrival];
                        hasSettled &= floor < (1 + FloorTolerance) * floors[cell];
                        floors[cell] = floor;
                    }
                }

                if (hasSettled)
                    break;
            }
        }

        return floors;
    }

    /// <summary>Sums over some cells of the posterior's variance, and of the share that is left to the floor.</summary>
    private readonly record struct Unknown(double Error, double Left)
    {
        /// <summary>Their variance before the pilots of the cell that they leak into are used.</summary>
        public double Variance => Error / Left;

        public static Unknown operator +(Unknown a, Unknown b) => new(a.Error + b.Error, a.Left + b.Left);
    }
}
