namespace ThzRepro.Figures;

/// <summary>One way to understand the axes of Y, F and W, in which all their shapes fit together.</summary>
/// <param name="Variables">The arrays.</param>
/// <param name="Pilots">The layout of Y.</param>
/// <param name="Precoders">F.</param>
/// <param name="Combiners">W.</param>
internal sealed record Reading(
    MeasurementVariables Variables,
    AxisLayout Pilots,
    BeamStack Precoders,
    BeamStack Combiners
)
{
    public int Trials => Pilots.Length(Axis.Trials);

    public int Blocks => Pilots.Length(Axis.Blocks);

    public int Subcarriers => Pilots.Length(Axis.Subcarriers);

    public int SliceCount => Trials * Blocks * Subcarriers;

    public IReadOnlyList<Axis> Axes => [.. Pilots.Axes.Select(axis => axis.Kind)];

    /// <summary>The layout of H: that of Y, with antennas for beams and without re_im.</summary>
    public AxisLayout Channel
    {
        get
        {
            var axes = Pilots.Axes.Where(axis => axis.Kind != Axis.ReIm).ToList();
            int IndexOf(Axis kind) => axes.FindIndex(axis => axis.Kind == kind);

            // An end with a single beam may have no axis in Y. It gets one in H if it has several antennas.
            void SetAntennas(Axis end, int antennas, int placeIfAbsent)
            {
                if (IndexOf(end) >= 0)
                    axes[IndexOf(end)] = (end, antennas);
                else if (antennas > 1)
                    axes.Insert(placeIfAbsent, (end, antennas));
            }

            SetAntennas(Axis.Rx, Combiners.Antennas, placeIfAbsent: Math.Max(0, IndexOf(Axis.Tx)));
            SetAntennas(Axis.Tx, Precoders.Antennas, placeIfAbsent: IndexOf(Axis.Rx) + 1);
            return new(axes);
        }
    }

    /// <summary>The reading in which Y has these axes.</summary>
    /// <exception cref="BadInputException">The shapes do not fit.</exception>
    public static Reading Of(MeasurementVariables variables, IReadOnlyList<Axis> axes)
    {
        CheckNotEmpty(variables.Pilots, "Y");
        CheckNotEmpty(variables.Precoders, "F");
        CheckNotEmpty(variables.Combiners, "W");

        var shape = AxisLayout.Describe(variables.Pilots.Shape);
        var pilots = AxisLayout.Of(axes, variables.Pilots.Shape)
            ?? throw new BadInputException($"Y is {shape}, but --axes names only {axes.Count} of its axes.");
        if (pilots.Has(Axis.ReIm))
        {
            Require.That(variables.Pilots.Imaginary is null, "Y", "complex", "real to have an axis re_im");
            Require.That(pilots.Length(Axis.ReIm) == 2, "Y", pilots.ToString(), "2 long in its axis re_im");
        }

        if (variables.RealArray("frequencies") is { } frequencies)
        {
            var count = frequencies.Real.Length;
            var allowed = $"as long in its axis of subcarriers as frequencies, which has {count} values";
            Require.That(count == pilots.Length(Axis.Subcarriers), "Y", pilots.ToString(), allowed);
        }

        var precoders = BeamStack.Fit("F", variables.Precoders, pilots, Axis.Tx);
        var combiners = BeamStack.Fit("W", variables.Combiners, pilots, Axis.Rx);
        if (precoders is null || combiners is null)
            throw Misfit(variables, pilots, precoders is null ? "F" : "W");
        return new(variables, pilots, precoders, combiners);
    }

    /// <summary>The same, or null if the shapes do not fit.</summary>
    public static Reading? IfPossible(MeasurementVariables variables, IReadOnlyList<Axis> axes)
    {
        try
        {
            return Of(variables, axes);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>Slices are numbered by subcarrier first, then by block, and then by trial.</summary>
    public SliceIndex SliceAt(int number) =>
        new(number / (Subcarriers * Blocks), number / Subcarriers % Blocks, number % Subcarriers);

    /// <summary>A slice's number within its trial's observation.</summary>
    public int WithinTrial(SliceIndex slice) => slice.Block * Subcarriers + slice.Subcarrier;

    public IReadOnlyList<SliceIndex> SlicesOf(int trial) =>
        ValueList.Build(Blocks * Subcarriers, number => SliceAt(number) with { Trial = trial });

    public ComplexMatrix Received(SliceIndex slice) => Pilots.ReadMatrix(Variables.Pilots, Axis.Rx, Axis.Tx, slice);

    public override string ToString() => $"Y as {Pilots}, F as {Precoders.Layout} and W as {Combiners.Layout}";

    private static void CheckNotEmpty(NumericArray array, string name) =>
        Require.That(array.Real.Length > 0, name, AxisLayout.Describe(array.Shape), "an array with entries");

    private static BadInputException Misfit(MeasurementVariables variables, AxisLayout pilots, string culprit)
    {
        var y = AxisLayout.Describe(variables.Pilots.Shape);
        var f = variables.Precoders.Shape;
        var w = variables.Combiners.Shape;
        var rule =
            f.Length == 2 && w.Length == 2
                ? $"Each slice of Y must be {w[1]} × {f[1]}: a row for each column of W and a column for each of F."
                : "F and W are antennas × beams, with as many beams as Y has in tx and in rx. "
                    + "Any other axis of theirs must be as long as the subcarriers, trials or re_im of Y.";
        return new(
            $"Y is {y}, F is {AxisLayout.Describe(f)} and W is {AxisLayout.Describe(w)}. "
                + $"{culprit} does not fit Y when that is read as {pilots}. {rule}"
        );
    }
}
