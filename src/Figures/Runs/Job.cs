namespace ThzRepro.Figures;

/// <summary>A plan whose trials a <see cref="TrialPool"/> computes, and where they go.</summary>
/// <param name="Name">The figure's name, for messages.</param>
/// <param name="Plan">What the points are.</param>
/// <param name="Finished">
/// Gets each part, with an array that has a place for every point of the plan. It is called by one thread at a time,
/// in any order.
/// </param>
internal sealed record Job(string Name, Plan Plan, Action<TrialPart, Sample[]> Finished)
{
    /// <summary>Whether its samples are the times of its estimates. No other work may then run beside it.</summary>
    public bool IsTimed => Plan.Experiment.Metric.Traits.IsTimed;

    /// <summary>Where the points' times go, if anywhere.</summary>
    public PointTimes? Times { get; init; }

    /// <summary>Whether its series are those of the figure, so that the command channels can export an input.</summary>
    public bool IsFigure { get; init; } = true;

    /// <summary>What the line of progress says of a small job, in place of counting its trials.</summary>
    public string? Purpose { get; init; }

    /// <summary>The points of other jobs that can use the estimates of a part, and are measured with it.</summary>
    public Func<TrialPart, IEnumerable<Passenger>> PassengersOf { get; init; } = _ => [];
}

/// <summary>Some points of another job in the same trial, whose estimates are computed anyway.</summary>
/// <param name="Job">Their job.</param>
/// <param name="Part">The points.</param>
/// <param name="PieceOfPoint">For each point of their plan, the piece of the running plan with its estimate.</param>
internal sealed record Passenger(Job Job, TrialPart Part, IReadOnlyList<int?> PieceOfPoint);
