namespace ThzRepro;

/// <summary>
/// One draw of the channel. A slice is one subcarrier of one pilot block: slice b·K + k is block b at subcarrier k of
/// K.
/// </summary>
public sealed record Channel
{
    internal Channel(IEnumerable<ComplexMatrix> slices, IEnumerable<Ray> rays)
    {
        Slices = slices.ToValueList();
        Rays = rays.ToValueList();
    }

    /// <summary>H, N_R × N_T, for each slice.</summary>
    public IReadOnlyList<ComplexMatrix> Slices { get; }

    /// <summary>The rays, or none if only H is known. The paper's model puts the line of sight first.</summary>
    public IReadOnlyList<Ray> Rays { get; }

    /// <summary>H of the first slice, which is the only one in a narrowband experiment of one block.</summary>
    public ComplexMatrix Matrix => Slices[0];

    /// <summary>Σ ‖H‖² over the slices.</summary>
    public double Energy => Slices.Sum(slice => slice.Energy);

    /// <summary>Whether the wavefronts are spherical, so that a bound takes the rays' ranges as unknown.</summary>
    internal bool HasRanges
    {
        get => field || Rays.Any(ray => ray.IsCurved);
        init;
    }

    /// <summary>Σ |gain|² over rays and slices, which is the mean of the energy over the rays' phases.</summary>
    internal double RayPower => Rays.Sum(ray => ray.Gains.Sum(gain => gain.SquaredModulus()));

    /// <summary>A channel of one slice, whose rays are not known.</summary>
    /// <exception cref="BadInputException">An entry is not finite.</exception>
    public static Channel FromMatrix(ComplexMatrix matrix) => FromSlices([matrix]);

    /// <summary>A channel from H of each slice, whose rays are not known.</summary>
    /// <exception cref="BadInputException">
    /// There is no slice, two differ in shape, or an entry is not finite.
    /// </exception>
    public static Channel FromSlices(IEnumerable<ComplexMatrix> slices)
    {
        var channel = new Channel(slices, []);
        Require.That(channel.Slices.Count > 0, "A channel", "empty", "at least one matrix");
        foreach (var slice in channel.Slices)
        {
            var firstShape = channel.Matrix.Shape;
            Require.That(slice.Shape == firstShape, "A slice of H", slice.Shape, $"{firstShape}, like the first");
            Require.That(double.IsFinite(slice.Peak), "An entry of H", "NaN or infinite", "finite");
        }

        return channel;
    }

    /// <summary>The channel H = Σ gain · a_r a_tᴴ of these rays, between a layout's arrays and over its band.</summary>
    /// <exception cref="BadInputException">A ray has neither one gain nor one for each slice.</exception>
    public static Channel FromRays(ChannelLayout layout, IEnumerable<Ray> rays) =>
        FromRays(layout, rays, ElementErrors.None, ElementErrors.None);

    /// <summary>The same between arrays that are not calibrated.</summary>
    internal static Channel FromRays(
        ChannelLayout layout,
        IEnumerable<Ray> rays,
        ElementErrors atReceiver,
        ElementErrors atTransmitter
    )
    {
        var allRays = rays.Select(ray => ray.SpreadOver(layout)).ToValueList();
        var direct = allRays.Where(ray => ray.IsLineOfSight).ToList();
        var others = allRays.Where(ray => !ray.IsLineOfSight).ToList();
        var arrivals = others.ConvertAll(ray => ray.Arrival);
        var departures = others.ConvertAll(ray => ray.Departure);

        var slices = new ComplexMatrix[layout.SliceCount];
        foreach (var (subcarrier, relativeFrequency) in layout.RelativeFrequencies.Index())
        {
            var receiveResponses = atReceiver.ApplyTo(layout.Receiver.Responses(arrivals, relativeFrequency));
            var transmitResponses = atTransmitter.ApplyTo(layout.Transmitter.Responses(departures, relativeFrequency));
            var linesOfSight = direct.ConvertAll(ray =>
                LineOfSight.Matrix(layout.Receiver, layout.Transmitter, ray, relativeFrequency)
            );
            for (var block = 0; block < layout.Blocks; block++)
            {
                var slice = block * layout.Subcarriers + subcarrier;
                var weighted = receiveResponses.ScaleColumns(ray => others[ray].Gains[slice]);
                slices[slice] = weighted.TimesAdjoint(transmitResponses);
                foreach (var (ray, matrix) in direct.Zip(linesOfSight))
                {
                    var withErrors = ElementErrors.ApplyTo(matrix, atReceiver, atTransmitter);
                    slices[slice] += withErrors.ScaleColumns(_ => ray.Gains[slice]);
                }
            }
        }

        return new(slices, allRays);
    }
}
