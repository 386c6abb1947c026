namespace ThzRepro;

/// <summary>A ray's directions at both ends.</summary>
internal readonly record struct RayPath(Direction Arrival, Direction Departure);
