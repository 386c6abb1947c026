namespace ThzRepro.Tests;

/// <summary>The true covariance of vec(H) of a CDL model, from its rays and not from samples of H.</summary>
internal static class CdlCovariance
{
    private const int RaysPerCluster = 20;

    // A draw pairs a cluster's 20 azimuths with its 20 zeniths at random. This many hold nearly all 400 pairs.
    private const int Draws = 200;

    /// <summary>Within a cluster the two ends are independent, so each cluster adds one Kronecker product.</summary>
    public static ComplexMatrix Of(Scenario scenario)
    {
        var layout = scenario.Layout;
        var draws = ValueList.Build(Draws, draw => scenario.Source.DrawRays(layout, RandomKey.FromSeed(draw), 0));

        // A line of sight comes first, so counting from the end leaves it alone in its group.
        var clusters = draws.SelectMany(rays => rays.Reverse().Index()).GroupBy(ray => ray.Index / RaysPerCluster);
        var products = clusters.Select(cluster => OfCluster(layout, [.. cluster.Select(ray => ray.Item)]));
        return products.Aggregate((sum, next) => sum + next);
    }

    private static ComplexMatrix OfCluster(ChannelLayout layout, Ray[] rays)
    {
        var arrivals = layout.Receiver.Responses([.. rays.Select(ray => ray.Arrival)], 1);
        var departures = layout.Transmitter.Responses([.. rays.Select(ray => ray.Departure)], 1);
        var weighted = departures.ScaleColumns(ray => rays[ray].Gains[0]);
        var atReceiver = 1.0 / rays.Length * arrivals.TimesAdjoint(arrivals);
        var atTransmitter = 1.0 / Draws * weighted.TimesAdjoint(weighted).Conjugate();

        var rows = atReceiver.Rows;
        var size = rows * atTransmitter.Rows;
        return ComplexMatrix.Create(size, size, (i, j) =>
            atReceiver[i % rows, j % rows] * atTransmitter[i / rows, j / rows]
        );
    }
}
