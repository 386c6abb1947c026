using System.Numerics;
using ThzRepro;
using ThzRepro.Figures;

// 1. A channel source: three rays from any direction, with Gaussian gains.
static Channel ThreeRays(ChannelLayout layout, RandomKey key)
{
    var amplitude = Math.Sqrt(layout.Receiver.Count * layout.Transmitter.Count / 3.0);
    Direction AnyDirection(string end, int ray) => new(2 * key.Split(end).Uniform(ray) - 1, 0);
    Complex Gain(int ray) => amplitude * key.Split("gain").ComplexGaussian(ray);
    Ray RayAt(int ray) => Ray.Create(AnyDirection("arrival", ray), AnyDirection("departure", ray), Gain(ray));
    return Channel.FromRays(layout, Enumerable.Range(0, 3).Select(RayAt));
}

// 2. Training beams: every phase shifter takes a random phase.
static ComplexMatrix RandomPhases(TrainingEnd end, RandomKey key)
{
    var modulus = 1 / Math.Sqrt(end.Antennas);
    double Phase(int antenna, int beam) => 2 * Math.PI * key.At(beam).Uniform(antenna);
    Complex Entry(int antenna, int beam) => Complex.FromPolarCoordinates(modulus, Phase(antenna, beam));
    return ComplexMatrix.Create(end.Antennas, end.Pilots, Entry);
}

// 3. An estimator: the mean of two of the library's.
static ComplexMatrix Blend(Observation pilots)
{
    var greedy = Omp.Estimate(pilots, Omp.FairThreshold(pilots));
    var learned = BayesianLearning.Fit(pilots, iterations: 10).Estimate;
    return 0.5 * (greedy.Matrix + learned.Matrix);
}

// 4. A transceiver design: the analog stages keep only the phases of the fully digital design.
static Transceiver PhasesOnly(DesignProblem problem)
{
    static ComplexMatrix PhasesOf(ComplexMatrix beams) => beams.Map(z => Complex.FromPolarCoordinates(1, z.Phase));
    var digital = TransceiverDesign.Digital.Run(problem)[0];
    var analogPrecoder = PhasesOf(digital.Precoder);
    var analogCombiner = PhasesOf(digital.Combiner);
    var basebandPrecoder = analogPrecoder.PseudoInverse() * digital.Precoder;
    var basebandCombiner = analogCombiner.PseudoInverse() * digital.Combiner;
    return Transceiver.Create(analogPrecoder, basebandPrecoder, analogCombiner, basebandCombiner);
}

// 5. A metric: how far the rate is below that of a digital link which knows the channel.
static double RateLoss(Measurement trial)
{
    var truth = ChannelEstimate.FromSlices(trial.Channel.Slices);
    var ideal = trial.Scenario.WithDesign(TransceiverDesign.Digital).Design(truth)[0];
    double Rate(Transceiver link) => link.SpectralEfficiency(trial.Channel.Matrix, trial.Scenario.NoiseVariance);
    return Rate(ideal) - Rate(trial.Transceivers[0]);
}

var mine = FigureSeries
    .Create(Method.FromEstimator("blend", Blend))
    .WithTraining(TrainingBeams.FromFunction("random-phases", RandomPhases))
    .WithDesign(TransceiverDesign.FromFunction("phases-only", PhasesOnly));

var figure = Figure
    .Load("fig2b")
    .Keep("omp", "bl")
    .AddSeries(mine)
    .WithSource(ChannelSource.FromFunction("three-rays", ThreeRays))
    .WithMetric(Metric.FromFunction("rate_loss", "Rate loss (bit/s/Hz)", MetricScale.Linear, RateLoss))
    .WithName("seams")
    .WithTitle("A part of my own at every step")
    .WithTrials(20);

using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(10));
var points = figure.Draw("results", done => Console.Write($"{done.TrialsDone}/{done.Trials}\r"), stop.Token);

foreach (var point in points.Where(point => point.Method.Name == "blend"))
    Console.WriteLine($"SNR {point.X} dB: loses {point.Value:F2} bit/s/Hz");
