using static ThzRepro.PortableMath;
using static ThzRepro.RayConstants;

namespace ThzRepro;

/// <summary>
/// Pilots y = Φ x + noise, where each unknown has the prior CN(0, γ). Their covariance is R = Φ Γ Φᴴ + σ² I.
/// </summary>
/// <remarks>
/// An unknown with the atom φ has the correlation q = φᴴ R⁻¹ y, and its posterior mean is γ q. Its sensitivity is
/// s = φᴴ R⁻¹ φ, which is the mean of |q|² if the powers are right. About 1/s is the power that a beam aimed there
/// catches, which we call its level, plus a floor: see <see cref="Leakage"/>.
/// </remarks>
internal sealed class CellModel
{
    private readonly double[] map;

    public CellModel(CellSensing sensing, double[] map, double[] rayPowers, double noiseVariance)
    {
        this.map = map;
        Sensing = sensing;
        NoiseVariance = noiseVariance;
        RayPowers = rayPowers;
        Powers = [.. map, .. sensing.Subcarriers.SelectMany(_ => rayPowers)];
        InBeam = Cells.InBeam(map);
    }

    public CellSensing Sensing { get; }

    /// <summary>γ of each unknown.</summary>
    public double[] Powers { get; }

    /// <summary>The level of each cell.</summary>
    public double[] InBeam { get; }

    public double[] RayPowers { get; }

    public double NoiseVariance { get; }

    /// <summary>The floor of each cell, if the beams sounded it with the mean energy.</summary>
    public double[] Floors => field ??= Leakage.Floors(Sensing, InBeam, Visible, FloorOfNoise);

    private CellGrid Cells => Sensing.Cells;

    private int Subcarriers => Sensing.Subcarriers.Count;

    private double FloorOfNoise => NoiseVariance / Sensing.MeanEnergy;

    // A strong ray hides the cell that it lies in, and a part of its neighbours. This is the share that is left.
    private double[] Visible
    {
        get
        {
            double Taken(int ray) =>
                Subcarriers * RayPowers[ray] / (RayPowers[ray] + ClutterAt(ray, _ => FloorOfNoise));
            static double Left(double hidden) => 1 - ShareHiddenByRay * Math.Min(1, hidden);
            return field ??= Array.ConvertAll(Cells.InBeam(Cells.MapOf(Sensing.Paths, Taken)), Left);
        }
    }

    /// <summary>For each unknown, its level and one over its floor.</summary>
    public (double[] Levels, double[] Precisions) LevelsAndPrecisions()
    {
        var levels = new double[Powers.Length];
        var precisions = new double[Powers.Length];
        InBeam.CopyTo(levels, 0);
        var (floors, energies) = (Floors, Sensing.Energies);
        for (var cell = 0; cell < floors.Length; cell++)
            precisions[cell] = energies[cell % energies.Length] / (floors[cell] * Sensing.MeanEnergy);

        foreach (var (ray, path) in Sensing.Paths.Index())
        {
            var precision = Cells.CellsAlong(path).Average(cell => precisions[cell]) / Subcarriers;
            var ofDense =
                ClutterAt(ray, cell => floors[cell])
                - Subcarriers / Cells.CellsAlong(path).Average(cell => 1 / floors[cell]);
            for (var k = 0; k < Subcarriers; k++)
            {
                levels[Sensing.PlaceOf(ray, k)] = RayPowers[ray] + Math.Max(0, ofDense);
                precisions[Sensing.PlaceOf(ray, k)] = precision;
            }
        }

        return (levels, precisions);
    }

    /// <summary>About s of each unknown.</summary>
    public double[] RoughSensitivities()
    {
        var visible = Visible;
        var (levels, precisions) = LevelsAndPrecisions();
        var sensitivities = new double[Powers.Length];
        for (var unknown = 0; unknown < sensitivities.Length; unknown++)
        {
            var share = unknown < visible.Length ? visible[unknown] : 1;
            sensitivities[unknown] = share * precisions[unknown] / (1 + precisions[unknown] * levels[unknown]);
        }

        return sensitivities;
    }

    /// <summary>About ln det R. It is the free energy of the same approximation.</summary>
    public double RoughLogDeterminant()
    {
        var sounded = Leakage.SharesSounded(Sensing) is var (receive, transmit) ? receive * transmit : 1;
        double OfCell(double level, double floor)
        {
            var ofUnsounded = sounded < 1 ? (1 - sounded) * Log((floor / FloorOfNoise - sounded) / (1 - sounded)) : 0;
            return Log((level + floor) / FloorOfNoise) - ofUnsounded;
        }

        var ofCells = InBeam.Zip(Floors, OfCell).Sum() / Cells.CellsInLook;
        var ofRays = RayPowers.Select((power, ray) => Log(1 + power / ClutterAt(ray, cell => Floors[cell]))).Sum();
        return Sensing.Measurements * Log(NoiseVariance) + ofCells + Subcarriers * ofRays;
    }

    /// <summary>
    /// Unknowns and pilots that the model would make with another map. The draws are a part of the algorithm, like the
    /// nodes of a quadrature, so they do not depend on the experiment's seed.
    /// </summary>
    public (ComplexMatrix Unknowns, ComplexMatrix Pilots) Simulate(double[] otherMap, int draw)
    {
        var key = RandomKey.FromSeed(0).Split("probe").At(Sensing.Subcarriers[0]).At(draw);
        double[] deviations = [.. otherMap.Concat(Powers[map.Length..]).Select(Math.Sqrt)];
        var unknowns = key.Split("cells").GaussianMatrix(Powers.Length, 1).ScaleEntries(deviations);
        var noise = Math.Sqrt(NoiseVariance) * key.Split("noise").GaussianMatrix(Sensing.Measurements, 1);
        return (unknowns, Sensing.Apply(unknowns) + noise);
    }

    // What hides a ray's gain at one subcarrier. The gain is free at each, so delays with little clutter count most.
    private double ClutterAt(int ray, Func<int, double> floorOf) =>
        Subcarriers / Cells.CellsAlong(Sensing.Paths[ray]).Average(cell => 1 / (InBeam[cell] + floorOf(cell)));
}
