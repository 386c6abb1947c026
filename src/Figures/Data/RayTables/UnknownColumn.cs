namespace ThzRepro.Figures;

/// <summary>Watches how a column whose name we do not know would divide the channels, if it were a key.</summary>
internal sealed class UnknownColumn(RayColumn column)
{
    // Fewer groups than this can have one size by chance.
    private const int SeveralGroups = 4;

    // The number of rays for each value in each channel.
    private readonly Dictionary<(int Channel, string Value), int> groups = [];

    public RayColumn Column => column;

    /// <summary>Whether it has more than one value in some channel.</summary>
    public bool DividesChannels => groups.Count > groups.Keys.DistinctBy(group => group.Channel).Count();

    /// <summary>Whether the rays of a channel share its values. Measured numbers rarely repeat by chance.</summary>
    public bool LooksLikeKey
    {
        get
        {
            var rays = groups.Values.Sum();
            var areWhole = groups.Keys.All(group => FortranNumber.Parse(group.Value) is { } x && double.IsInteger(x));
            return DividesChannels && groups.Count <= (areWhole ? rays - 1 : rays / 2);
        }
    }

    /// <summary>Whether it also gives every group the same number of rays, which leaves next to no doubt.</summary>
    public bool DividesEvenly => LooksLikeKey && groups.Count >= SeveralGroups && groups.Values.Distinct().Count() == 1;

    public void Note(string[] cells, int channel)
    {
        var group = (channel, cells[column.Position].Trim());
        groups[group] = groups.GetValueOrDefault(group) + 1;
    }
}
