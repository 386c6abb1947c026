namespace ThzRepro.Figures;

/// <summary>
/// Warns when the shapes of a file allow another reading that is likelier. Where the shapes cannot decide, the pilots
/// do: rays stand out of a slice only if it is read rightly, and blocks show the same rays.
/// </summary>
internal sealed class ReadingDoubts(MeasurementFile file, Remarks remarks)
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

    private Reading Reading => file.Reading;

    /// <summary>For axes that the user named. Only F and W can then be in doubt.</summary>
    public void CheckNamedAxes()
    {
        foreach (var beams in new[] { Reading.Precoders, Reading.Combiners })
        {
            if (beams.Rival is null)
                continue;

            remarks.Warn(
                $"{beams.Name} is read as {beams.Layout}, but could also be {beams.Rival}. To leave no doubt, "
                    + "give it all of Y's axes except blocks, with length 1 where it does not change."
            );
        }
    }

    /// <summary>For axes that were read in the usual order. It returns whether they are in doubt.</summary>
    public bool CheckUsualAxes() => WarnOfRealAndImaginaryParts() || WarnOfAnotherOrder();

    /// <summary>For a method that takes all blocks to have the same rays.</summary>
    public void CheckBlocksShareRays()
    {
        if (Reading.Blocks < LeastBlocks || !BlocksAreUnrelated())
            return;

        var axes = Reading.Axes.Select(axis => axis == Axis.Blocks ? Axis.Trials : axis).ToList();
        var advice = HasNoRepeats(axes)
            ? $"If they are unrelated channels, add {AxisNames.Option(axes)}."
            : "If they are unrelated channels, put them all along one axis, and call it trials with --axes.";
        remarks.Warn(
            $"The {Reading.Blocks} blocks of Y do not seem to share their rays, but this method takes them to. {advice}"
        );
    }

    private static bool HasNoRepeats(List<Axis> axes) => axes.Distinct().Count() == axes.Count;

    private static IEnumerable<int> SpreadOver(int count, int most)
    {
        var taken = Math.Min(count, most);
        return Enumerable.Range(0, taken).Select(index => (int)((long)index * count / taken));
    }

    private bool WarnOfRealAndImaginaryParts()
    {
        var axes = Reading.Axes.ToList();
        var isSliceAxis = axes is [.., Axis.Blocks or Axis.Trials or Axis.Subcarriers];
        if (!isSliceAxis || Reading.Variables.Pilots is not { Imaginary: null, Shape: [.., 2] })
            return false;

        var meaning = AxisNames.Of(axes[^1]);
        axes[^1] = Axis.ReIm;
        var option = HasNoRepeats(axes) ? AxisNames.Option(axes) : "--axes with re_im last";
        remarks.Warn(
            $"Y is real and its last axis has length 2, which is read as two {meaning}. "
                + $"If it holds the real and imaginary parts, add {option}."
        );
        return true;
    }

    private bool WarnOfAnotherOrder()
    {
        var link = file.Trials[0];
        double receivers = link.Combiner.Rows;
        double transmitters = link.Precoder.Rows;
        var steps = receivers * transmitters * Math.Max(receivers, transmitters);
        if (steps > MostStepsOfOneScan)
            return false;

        var slices = (int)Math.Clamp(StepsOfAllScans / steps, 1, MostSlices);
        Reading? best = null;
        var bestContrast = 0.0;
        foreach (var other in UsualAxes.OtherOrders(Reading.Variables))
        {
            var (contrast, isAboveNoise) = MeanPeak(other, slices);
            if (isAboveNoise && contrast > bestContrast)
            {
                best = other;
                bestContrast = contrast;
            }
        }

        if (best is null || bestContrast < ClearlyBetter * MeanPeak(Reading, slices).Contrast)
            return false;

        remarks.Warn(
            $"Rays stand out far more clearly with {best}. If that is what the file holds, "
                + $"add {AxisNames.Option(best.Axes)}."
        );
        return true;
    }

    // The contrast of the strongest ray in a slice, on average.
    private (double Contrast, bool IsAboveNoise) MeanPeak(Reading reading, int mostSlices)
    {
        // The peak of pure noise passes the threshold by this much about once in a thousand slices.
        const double Margin = 4;
        try
        {
            var setup = LinkSetup.Of(reading, receiveGrid: null, transmitGrid: null);
            var peaks = new List<double>();
            var threshold = 0.0;
            foreach (var number in SpreadOver(reading.SliceCount, mostSlices))
            {
                (var map, threshold) = ContrastOf(setup.Slice(reading, reading.SliceAt(number)));
                peaks.Add(map.Max());
            }

            return (peaks.Average(), peaks.Average() > threshold + Margin / Math.Sqrt(peaks.Count));
        }
        catch (BadInputException)
        {
            // The file's other variables rule this reading out.
            return (0, false);
        }
    }

    private bool BlocksAreUnrelated()
    {
        var trial = file.Trials[0];
        var subcarrier = Reading.Subcarriers / 2;
        var blocks = new List<Observation>();
        foreach (var block in SpreadOver(Reading.Blocks, MostSlices))
            blocks.Add(trial.Slice(Reading.WithinTrial(new(Trial: 0, block, subcarrier))));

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
