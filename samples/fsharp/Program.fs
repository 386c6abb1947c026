open ThzRepro
open ThzRepro.Figures

// Your estimator goes here: from Y = Wᴴ H F + noise to an estimate of H. This one is least squares.
let estimate (pilots: Observation) =
    pilots.Combiner.Adjoint().PseudoInverse() * pilots.Received * pilots.Precoder.PseudoInverse()

let mine = Method.FromEstimator("mine", estimate)

let figure = Figure.Load("fig2b").Keep("omp", "bl", "bcrlb").Add(mine).With("rays", 1).WithTrials(10).WithName("mine")

for point in figure.Draw "results" do
    if point.Method = mine then
        printfn $"SNR {point.X} dB: NMSE %.2f{point.Value} dB"

// Any trial can be drawn again, to look at one estimate.
let trial = Scenario.SystemII.With("snr_db", 20).Draw(seed = 2021, trial = 0)
printfn $"Squared error in the first trial: %.3g{mine.Estimate(trial.Observation).SquaredError trial.Channel}"
