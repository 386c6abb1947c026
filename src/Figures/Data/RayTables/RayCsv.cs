namespace ThzRepro.Figures;

/// <summary>Reads a table with one row for each ray, whose header names the columns and their units.</summary>
internal static class RayCsv
{
    /// <exception cref="BadInputException">The table is damaged, ambiguous or past a limit.</exception>
    public static ChannelFile Read(string path)
    {
        var table = new RayTable(path);
        var columns = new RayColumns(table.Columns, table.HeaderLine);
        var groups = new RayGroups(path);
        var keys = new RayKeys(columns.Keys, groups);
        var keyDoubts = new RayKeyDoubts(columns);
        var numbers = new RayNumbers();
        var rows = new RayRows(columns, numbers);

        var rowCount = 0;
        foreach (var (source, cells) in table.Rows())
        {
            rowCount++;
            var ray = rows.Read(cells, source);
            if (keys.FirstEmpty(cells) is { } emptyKey)
            {
                if (ray is null)
                    continue;
                throw source.Error($"{emptyKey.Label} is empty, so this ray has no channel. Fill it in on every row.");
            }

            // Padding starts its channel too, so that a link with nothing else is counted as blocked.
            var channel = keys.ChannelOf(cells, source);
            if (ray is null)
                continue;

            groups.Add(channel, ray.Value, source);
            keyDoubts.Note(cells, channel, source);
        }

        numbers.RefuseThousands(table.Separator);
        var channels = groups.ToTable() with
        {
            Phases = columns.HasPhases ? ChannelTable.PhaseKind.AtCarrier : ChannelTable.PhaseKind.Unknown,
            HasArrivalAngles = columns.Arrival.Horizontal.Quantity != RayQuantity.CosX,
            HasKeyThatWasIgnored = columns.Keys.Any(key => RayNames.CountsRepetitions(key.Header)),
            MayBeFromSionna = columns.Used.Any(HasNameOfSionna),
        };
        var doubts = new RayDoubts(columns, rows.Ranges, groups.RayCount, table.HeaderLine);
        var reading = RayReading.Describe(columns, rowCount - groups.RayCount, numbers.HasDecimalCommas);
        return new ChannelFile(channels, reading)
        {
            Warnings =
            [
                .. doubts.Warnings(),
                .. keys.Warnings(),
                .. keyDoubts.Warnings(path, channels.Count, groups.RayCount),
                .. groups.Warnings(),
            ],
        };
    }

    // Sionna RT's paths have a, phi_r and phi_t. DeepMIMO, which may have converted them, has aoa_az and aod_az.
    private static bool HasNameOfSionna(RayColumn column) =>
        RayColumn.WordsOf(column.Header) is ["a", ..] or ["phi", "r" or "t", ..] or ["aoa" or "aod", "az", ..];
}
