using System.Numerics;

namespace ThzRepro.Figures;

/// <summary>A ray as a file lists it. It takes much less memory than a <see cref="Ray"/>.</summary>
/// <param name="Arrival">The direction at the receiver.</param>
/// <param name="Departure">The direction at the transmitter.</param>
/// <param name="Gain">The amplitude of the path between two elements.</param>
/// <param name="Delay">In seconds, or NaN if it is not known.</param>
internal readonly record struct ListedRay(Direction Arrival, Direction Departure, Complex Gain, double Delay)
{
    /// <summary>The cosines sin θ sin φ and cos θ, which an array in the y-z plane sees.</summary>
    /// <param name="azimuth">φ in half turns, from the x axis towards the y axis.</param>
    /// <param name="zenith">θ in half turns, from the z axis.</param>
    public static Direction DirectionOf(double azimuth, double zenith)
    {
        var azimuthPhasor = PortableMath.CisPi(azimuth);
        var zenithPhasor = PortableMath.CisPi(zenith);
        return Clamped(zenithPhasor.Imaginary * azimuthPhasor.Imaginary, zenithPhasor.Real);
    }

    /// <summary>The direction with these cosines, which rounding may have taken just past ±1.</summary>
    public static Direction Clamped(double cosX, double cosY) => new(Math.Clamp(cosX, -1, 1), Math.Clamp(cosY, -1, 1));

    /// <summary>The amplitude that belongs to a level in dB.</summary>
    public static double AmplitudeOf(double decibels) => PortableMath.FromDecibels(decibels / 2);

    public Ray ToRay()
    {
        var ray = Ray.Create(Arrival, Departure, Gain);
        return double.IsNaN(Delay) ? ray : ray.WithDelay(Delay);
    }
}
