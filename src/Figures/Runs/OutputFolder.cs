using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace ThzRepro.Figures;

/// <summary>The folder that results go into.</summary>
internal sealed class OutputFolder(string path, Reporter reporter)
{
    private const string StampFile = "drawn";
    private const int MostLockAttempts = 1200;
    private const int MillisecondsBetweenAttempts = 100;

    private static readonly string[] Extensions =
    [
        ".csv",
        .. Page.Formats,
        ".json",
        .. TexFile.Extensions,
        .. Page.Formats.Select(format => DistributionChart.Infix + format),
        TrialTable.Extension,
    ];

    public string Path { get; } = path;

    /// <summary>Whether each figure also gets a table of its trials.</summary>
    public bool PerTrial { get; init; }

    /// <summary>Whether it has replaced a table by another.</summary>
    public bool HasChangedTable { get; private set; }

    public string FileOf(string figure, string extension) => System.IO.Path.Combine(Path, figure + extension);

    public FigureFolder TrialsOf(string figure) => new(Path, figure);

    /// <summary>
    /// Refuses a folder that cannot be written to. It also refuses figures that would replace committed results, their
    /// own files of channels or one of the other inputs.
    /// </summary>
    public void CheckMayWrite(IReadOnlyList<PlannedFigure> figures, IEnumerable<string> inputs)
    {
        OutputGuard.CheckFolder(Path);
        foreach (var (spec, plan) in figures)
            CommittedResults.CheckFigure(Path, spec, plan);

        var sources = figures.SelectMany(figure => figure.Spec.SourceFiles).SelectMany(file => file.Places);
        var outputs = figures.SelectMany(figure => FilesOf(figure.Spec.Name));
        OutputGuard.Check(outputs, inputs.Concat(sources.Where(File.Exists)));
    }

    /// <summary>Writes the table, the plots and the manifest, unless they are already those of this result.</summary>
    public void Write(Result result, bool mayBeStale)
    {
        var name = result.Spec.Name;
        var recipe = Recipe.Write(result.Spec, result.Plan, result.Version).ToJsonString();
        var inputs = recipe + HashOfTrials(result);

        // A table of trials from an earlier run must not lie beside newer results, so it is kept up to date.
        var trialsPath = FileOf(name, TrialTable.Extension);
        if (PerTrial || File.Exists(trialsPath))
        {
            AtomicFile.Write(trialsPath, stream => TrialTable.Write(result, stream));
            reporter.Note($"{name}: wrote {trialsPath}");
        }

        var wasStale = WriteIfStale(name, inputs, () => FilesFor(result));
        if (result.MissingBoundRemark is { } missing)
            reporter.Warn(missing);
        if (!wasStale)
        {
            reporter.Say(mayBeStale ? $"{name}: the results are those of the stored trials" : $"{name}: up to date");
            return;
        }

        foreach (var warning in PlotWarnings.Of(result))
            reporter.Warn($"{name}: {warning}");

        if (result.SweepIsIdle)
        {
            var swept = result.Plan.Experiment.Sweep.Setting.Key;
            reporter.Warn(
                $"{name}: {swept} changes nothing with these settings, so every curve is flat. "
                    + "\"thzrepro list\" says what each key does."
            );
        }

        if (result.FewTrialsRemark is { } remark)
            reporter.Say(remark);

        var receivedSnr = result.ReceivedSnr();
        if (receivedSnr != "")
            reporter.Note($"{name}: {receivedSnr}");
    }

    public void WriteDiagram()
    {
        if (!WriteIfStale(Catalog.Diagram, "", () => [.. BlockDiagram.Page.InAllFormats()]))
            reporter.Say($"{Catalog.Diagram}: up to date");
    }

    private IEnumerable<string> FilesOf(string figure) => Extensions.Select(extension => FileOf(figure, extension));

    private List<(string Extension, byte[] Bytes)> FilesFor(Result result)
    {
        var table = ResultTable.Write(result);
        var oldTable = FileOf(result.Spec.Name, ".csv");
        HasChangedTable |= File.Exists(oldTable) && !File.ReadAllBytes(oldTable).SequenceEqual(table);

        var manifest = Encoding.UTF8.GetBytes(Manifest.Write(result, table));
        List<(string, byte[])> files = [(".csv", table), .. Chart.Of(result).InAllFormats(), (".json", manifest)];
        if (FreeTexExtension(result.Spec.Name) is { } extension)
            files.Add((extension, TexFile.Seal(TexFigure.Of(result))));
        if (result.Spec.CdfAt is { } value)
        {
            foreach (var (format, bytes) in DistributionChart.Of(result, value).InAllFormats())
                files.Add((DistributionChart.Infix + format, bytes));
        }

        return files;
    }

    // People write and edit TeX files by hand, so only one that is still as a run left it may be replaced.
    private string? FreeTexExtension(string figure)
    {
        var free = TexFile.Extensions.FirstOrDefault(extension => TexFile.MayReplace(FileOf(figure, extension)));
        var usual = TexFile.Extensions[0];
        if (free != usual)
        {
            var outcome = free is null
                ? $"So was {FileOf(figure, TexFile.Extensions[1])}. Remove one to get the new plot for TeX."
                : $"The new plot for TeX is {FileOf(figure, free)}.";
            reporter.Warn($"{figure}: {FileOf(figure, usual)} was written or edited by hand, and is kept. {outcome}");
        }

        return free;
    }

    private static string HashOfTrials(Result result)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var samples in result.Trials)
            hash.AppendData(MemoryMarshal.AsBytes(samples.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    // Two runs into one folder take turns, so that a table and its manifest always come from the same run.
    // The system frees the lock of a run that is killed.
    private static FileStream Lock(string path)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < MostLockAttempts && File.Exists(path))
            {
                Thread.Sleep(MillisecondsBetweenAttempts);
            }
        }
    }

    // Drawing is what would make an idle build slow. So a stamp remembers what the files were last made from.
    private bool WriteIfStale(string figure, string inputs, Func<List<(string Extension, byte[] Bytes)>> makeFiles)
    {
        var stampFolder = Directory.CreateDirectory(TrialsOf(figure).Location);
        var stampPath = System.IO.Path.Combine(stampFolder.FullName, StampFile);
        using var turn = Lock(stampPath + ".lock");
        if (File.Exists(stampPath) && File.ReadAllText(stampPath) == StampOf(figure, inputs))
            return false;

        var files = makeFiles();
        AtomicFile.WriteAll(files.Select(file => (FileOf(figure, file.Extension), file.Bytes)));
        AtomicFile.Write(stampPath, StampOf(figure, inputs));
        var others = string.Join(", ", files.Skip(1).Select(file => file.Extension));
        reporter.Note($"{figure}: wrote {FileOf(figure, files[0].Extension)} and {others}");
        return true;
    }

    // The stamp covers the files too, so one that was edited or deleted is written again.
    private string StampOf(string figure, string inputs)
    {
        var fileHashes = FilesOf(figure)
            .Except([FileOf(figure, TrialTable.Extension)])
            .Select(file => File.Exists(file) ? Identity.Hash(File.ReadAllBytes(file)) : "");
        return Identity.Hash(Identity.Code + Identity.Presentation + inputs + string.Concat(fileHashes));
    }
}
