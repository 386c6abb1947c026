namespace ThzRepro.Figures;

/// <summary>What a paper needs to cite a result: a sentence, the command that repeats it, and BibTeX.</summary>
internal static class CiteCommand
{
    public static string Run(string path)
    {
        var root = Recipe.Open(path);
        var (name, version) = (root.Required("name").Read(Catalog.CheckName), root.Required("version").Scalar());
        var (seed, trials) = (SpecReader.Seed.Format(root.Required("seed").Read(SpecReader.Seed)), Require.Text(root.Required("trials").Read(SpecReader.Trials)));
        var file = Shell.Word(Path.GetFileName(path));
        var commands = root["own_methods"]?.Items is [_, ..]
            ? "It has an estimator of your own, so publish the program that drew it, with this manifest."
            : IsBuiltIn(Recipe.Read(root))
                ? $"To repeat it, and to check it against the manifest:\n\n    thzrepro run {name} --seed {seed} --trials {trials}\n    thzrepro verify {file}"
                : $"It is not a built-in figure, so publish the manifest with it. To repeat it, and to check it:\n\n    thzrepro run {file} --out repeated\n    thzrepro verify {file}";
        return $$$"""
            The results were computed with ThzRepro {{{version}}}, {{{name}}}, seed {{{seed}}}, over {{{trials}}} trial{{{(trials == "1" ? "" : "s")}}}, in the model of Srivastava et al. (arXiv:2109.09664).

            {{{commands}}}

            @software{thzrepro,
              author  = {{The ThzRepro contributors}},
              title   = {{ThzRepro}: Reproducible terahertz {MIMO} channel estimation and hybrid transceiver design},
              version = {{{{version}}}},
              year    = {2026}
            }

            @article{srivastava2021hybrid,
              author  = {Srivastava, Suraj and Tripathi, Ajeet and Varshney, Neeraj and Jagannatham, Aditya K. and Hanzo, Lajos},
              title   = {Hybrid Transceiver Design for {Tera-Hertz} {MIMO} Systems Relying on {Bayesian} Learning Aided Sparse Channel Estimation},
              journal = {arXiv preprint arXiv:2109.09664},
              year    = {2021}
            }
            """;
    }

    private static bool IsBuiltIn(FigureSpec spec) =>
        Catalog.Experiments.Contains(spec.Name) && spec.Experiment.Absorption == Absorption.BuiltIn
        && SpecWriter.Write(Catalog.Load(spec.Name)).ToJsonString() == SpecWriter.Write(spec).ToJsonString();
}
