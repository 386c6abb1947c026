namespace ThzRepro;

/// <summary>The fully digital precoder and combiner, which every hybrid design approximates.</summary>
internal static class DigitalDesign
{
    /// <summary>F_opt = V₁ P^½, N_T × N_S, with ‖F_opt‖² = P_T N_S. A stream beyond the channel's rank has no direction, and stays silent.</summary>
    public static ComplexMatrix Precoder(ComplexMatrix channel, double noiseVariance, DesignOptions options)
    {
        var svd = Svd.Of(channel).Above(Transceiver.RankTolerance);
        var floor = options.PowerAllocation switch
        {
            PowerAllocation.Equal => 0,
            PowerAllocation.Printed => noiseVariance,
            _ => options.Streams * noiseVariance,
        };
        var powers = WaterFill([.. svd.Values.Take(options.Streams).Select(gain => floor / gain / gain)], options.TransmitPower * options.Streams);
        return ComplexMatrix.Create(channel.Columns, options.Streams, (n, stream) => stream < powers.Length ? Math.Sqrt(powers[stream]) * svd.V[n, stream] : 0);
    }

    /// <summary>p = max(0, λ − floor) with Σ p = total, for floors in rising order.</summary>
    public static double[] WaterFill(double[] floors, double total)
    {
        // Heights count from the lowest floor. A floor of 1e40 would otherwise swallow the total.
        var heights = floors.Select((floor, index) => index == 0 ? 0 : floor - floors[0]).ToArray();
        var active = heights.Length;
        while (active > 1 && !(Level(active) > heights[active - 1]))
            active--;
        return [.. heights.Select((height, index) => index < active ? Level(active) - height : 0)];

        double Level(int count) => (total + heights.Take(count).Sum()) / count;
    }

    /// <summary>W_M = G (Gᴴ G + N_S σ² I)⁻¹ for the precoded channel G = H F.</summary>
    public static ComplexMatrix MmseCombiner(ComplexMatrix precoded, double noiseVariance)
    {
        var svd = Svd.Of(precoded).Above(Transceiver.RankTolerance);
        return svd.U.ScaleColumns(k => svd.Values[k] / (svd.Values[k] * svd.Values[k] + precoded.Columns * noiseVariance)).TimesAdjoint(svd.V);
    }
}
