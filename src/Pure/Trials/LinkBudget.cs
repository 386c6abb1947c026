using static ThzRepro.PortableMath;

namespace ThzRepro;

/// <summary>
/// The budget of a line of sight at the carrier, in dB, between arrays that aim their beams perfectly. Losses are
/// negative, so each subtotal is the sum of the lines above it.
/// </summary>
internal sealed class LinkBudget(Scenario scenario)
{
    private const double Boltzmann = 1.380649e-23;

    // A noise figure refers to this temperature, whatever that of the air.
    private const double ReferenceKelvin = 290;

    private readonly ChannelLayout layout = scenario.Layout;
    private readonly Sounding sounding = scenario.Configuration.Sounding;

    /// <summary>k T₀ B in dBm.</summary>
    public static double ThermalNoiseDbm(double bandwidth) =>
        ToDecibels(Boltzmann * ReferenceKelvin * bandwidth * 1000);

    /// <summary>The lines, given real units. Only the paper's channel has a path whose loss is known.</summary>
    public IReadOnlyList<(string Name, double Value)> Lines()
    {
        var model = layout.Model;
        var power = ("Transmit power (dBm)", sounding.TransmitPowerDbm!.Value);
        (string Name, double Value)[] ofNoise =
        [
            ("Thermal noise, kTB at 290 K (dBm)", ThermalNoiseDbm(model.Bandwidth)),
            ("Noise figure (dB)", sounding.NoiseFigureDb!.Value),
        ];
        var noise = ("Noise power (dBm)", ofNoise.Sum(line => line.Value));
        if (!model.IsPapers || !model.LineOfSight)
            return [power, .. ofNoise, noise];

        var spreading = PathLoss.Amplitude(model.Carrier, model.Distance, absorption: 0);
        (string Name, double Value)[] ofSignal =
        [
            power,
            ("Transmit element gain (dBi)", model.AntennaGainDb),
            ("Transmit array gain (dB)", ToDecibels(layout.Transmitter.Count)),
            ("Free-space spreading (dB)", 2 * ToDecibels(spreading)),
            ("Absorption, mean of subcarriers (dB)", -10 / Ln10 * layout.Absorption.Average() * model.Distance),
            ("Receive element gain (dBi)", model.AntennaGainDb),
            ("Receive array gain (dB)", ToDecibels(layout.Receiver.Count)),
        ];
        var received = ofSignal.Sum(line => line.Value);
        var snr = received - ofNoise.Sum(line => line.Value);
        var beforeBeams = snr - ToDecibels((double)layout.Transmitter.Count * layout.Receiver.Count);
        return
        [
            .. ofSignal,
            ("Received power (dBm)", received),
            .. ofNoise,
            noise,
            ("SNR with aimed beams (dB)", snr),
            ("SNR of a pilot at one antenna (dB)", beforeBeams),
        ];
    }
}
