namespace ThzRepro.Figures;

/// <summary>Gives what a paper needs to cite a result: a sentence, the commands that repeat it, and BibTeX.</summary>
internal static class CiteCommand
{
    private const string PaperEntry = """
        @article{srivastava2021hybrid,
          author  = {Srivastava, Suraj and Tripathi, Ajeet and Varshney, Neeraj and Jagannatham, Aditya K.
                     and Hanzo, Lajos},
          title   = {Hybrid Transceiver Design for {Tera-Hertz} {MIMO} Systems Relying on {Bayesian} Learning
                     Aided Sparse Channel Estimation},
          journal = {arXiv preprint arXiv:2109.09664},
          url     = {https://arxiv.org/abs/2109.09664},
          year    = {2021}
        }
        """;

    public static string Run(string manifestPath)
    {
        var root = Recipe.Open(manifestPath);
        var name = root.Required("name").Read(Catalog.CheckName);
        var version = root.Required("version").Scalar();
        var seed = SpecReader.Seed.Format(root.Required("seed").Read(SpecReader.Seed));
        var trials = root.Required("trials").Read(SpecReader.Trials);

        var over = HasPrecision(root.Required("experiment")) ? "over at most" : "over";
        var sentence =
            $"The results were computed with ThzRepro {version}, {name}, seed {seed}, {over} "
            + $"{Plural.Of(trials, "trial")}, in the model of Srivastava et al. (arXiv:2109.09664).";
        if (root.Required("experiment").Required("settings")["absorption_model"]?.Text == "itu-p676")
            sentence += " The absorption is that of Recommendation ITU-R P.676-13.";

        var commands = HowToRepeat(root, manifestPath);
        return string.Join("\n\n", sentence, commands, SoftwareEntry(version), PaperEntry);
    }

    // The experiment is not read as a whole, since it may name code that is not here.
    private static bool HasPrecision(Node experiment)
    {
        Node[] tables = [experiment.Required("settings"), .. experiment.Required("series").List()];
        return tables.Any(table => table["precision"] is { Text: not "none" });
    }

    private static string HowToRepeat(Node root, string manifestPath)
    {
        if (Recipe.ProgramPartsIn(root).Count > 0)
            return "It has code of your own, so publish the program that drew it, with this manifest.";

        var manifest = Shell.Word(Path.GetFileName(manifestPath));
        var spec = Recipe.Read(root, manifestPath, OutsideParts.None);
        if (IsBuiltIn(spec))
        {
            var seed = SpecReader.Seed.Format(spec.Experiment.Seed);
            return $"""
                To repeat it, and to check it against the manifest:

                    thzrepro run {spec.Name} --seed {seed} --trials {NumberText.Of(spec.Experiment.Trials)}
                    thzrepro verify {manifest}
                """;
        }

        var files = spec
            .Added.All.Select(part => part.File.Split(':')[0])
            .Concat(spec.SourceFiles.Select(file => file.Name));
        var published = string.Join(" and ", files.Distinct().Prepend("the manifest"));
        var ofCode = spec.Added.All.Count > 0 ? ", and every file of yours that the code imports or reads" : "";
        var options = string.Concat(spec.Added.All.Select(part => $" --add {Shell.Word(part.File)}"));
        return $"""
            It is not a built-in figure, so publish {published} with it{ofCode}. To repeat it, and to check it:

                thzrepro run {manifest}{options} --out repeated
                thzrepro verify {manifest}{options}
            """;
    }

    private static string SoftwareEntry(string version) =>
        $$$"""
            @software{thzrepro,
              author  = {{The ThzRepro contributors}},
              title   = {{ThzRepro}: Reproducible terahertz {MIMO} channel estimation and hybrid transceiver design},
              version = {{{{version}}}},
              url     = {{{{Identity.Url}}}},
              year    = {2026}
            }
            """;

    private static bool IsBuiltIn(FigureSpec spec)
    {
        if (!Catalog.Experiments.Contains(spec.Name) || spec.Experiment.Absorption != Absorption.BuiltIn)
            return false;
        return SpecWriter.Write(Catalog.Load(spec.Name)).ToJsonString() == SpecWriter.Write(spec).ToJsonString();
    }
}
