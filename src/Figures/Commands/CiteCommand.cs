namespace ThzRepro.Figures;

/// <summary>Gives what a paper needs to cite a result: a sentence, the commands that repeat it, and BibTeX.</summary>
internal static class CiteCommand
{
    public static string Run(string manifestPath)
    {
        var root = Recipe.Open(manifestPath);
        var name = root.Required("name").Read(Catalog.CheckName);
        var version = root.Required("version").Scalar();
        var seed = SpecReader.Seed.Format(root.Required("seed").Read(SpecReader.Seed));
        var trials = root.Required("trials").Read(SpecReader.Trials);

        var experiment = root.Required("experiment");
        var hasPrecision = ValuesOf(experiment, "precision", "none").Any(value => value != "none");
        var over = hasPrecision ? "over at most" : "over";
        var sources = ValuesOf(experiment, "source", Credit.PapersSource);
        var credits = sources.ConvertAll(Credit.ForSource);
        var sentence =
            $"The results were computed with ThzRepro {version}, {name}, seed {seed}, {over} "
            + $"{Plural.Of(trials, "trial")}, {string.Join(" and ", credits.Select(credit => credit.Phrase))}.";

        var hasPapersChannel = sources.Contains(Credit.PapersSource);
        if (hasPapersChannel && ValuesOf(experiment, "absorption_model", "hitran").Contains("itu-p676"))
            sentence += " The absorption is that of Recommendation ITU-R P.676-13.";
        if (hasPapersChannel && ValuesOf(experiment, "material", "none").Any(material => material != "none"))
            sentence += " The walls are those of Recommendation ITU-R P.2040-4.";

        if (root[Manifest.NotReproducibleKey] is not null)
            sentence += $" {Result.TimeRemark}";

        var entries = credits
            .Select(credit => credit.Entry)
            .Append(Credit.ForFigure(name))
            .OfType<string>()
            .Distinct()
            .ToList();
        if (!hasPapersChannel)
            entries.Add(Credit.ForPapersAlgorithms);
        return string.Join("\n\n", [sentence, HowToRepeat(root, manifestPath), SoftwareEntry(version), .. entries]);
    }

    // The values of a key at the figure's points. The experiment is not read as a whole, since it may name code that is
    // not here. A manifest that is older than the key has the usual value.
    private static List<string> ValuesOf(Node experiment, string key, string usual)
    {
        if (experiment["sweep"]?[key] is { } swept)
            return swept.List().ConvertAll(value => value.Scalar());

        var common = experiment.Required("settings")[key]?.Scalar() ?? usual;
        return [.. experiment.Required("series").List().Select(series => series[key]?.Scalar() ?? common).Distinct()];
    }

    private static string HowToRepeat(Node root, string manifestPath)
    {
        if (root[Manifest.NotReproducibleKey] is not null)
            return "Times cannot be verified. Name your processor, and publish this manifest with any code of yours.";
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

        var code = spec.Added.All;
        var files = code.Select(part => part.HasNoHash ? "your program" : part.File.Split(':')[0])
            .Concat(spec.SourceFiles.Select(file => file.Name));
        var published = string.Join(" and ", files.Distinct().Prepend("the manifest"));
        var ofCode = code.Count > 0 ? ", and every file of yours that the code imports or reads" : "";
        var (run, verify) = CommandsFor(manifestPath, code);
        var advice = $"""
            It is not a built-in figure, so publish {published} with it{ofCode}. To repeat it, and to check it:

                {run}
                {verify}
            """;
        return NotCitable.Remark(code) is { } remark ? $"{remark}\n\n{advice}" : advice;
    }

    private static (string Run, string Verify) CommandsFor(string manifestPath, IReadOnlyList<AddedPart> code)
    {
        if (code.Any(part => part.NeedsPython))
        {
            // These lines go into the program that has the code, so the path starts from that program's folder.
            var manifest = Path.GetRelativePath(".", manifestPath).Replace(Path.DirectorySeparatorChar, '/');
            var entries = string.Join(", ", code.Select(part => part.EntryInPython));
            var arguments = $"\"{manifest}\", add={{{entries}}}";
            return ($"thzrepro.run({arguments}, out=\"repeated\")", $"thzrepro.verify({arguments})");
        }

        var added = string.Concat(code.Select(part => $" --add {Shell.Word(part.File)}"));
        var words = Shell.Word(Path.GetFileName(manifestPath)) + added;
        return ($"thzrepro run {words} --out repeated", $"thzrepro verify {words}");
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
