open System
open System.Numerics
open System.Threading
open ThzRepro
open ThzRepro.Figures

// 1. A channel source: three rays from any direction, with Gaussian gains.
let threeRays (layout: ChannelLayout) (key: RandomKey) =
    let amplitude = sqrt (float (layout.Receiver.Count * layout.Transmitter.Count) / 3.0)
    let anyDirection side ray = Direction(2.0 * key.Split(side).Uniform(ray) - 1.0, 0.0)
    let gain ray = amplitude * key.Split("gain").ComplexGaussian(ray)
    let rayAt ray = Ray.Create(anyDirection "arrival" ray, anyDirection "departure" ray, gain ray)
    Channel.FromRays(layout, List.init 3 rayAt)

// 2. Training beams: every phase shifter takes a random phase.
let randomPhases (side: TrainingEnd) (key: RandomKey) =
    let modulus = 1.0 / sqrt (float side.Antennas)
    let phase antenna beam = 2.0 * Math.PI * key.At(beam).Uniform(antenna)
    let entry antenna beam = Complex.FromPolarCoordinates(modulus, phase antenna beam)
    ComplexMatrix.Create(side.Antennas, side.Pilots, entry)

// 3. An estimator: the mean of two of the library's.
let blend (pilots: Observation) =
    let greedy = Omp.Estimate(pilots, Omp.FairThreshold pilots)
    let learned = BayesianLearning.Fit(pilots, iterations = 10).Estimate
    0.5 * (greedy.Matrix + learned.Matrix)

// 4. A transceiver design: the analog stages keep only the phases of the fully digital design.
let phasesOnly (problem: DesignProblem) =
    let phasesOf (beams: ComplexMatrix) = beams.Map(fun z -> Complex.FromPolarCoordinates(1.0, z.Phase))
    let digital = TransceiverDesign.Digital.Run(problem)[0]
    let analogPrecoder = phasesOf digital.Precoder
    let analogCombiner = phasesOf digital.Combiner
    let basebandPrecoder = analogPrecoder.PseudoInverse() * digital.Precoder
    let basebandCombiner = analogCombiner.PseudoInverse() * digital.Combiner
    Transceiver.Create(analogPrecoder, basebandPrecoder, analogCombiner, basebandCombiner)

// 5. A metric: how far the rate is below that of a digital link which knows the channel.
let rateLoss (trial: Measurement) =
    let truth = ChannelEstimate.FromSlices trial.Channel.Slices
    let ideal = trial.Scenario.WithDesign(TransceiverDesign.Digital).Design(truth)[0]
    let rate (link: Transceiver) = link.SpectralEfficiency(trial.Channel.Matrix, trial.Scenario.NoiseVariance)
    rate ideal - rate trial.Transceivers[0]

let mine =
    FigureSeries.Create(Method.FromEstimator("blend", blend))
        .WithTraining(TrainingBeams.FromFunction("random-phases", randomPhases))
        .WithDesign(TransceiverDesign.FromFunction("phases-only", phasesOnly))

let figure =
    Figure.Load("fig2b")
        .Keep("omp", "bl")
        .AddSeries(mine)
        .WithSource(ChannelSource.FromFunction("three-rays", threeRays))
        .WithMetric(Metric.FromFunction("rate_loss", "Rate loss (bit/s/Hz)", MetricScale.Linear, rateLoss))
        .WithName("seams")
        .WithTitle("A part of my own at every step")
        .WithTrials(20)

let stop = new CancellationTokenSource(TimeSpan.FromMinutes 10.0)
let showProgress (progress: DrawProgress) = printf $"{progress.TrialsDone}/{progress.Trials}\r"

for point in figure.Draw("results", showProgress, stop.Token) do
    if point.Method.Name = "blend" then
        printfn $"SNR {point.X} dB: loses %.2f{point.Value} bit/s/Hz"
