// First point NuGet at the packages: dotnet nuget add source /full/path/to/packages
#r "nuget: ThzRepro.Figures, 0.3.0"

open ThzRepro
open ThzRepro.Figures

// Your estimator goes here: from Y = Wᴴ H F + noise to an estimate of H. This one is least squares.
let estimate (pilots: Observation) =
    pilots.Combiner.Adjoint().PseudoInverse() * pilots.Received * pilots.Precoder.PseudoInverse()

Figure.Load("fig2b")
    .Keep("omp", "bl", "bcrlb")
    .Add(Method.FromEstimator("mine", estimate))
    .With("rays", 1).WithTrials(10).WithName("mine")
    .Draw("results")
|> Seq.filter (fun point -> point.Method.Name = "mine")
|> Seq.iter (fun point -> printfn $"SNR {point.X} dB: NMSE %.2f{point.Value} dB")
