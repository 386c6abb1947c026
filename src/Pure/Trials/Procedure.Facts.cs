namespace ThzRepro;

// What can be said of a point without running it. The runner words its advice from these.
internal sealed partial record Procedure
{
    // A ray this many beamwidths from every cell cannot be told as a few of them.
    private const double WidestGapInBeamwidths = 0.5;

    // A phase error of this many radians at the corners leaves about −40 dB of the line of sight.
    private const double LeastCoupling = 0.03;

    public bool HasChannel => Usage.Has(Parts.Channel);

    public bool HasPapersChannel => Usage.HasPapersChannel;

    public bool HasPilots => Usage.Has(Parts.Training);

    public bool HasDesign => Usage.Has(Parts.Design);

    /// <summary>Whether one of its parts learns from training channels.</summary>
    public bool Learns => Usage.Has(Parts.Learning);

    /// <summary>The names of the steps that are a user's own code.</summary>
    public IEnumerable<string> OwnParts
    {
        get
        {
            (string Name, bool IsOwn)[] parts =
            [
                (Method.Name, Method.Declared.IsOwn),
                (Configuration.Source.Name, Configuration.Source.IsOwn),
                (Configuration.OfTraining.Source.Name, Learns && Configuration.TrainingSource is { IsOwn: true }),
                (Configuration.Sounding.Beams.Name, Configuration.Sounding.Beams.IsOwn),
                (Configuration.Design.Design.Name, Configuration.Design.Design.IsOwn),
                (Metric.Name, Metric.Declared.IsOwn),
            ];
            return parts.Where(part => part.IsOwn).Select(part => part.Name);
        }
    }

    public bool DesignIsOwn => Configuration.Design.Design.IsOwn;

    public bool DesignSeesOneSubcarrier => Configuration.Design.Design.SeesOneSubcarrier;

    /// <summary>Whether the beams of W are not orthonormal even after whitening.</summary>
    public bool HasOverlappingSlots =>
        Configuration.BeamsPerSlot != Slots.AllBeams && !Configuration.Sounding.Beams.NeedsWholeFrames;

    /// <summary>The bits that are fed back for one block, or NaN if the transmitter has the whole estimate.</summary>
    public double FeedbackBits =>
        Configuration.Design is { FeedbackEntries: { } entries } design
            ? Feedback.Bits(
                entries,
                design.FeedbackGainBits,
                (long)Size.ReceiveCells * Size.TransmitCells,
                Size.Subcarriers
            )
            : double.NaN;

    /// <summary>The time that the first round of pilots takes in one block.</summary>
    public double PilotSeconds =>
        Throughput.SecondsOf(Round.SlotsFor(Configuration, Size.TransmitBeams, Size.ReceiveBeams), Layout);

    /// <summary>k in 1/m at each subcarrier, or nothing if the source has no use for the air.</summary>
    public IReadOnlyList<double> Absorption => Layout.Absorption;

    /// <summary>The lines of the link budget, given real units.</summary>
    public IReadOnlyList<(string Name, double Value)> Budget => new LinkBudget(Scenario).Lines();

    /// <summary>2 (D_T + D_R)²/λ, in metres. On a shorter link, the wavefronts curve across the arrays.</summary>
    public double RayleighDistance
    {
        get
        {
            var aperturesInWavelengths = Layout.Transmitter.Aperture + Layout.Receiver.Aperture;
            return 2 * aperturesInWavelengths * aperturesInWavelengths * Layout.Model.Wavelength;
        }
    }

    /// <summary>The share of the transmitted power that aimed arrays receive in free space.</summary>
    public double ReceivedShare
    {
        get
        {
            var model = Layout.Model;
            var ofElements = model.AntennaGain * PathLoss.Amplitude(model.Carrier, model.Distance, absorption: 0);
            return ofElements * ofElements * Layout.Receiver.Count * Layout.Transmitter.Count;
        }
    }

    /// <summary>Whether a grid has no cell near the cosine +1 on the lowest subcarrier.</summary>
    public bool HasGapAtEndfire => HasGap(Layout.ReceiveGrid) || HasGap(Layout.TransmitGrid);

    public bool IsCdlBeyondItsCarriers =>
        Configuration.Source.IsCdl && Layout.CarrierHertz is < CdlModel.LowestCarrier or > CdlModel.HighestCarrier;

    /// <summary>Whether the link is so small that a search for rays may need to be repaired.</summary>
    public bool IsSmallForRaySearch => SearchRepair.MayChange(Layout.Receiver, Layout.Transmitter, Size.Measurements);

    private ProblemSize Size =>
        new(
            Configuration.Receiver.PilotCount,
            Configuration.Transmitter.PilotCount,
            Layout.ReceiveGrid,
            Layout.TransmitGrid,
            Configuration.Options
        )
        {
            Subcarriers = Layout.Subcarriers,
            Slices = Layout.SliceCount,
        };

    /// <summary>Whether a setting can change this point's numbers, or would under other settings.</summary>
    public bool IsAffectedBy(Setting setting, Configuration? under = null)
    {
        var usage = under is null ? Usage : Usage with { Configuration = under };
        var shapesTraining = Learns && setting.ShapesChannelsOf(usage.Configuration.OfTraining);
        return setting.HasEffect(usage) || shapesTraining;
    }

    /// <summary>Whether a setting can change the channels and pilots that are exported.</summary>
    public bool DrawsAreAffectedBy(Setting setting) =>
        setting.HasEffect(new Usage(Parts.Channel | Parts.Training | Parts.Delays, Configuration));

    /// <summary>The rays of a trial's channel. Our sources give them without the cost of forming H.</summary>
    public IReadOnlyList<Ray> DrawRays(long seed, int trial) =>
        Scenario.Source.DrawRays(Layout, new TrialKeys(seed, trial).Channel, trial);

    /// <summary>E‖H‖²/(N_T N_R) over the first draws. If H is made from rays, it is their power.</summary>
    public double MeanEntryPower(long seed, int draws)
    {
        var mayHaveRays = Configuration.Source is { IsOwn: false, HasOnlyH: false };
        var isMadeFromRays = mayHaveRays && Configuration.Table?.HasMatrices != true;

        double PowerOf(int trial) =>
            isMadeFromRays
                ? DrawRays(seed, trial).Sum(ray => ray.Gains.Average(gain => gain.SquaredModulus()))
                : Scenario.DrawChannel(seed, trial).Energy / Layout.SliceCount;

        return Enumerable.Range(0, draws).Average(PowerOf) / Layout.Receiver.Count / Layout.Transmitter.Count;
    }

    /// <summary>Whether a channel whose entries have this mean power would spoil the method's estimate.</summary>
    public bool IsSpoiledBy(double entryPower) =>
        Method.Declared.DependsOnScale
        && !Normalisation.Normalize.In(Configuration.Resolved.Options)
        && Normalisation.IsNeededAt(entryPower + Scenario.NoiseVariance);

    /// <summary>Whether the line of sight of the first trial is clearly more than a product of two responses.</summary>
    public bool HasCoupledArrays(long seed)
    {
        // Between opposite corners, the phase that no such product has is up to π D_T D_R/(2 r).
        var phaseTimesRange = Math.PI * Layout.Receiver.Aperture * Layout.Transmitter.Aperture / 2;
        return DrawRays(seed, trial: 0)
            .Any(ray => ray.IsLineOfSight && phaseTimesRange / ray.DepartureRange > LeastCoupling);
    }

    /// <summary>The number of a channel's rays, or 0 if a user's own source would have to be called for it.</summary>
    public int CountRays(long seed)
    {
        var channel = Configuration.Channel;
        if (channel.IsPapers)
            return channel.Clusters * channel.RaysPerCluster;
        return channel.Source is { IsOwn: true } or { IsFile: true, Listed: null } ? 0 : DrawRays(seed, trial: 0).Count;
    }

    /// <summary>The guessed seconds of a trial with so many rays, in words too, or null if it is light.</summary>
    public (double Seconds, string Sentence)? CostIfHeavy(int rays)
    {
        var size = Size with { Rays = rays };
        var cost = Method.Cost(size).WithChannel(size);
        return cost.IsHeavy ? (cost.Seconds, cost.Explain(Method.Name, Method.Declared, size)) : null;
    }

    // At half-wavelength spacing the cell at −1 serves for +1 too, but only at the carrier.
    private bool HasGap(AngularGrid grid)
    {
        if (grid.Columns > grid.ColumnSteps)
            return false;

        var spacing = grid.Array.Spacing * Layout.RelativeFrequencies[0];
        var toLastCell = grid.Array.Columns * spacing * 2 / grid.ColumnSteps;
        var toFirstCell = grid.Array.Columns * (1 - 2 * spacing);
        return Math.Min(toLastCell, toFirstCell) > WidestGapInBeamwidths;
    }
}
