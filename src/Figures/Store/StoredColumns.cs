namespace ThzRepro.Figures;

/// <summary>A point of the plan, and the column of a batch that has its samples.</summary>
internal readonly record struct StoredColumn(int Point, int Column);

/// <summary>The columns of one batch that a plan has a use for.</summary>
internal sealed record StoredColumns(TrialBatch Batch, IReadOnlyList<StoredColumn> Columns, bool IsFromThisCode);

/// <summary>One point in one trial.</summary>
internal readonly record struct SamplePlace(int Trial, int Point);

/// <summary>Some points of one trial.</summary>
internal sealed record TrialPart(int Trial, IReadOnlyList<int> Points);
