namespace ThzRepro;

internal enum MethodKind
{
    /// <summary>It turns an observation into an estimate.</summary>
    Estimator,

    /// <summary>It gives a lower bound on the squared error.</summary>
    Bound,

    /// <summary>It knows the true channel.</summary>
    Oracle,

    /// <summary>It is one analog beam, and has no channel.</summary>
    Beam,

    /// <summary>It is the air alone.</summary>
    Air,
}

/// <summary>What a run must know about an estimator before it calls it.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    WorksWithoutNoiseLevel = 1,

    /// <summary>Its memory grows with the square of M_R M_T, and its time with the cube.</summary>
    Cubic = 2,

    /// <summary>It takes each slice alone.</summary>
    SliceBySlice = 4,

    /// <summary>It describes the channel by cells of the angular grid, and so has a beamspace of its own.</summary>
    UsesGrid = 8,

    /// <summary>It is newer than 0.1.0, so a user's method may already have its name, and keeps it.</summary>
    YieldsItsName = 16,
}
