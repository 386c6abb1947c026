namespace ThzRepro.Figures;

/// <summary>
/// Warns when the shapes of a file allow another reading that is likelier. Where the shapes cannot decide, the pilots
/// do: rays stand out of a slice only if it is read rightly, and blocks show the same rays.
/// </summary>
internal sealed class ReadingDoubts(MeasurementFile file, Action<string> warn)
{
    // The evidence comes from at most this many slices, spread over the file.
    private const int MostSlices = 16;

    // A scan takes about N_R N_T max(N_R, N_T) steps. Large arrays get fewer slices, and the largest none.
    private const double StepsOfAllScans = 1 << 24;
    private const double MostStepsOfOneScan = 1 << 27;

    // Another reading is likelier if rays stand out this many times more clearly in it.
    private const double ClearlyBetter = 1.5;

    // Fading alone can make two or three blocks look unrelated.
    private const int LeastBlocks = 4;

    // Blocks are unrelated if a block's strongest ray keeps less than this share of its contrast in the others.
    private const double LeastSharedContrast = 0.15;

    private readonly Func<Observation, (double[], double)> contrastOfRays = MeasuredEstimation.ContrastOfRays();

    private readonly AxisRule rule = Reading.RuleFor(file.Link);

    private AxisLayout Layout => file.Reading.Layout;

    /// <param name="axesAreNamed">Whether the user has named the axes of Y. Only F and W can then be in doubt.</param>
    /// <param name="blocksShareRays">Whether the method takes all blocks to have the same rays.</param>
    public void Check(bool axesAreNamed, bool blocksShareRays)
    {
        BeamStack[] stacks = axesAreNamed ? [file.Reading.Precoders, file.Reading.Combiners] : [];
        foreach (var beams in stacks.Where(beams => beams.Rival is not null))
        {
            warn(
                $"{beams.Name} is read as {beams.Layout}, but could also be {beams.Rival}. To leave no doubt, "
                    + "give it all of Y's axes except blocks, with length 1 where it does not change."
            );
        }

        // Blocks that are cut along the wrong axis share nothing either, so one warning is enough.
        var doubt = axesAreNamed ? null : DoubtOfParts() ?? DoubtOfOrder();
        doubt ??= blocksShareRays ? DoubtOfBlocks() : null;
        if (doubt is not null)
            warn(doubt);
    }

    private static string? OptionFor(Axis[] axes) =>
        axes.Distinct().Count() == axes.Length ? AxisNames.Option(AxisNames.Flag, axes) : null;

    private static IEnumerable<int> SpreadOver(int count, int most)
    {
        var taken = Math.Min(count, most);
        return Enumerable.Range(0, taken).Select(index => (int)((long)index * count / taken));
    }

    private string? DoubtOfParts()
    {
        if (!file.Reading.Pilots.IsReal || Layout.Axes is not [.., (not (Axis.Rx or Axis.Tx) and var last, 2)])
            return null;

        var option = OptionFor([.. Layout.Kinds[..^1], Axis.ReIm]) ?? "--axes with re_im last";
        return $"Y is real and its last axis has length 2, which is read as two {AxisNames.Of(last)}. "
            + $"If it holds the real and imaginary parts, add {option}.";
    }

    private string? DoubtOfBlocks()
    {
        if (Layout.Blocks < LeastBlocks || !BlocksAreUnrelated())
            return null;

        var option = OptionFor(Array.ConvertAll(Layout.Kinds, axis => axis == Axis.Blocks ? Axis.Trials : axis));
        var advice = option is null ? "put them all along one axis, and call it trials with --axes" : $"add {option}";
        return $"The {Layout.Blocks} blocks of Y do not seem to share their rays, but this method takes them to. "
            + $"If they are unrelated channels, {advice}.";
    }

    private string? DoubtOfOrder()
    {
        var link = file.Trials[0];
        double receivers = link.Combiner.Rows;
        double transmitters = link.Precoder.Rows;
        var steps = receivers * transmitters * Math.Max(receivers, transmitters);
        if (steps > MostStepsOfOneScan)
            return null;

        var slices = (int)Math.Clamp(StepsOfAllScans / steps, 1, MostSlices);
        var layouts = rule.Fitting(withParts: false).Concat(rule.Fitting(withParts: true));
        var readings = layouts.Select(layout => new Reading(file.Link, layout)).Prepend(file.Reading);
        var others = readings.DistinctBy(HowSlicesAreCut).Skip(1);
        var peaks = others.Select(other => (Reading: other, Peak: MeanPeak(other, slices)));
        var best = peaks.Where(each => each.Peak.IsAboveNoise).DefaultIfEmpty().MaxBy(each => each.Peak.Contrast);
        if (best.Reading is null || best.Peak.Contrast < ClearlyBetter * MeanPeak(file.Reading, slices).Contrast)
            return null;

        return $"Rays stand out far more clearly with {best.Reading}. If that is what the file holds, "
            + $"add {OptionFor(best.Reading.Layout.Kinds)}.";
    }

    // Two readings that agree in all this differ only in what they call their slices.
    private object HowSlicesAreCut(Reading reading)
    {
        var pilots = reading.Pilots;
        var band = file.Link.HasSubcarriers ? pilots.Stride(Axis.Subcarriers) : 0;
        var beams = $"{reading.Precoders.Layout} {reading.Combiners.Layout}";
        return (pilots.Stride(Axis.Rx), pilots.Stride(Axis.Tx), pilots.Stride(Axis.ReIm), band, beams);
    }

    // The contrast of the strongest ray in a slice, on average.
    private (double Contrast, bool IsAboveNoise) MeanPeak(Reading reading, int mostSlices)
    {
        // The peak of pure noise passes the threshold by this much about once in a thousand slices.
        const double Margin = 4;
        try
        {
            var numbers = SpreadOver(reading.Layout.Trials * reading.Layout.SlicesPerTrial, mostSlices);
            var contrasts = file.SlicesOf(reading, numbers).Select(ContrastOf);
            var peaks = contrasts.Select(each => (Peak: each.Map.Max(), each.Threshold)).ToList();
            var mean = peaks.Average(each => each.Peak);
            return (mean, mean > peaks[^1].Threshold + Margin / Math.Sqrt(peaks.Count));
        }
        catch (BadInputException)
        {
            // The file's other variables rule this reading out.
            return (0, false);
        }
    }

    private bool BlocksAreUnrelated()
    {
        int SliceOf(int block) => Layout.WithinTrial(new(Trial: 0, block, Layout.Subcarriers / 2));
        var blocks = SpreadOver(Layout.Blocks, MostSlices).Select(SliceOf).Select(file.Trials[0].Slice).ToList();

        // The maps are too large to keep, so each is made once for its own peak and once for the others'.
        var peaks = new List<(int Block, int Cell, double Contrast)>();
        foreach (var (index, block) in blocks.Index())
        {
            var (map, threshold) = ContrastOf(block);
            var highest = map.Max();
            if (highest > threshold)
                peaks.Add((index, Array.IndexOf(map, highest), highest));
        }

        // Among many blocks of noise a few pass the threshold, and they say nothing.
        if (peaks.Count < Math.Max(LeastBlocks, blocks.Count / 2))
            return false;

        var elsewhere = new List<double>();
        foreach (var (index, block) in blocks.Index())
        {
            var map = ContrastOf(block).Map;
            elsewhere.AddRange(peaks.Where(peak => peak.Block != index).Select(peak => map[peak.Cell]));
        }

        // A direction with no ray has a contrast of 1.
        var ownExcess = peaks.Average(peak => peak.Contrast) - 1;
        return elsewhere.Average() - 1 < LeastSharedContrast * ownExcess;
    }

    // Slots that nobody has named could be any. A slot for each beam is then safe, since it raises no noise.
    private (double[] Map, double Threshold) ContrastOf(Observation slice) =>
        contrastOfRays(slice.WithBeamsPerSlot(file.BeamsPerSlot ?? 1));
}
