namespace ThzRepro;

/// <summary>Draws the channels that the parts of a point learn from, and keeps them apart from the trials'.</summary>
internal sealed class TrainingChannels
{
    // The entries of all training channels. This many take half a gigabyte.
    private const long MostEntries = 1 << 25;

    // Two channels of unit norm that differ by less are one, which a file may hold in single precision.
    private const double Rounding = 1e-6;

    private readonly Scenario ofTrials;
    private readonly Scenario ofTraining;
    private readonly long seed;

    /// <exception cref="BadInputException">The training channels do not fit the point, or are too many.</exception>
    public TrainingChannels(Scenario scenario, long seed)
    {
        ofTrials = scenario;
        this.seed = seed;
        try
        {
            ofTraining = scenario.Configuration.TrainingSource is { } source ? scenario.WithSource(source) : scenario;
        }
        catch (BadInputException refusal)
        {
            var message = $"training_source does not fit the trials' link. {refusal.Message}";
            throw new BadInputException(message) { Key = "training_source" };
        }

        var layout = scenario.Layout;
        var most = MostEntries / ((long)layout.Receiver.Count * layout.Transmitter.Count * layout.SliceCount);
        var allowed = $"at most {most} for this link, since they are all held at once";
        Require.That(Count <= most, "training_channels", NumberText.Of(Count), allowed);
    }

    private int Count => ofTrials.Configuration.TrainingChannels;

    private ChannelTable? Table => ofTraining.Configuration.Table;

    public TrainingSet Draw()
    {
        CheckFileHasEnough(takenByTrials: 0);
        Observation Sound(int index, Channel channel) => Round.Only(Round.AllOf(ofTraining, channel, KeysOf(index)));
        return new((ofTrials, seed), ofTrials.Layout, Count, ChannelAt, Sound)
        {
            NoiseVariance = ofTrials.Configuration.Sounding.NoiseKnown ? ofTrials.NoiseVariance : double.NaN,
            Key = RandomKey.FromSeed(seed).Split("prepare"),
        };
    }

    /// <summary>Refuses a file that holds too few training channels, or one that a trial has too.</summary>
    public void CheckApartFrom(int trials)
    {
        // Drawn training channels have streams of their own.
        if (Table is null)
            return;

        var trialsToCheck = Math.Min(trials, ofTrials.Configuration.Table?.Count ?? Table.Count);
        CheckFileHasEnough(takenByTrials: Table.Hash == ofTrials.Configuration.Table?.Hash ? trialsToCheck : 0);

        // A file may also repeat its channels, or be an export of the very trials. A number for each channel finds that
        // without comparing all pairs.
        var marks = Enumerable.Range(0, Count).Select(index => MarkOf(UnitMatrix(ofTraining, KeysOf(index)))).ToArray();
        var indices = Enumerable.Range(0, Count).ToArray();
        Array.Sort(marks, indices);
        for (var trial = 0; trial < trialsToCheck; trial++)
        {
            var matrix = UnitMatrix(ofTrials, new(seed, trial));
            var mark = MarkOf(matrix);
            var found = Array.BinarySearch(marks, mark - Rounding);
            for (var place = found < 0 ? ~found : found; place < Count && marks[place] <= mark + Rounding; place++)
            {
                var other = UnitMatrix(ofTraining, KeysOf(indices[place]));
                if ((other - matrix).Energy < Rounding * Rounding)
                    throw IsATrials(trial);
            }
        }
    }

    // H of the first slice, without its scale and without the element errors that are added to a file's channels.
    private static ComplexMatrix UnitMatrix(Scenario scenario, TrialKeys keys)
    {
        var ofFile = scenario.Configuration.Source.Listed?.Draw(scenario.Layout, keys.Channel, keys.Trial);
        var matrix = (ofFile ?? scenario.DrawChannel(keys)).Matrix;
        return matrix.Energy == 0 ? matrix : 1 / Math.Sqrt(matrix.Energy) * matrix;
    }

    // The projection on a fixed matrix of unit norm. It changes by no more than the matrix does.
    private static double MarkOf(ComplexMatrix matrix)
    {
        var sum = 0.0;
        for (var entry = 0; entry < matrix.Size; entry++)
        {
            var weight = PortableMath.CisPi(Math.Sqrt(2) * entry * entry);
            sum += (weight * matrix[entry % matrix.Rows, entry / matrix.Rows]).Real;
        }

        return sum / Math.Sqrt(matrix.Size);
    }

    private Channel ChannelAt(int index) => ofTraining.DrawChannel(KeysOf(index));

    // The trials take a file's channels from its start, and the training from its end.
    private TrialKeys KeysOf(int index) =>
        new(seed, Table is null ? index : Table.Count - 1 - index) { IsTraining = true };

    private void CheckFileHasEnough(int takenByTrials)
    {
        if (Table is null || Count + takenByTrials <= Table.Count)
            return;

        var left = Table.Count - takenByTrials;
        var taken = takenByTrials == 0 ? "" : $", of which the trials take {takenByTrials} and leave {left}";
        var file = ofTraining.Configuration.Source.Name;
        var message =
            $"training_channels is {Count}, but {file} has {Table.Count} channels{taken}. "
            + "A part never learns from a trial's channel. Lower training_channels or trials, or set training_source.";
        throw new BadInputException(message) { Key = "training_channels" };
    }

    private BadInputException IsATrials(int trial) =>
        new(
            $"The channel of trial {trial} is also among the last {Count} of {ofTraining.Configuration.Source.Name}, "
                + "which are the training channels. A part never learns from a trial's channel. Set training_source "
                + "to other channels, such as an export with another seed."
        )
        {
            Key = "training_source",
        };
}
