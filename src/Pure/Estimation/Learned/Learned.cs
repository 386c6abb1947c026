namespace ThzRepro;

/// <summary>
/// The posterior mean under a Gaussian prior of zero mean, which is fitted to training channels. The covariance is the
/// Kronecker product of one for the entries of H and one for the slices.
/// </summary>
internal sealed class Learned
{
    // A covariance of this size takes 0.3 GB, and fitting it takes minutes.
    private const int MostEntries = 4096;

    // Only neighbours are estimated together, so that the time grows no faster than the number of slices.
    private const int MostJointSlices = 64;

    private readonly ComplexMatrix ofEntries;
    private readonly IReadOnlyList<Svd> ofSlices;
    private readonly double entryPower;

    /// <exception cref="BadInputException">The arrays are too large, or the channels too few or all zero.</exception>
    private Learned(TrainingSet training)
    {
        var layout = training.Layout;
        CheckArrays(layout.Receiver, layout.Transmitter);

        var channels = training.Channels;
        var allowed = "at least 2 for learned, which checks its fit on channels that it holds out";
        Require.That(channels.Count >= 2, "training_channels", NumberText.Of(channels.Count), allowed);

        var entries = layout.Receiver.Count * layout.Transmitter.Count;
        entryPower = channels.Average(channel => channel.Energy) / entries / layout.SliceCount;
        Require.That(entryPower > 0, "training_source", "one whose channels are all zero", "one with some power");

        var scale = 1 / Math.Sqrt(entryPower);
        var spatial = SampleCovariances.Of(channels, channel => scale * AsColumns(channel.Slices));
        ofEntries = spatial.BlendedWith(StationaryFit.Of(spatial, new(layout.Receiver, layout.Transmitter)));

        Svd ModesOf(int[] group)
        {
            ComplexMatrix SamplesOf(Channel channel) =>
                scale * AsColumns(group.Select(slice => channel.Slices[slice])).Adjoint();
            var samples = SampleCovariances.Of(channels, SamplesOf);
            return Svd.Of(samples.BlendedWith(ComplexMatrix.Identity(group.Length)));
        }

        ofSlices = Enumerable.Range(0, layout.SliceCount).Chunk(MostJointSlices).Select(ModesOf).ToValueList();
    }

    public static Estimator Entry { get; } =
        Estimator.FromTraining(
            "learned",
            new("Learned Gaussian", "The posterior mean under a Gaussian prior, fitted on training channels.")
            {
                LearnsFromChannelsAlone = true,
            },
            training => new Learned(training).Estimate
        ) with
        {
            CheckSize = CheckSize,
            Cost = CostOf,
        };

    // The pilots are those of a trial, so all slices have the same beams.
    private Estimated Estimate(Observation pilots)
    {
        var white = pilots.Whitened();
        var crossCovariance = Heard(ofEntries, white).Adjoint();
        var pilotCovariance = Heard(crossCovariance, white);
        var relativeNoise = white.RequiredNoiseVariance / entryPower;

        var slices = new List<ComplexMatrix>();
        foreach (var (received, modes) in white.Slices.Chunk(MostJointSlices).Zip(ofSlices))
        {
            // Mixed by their covariance's eigenvectors, the slices are independent, and their noise is still white.
            var mixed = AsColumns(received) * modes.U;
            ComplexMatrix WeightsOf(int mode) =>
                Cholesky.Of(pilotCovariance, relativeNoise / modes.Values[mode]).Solve(mixed.Column(mode));

            var weights = ComplexMatrix.SideBySide(ValueList.Build(modes.Rank, WeightsOf));
            var channels = crossCovariance * weights.TimesAdjoint(modes.U);
            for (var slice = 0; slice < channels.Columns; slice++)
                slices.Add(channels.Column(slice).Reshape(white.Combiner.Rows, white.Precoder.Rows));
        }

        return ChannelEstimate.FromSlices(slices);
    }

    // Each column is vec(H) of some channel, and becomes vec(Wᴴ H F).
    private static ComplexMatrix Heard(ComplexMatrix channels, Observation pilots)
    {
        var (combiner, precoder) = (pilots.Combiner, pilots.Precoder);
        var beams = new KroneckerProduct(combiner.Adjoint(), precoder.Adjoint());
        var heard = ComplexMatrix.Buffer(pilots.Measurements, channels.Columns);
        for (var column = 0; column < channels.Columns; column++)
        {
            var from = channels.View.ColumnRange(column, 1).Reshape(combiner.Rows, precoder.Rows);
            beams.Apply(from, heard.View.ColumnRange(column, 1).Reshape(combiner.Columns, precoder.Columns));
        }

        return heard;
    }

    private static ComplexMatrix AsColumns(IEnumerable<ComplexMatrix> matrices) =>
        ComplexMatrix.SideBySide([.. matrices.Select(matrix => matrix.Reshape(matrix.Size, 1))]);

    private static void CheckSize(ProblemSize size)
    {
        CheckArrays(size.ReceiveGrid.Array, size.TransmitGrid.Array);
        var pilots = $"{size.ReceiveBeams} × {size.TransmitBeams}";
        var allowed = $"at most {MostEntries} in their product for learned, which holds the covariance of all pilots";
        Require.That(size.Measurements <= MostEntries, "pilots", pilots, allowed);
    }

    private static void CheckArrays(AntennaArray receiver, AntennaArray transmitter)
    {
        var longestAxis = Lattice.AxesOf(receiver, transmitter).Max();
        var fits = receiver.Count * transmitter.Count <= MostEntries && longestAxis <= Lattice.LongestAxis;
        var allowed =
            $"at most {MostEntries} in their product and {Lattice.LongestAxis} in a line for learned, "
            + "which holds the covariance of all entries of H";
        Require.That(fits, "antennas", $"{receiver.Count} × {transmitter.Count}", allowed);
    }

    // A trial factorises the pilots' covariance for each slice. The memory is that of the fit.
    private static TrialCost CostOf(ProblemSize size)
    {
        var entries = (double)size.ReceiveGrid.Array.Count * size.TransmitGrid.Array.Count;
        var ofTrial = TrialCost.OfCubic(size, secondsOnSystemI: 0.02, repeats: size.Slices);
        return ofTrial with { Bytes = 150 * entries * entries };
    }
}
