using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class CodeHashTests : IDisposable
{
    private const string Python = """
        import os, sys
        import numpy as np
        import eager, on_path
        HERE = os.path.dirname(__file__)
        NOTES = "notes.txt"
        open(os.path.join(HERE, "dlrow"[::-1] + str(1))).read()
        def estimate(Y):
            from package.inner import lazy
            sys.path.insert(0, os.path.join(HERE, "..", "lib"))
            import far
            np.load(os.path.join(HERE, "models", "weights.npy"))
            np.load(f"{HERE}/net_{len(Y)}.npy")
            open(os.path.join(HERE, NOTES), "a").write("called")
        """;

    private const string Matlab = """
        function H = mine(Y)
            % unrelated is only in a comment.
            here = fileparts(mfilename('fullpath'));
            addpath(fullfile(here, '..', 'lib'));
            H = Y' * helper(Y') + feval('by_name') + far() + hidden() + tools.inner();
            load(fullfile(here, 'models', 'weights'));
            load(sprintf('net_%d.mat', 3));
            save('notes.txt', 'H');
        end
        """;

    private readonly UserFolder user = new();

    public void Dispose() => user.Dispose();

    [FactWith(Need.Python)]
    public void The_hash_of_Python_covers_exactly_the_code_and_data_that_it_can_reach()
    {
        string[] reached =
        [
            "own/eager.py",
            "own/package/__init__.py",
            "own/package/inner/lazy.py",
            "own/package/sibling.py",
            "own/world1",
            "own/models/weights.npy",
            "own/net_12.npy",
            "lib/far.py",
            "elsewhere/on_path.py",
        ];
        WriteAll([.. reached, "own/unrelated.py", "own/package/unused.py", "own/notes.txt", "own/other.npy"]);
        user.Files.Write("own/package/inner/lazy.py", "from .. import sibling");
        user.Variables["PYTHONPATH"] = user.Files["elsewhere"];

        AssertCovers("own/mine.py", Python, reached);
        Assert.Empty(Directory.GetDirectories(user.Files.Folder, "__pycache__", SearchOption.AllDirectories));
    }

    [FactWith(Need.Octave)]
    public void The_hash_of_MATLAB_code_covers_exactly_the_code_and_data_that_it_can_reach()
    {
        string[] reached =
        [
            "own/helper.m",
            "own/deeper.m",
            "own/by_name.m",
            "own/private/hidden.m",
            "own/+tools/inner.m",
            "own/models/weights.mat",
            "own/net_3.mat",
            "lib/far.m",
        ];
        WriteAll([.. reached, "own/unrelated.m", "lib/unused.m", "own/notes.txt"]);
        user.Files.Write("own/helper.m", "function x = helper(y)\nx = deeper(y);\nend");

        AssertCovers("own/mine.m", Matlab, reached);
    }

    [FactWith(Need.Python)]
    public void The_hash_depends_on_the_function_but_not_on_the_folder_or_line_endings()
    {
        const string Text = "import helper\ndef one(Y): pass\ndef two(Y): pass\n";
        user.Files.Write("here/mine.py", Text);
        user.Files.Write("here/helper.py", "x = 1\n");
        user.Files.Write("far away/é/mine.py", Text.ReplaceLineEndings("\r\n"));
        user.Files.Write("far away/é/helper.py", "x = 1\r\n");

        var hash = user.HashOf("here/mine.py:one");

        Assert.Matches("^[0-9a-f]{64}$", hash);
        Assert.Equal(hash, user.HashOf("far away/é/mine.py:one"));
        Assert.NotEqual(hash, user.HashOf("here/mine.py:two"));
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "open(os.environ['ELSEWHERE'] + '/' + chr(120)).read(); return np.ones((16, 16))")]
    [InlineData("mine.m", "fileread([getenv('ELSEWHERE'), char([47, 120])]); H = ones(16);")]
    [InlineData("mine.m", "addpath(getenv('ELSEWHERE')); H = ones(16) * far();")]
    public void A_file_that_the_hash_misses_gets_one_warning(string file, string body)
    {
        user.Files.Write("deep/down/x", "1");
        user.Files.Write("deep/down/far.m", "function one = far()\none = 1;\nend");
        user.Variables["ELSEWHERE"] = user.Files["deep/down"];
        var method = user.Estimator(file, body);

        method.Estimate(UserFolder.Pilots);
        method.Estimate(UserFolder.Pilots);

        Assert.Contains("--fresh", Assert.Single(user.Said));
    }

    [FactWith(Need.Python)]
    public void A_later_worker_refuses_an_edited_file()
    {
        var method = user.Estimator("mine.py", "os._exit(1)");
        Assert.Throws<AddedCodeException>(() => method.Estimate(UserFolder.Pilots));

        user.WriteEstimator("mine.py", "return np.ones((16, 16))");

        AssertNoticesChange(method, "mine.py");
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "return np.ones((16, 16)) * np.loadtxt(os.path.dirname(__file__) + '/gain.txt')")]
    [InlineData("mine.m", "H = ones(16) * load(fullfile(fileparts(mfilename('fullpath')), 'gain.txt'));")]
    public void Data_that_changes_during_a_run_is_noticed(string file, string body)
    {
        user.Files.Write("gain.txt", "2");
        var method = user.Estimator(file, body);
        Assert.Equal(2, method.Estimate(UserFolder.Pilots).Matrix[0, 0]);

        user.Files.Write("gain.txt", "30");

        AssertNoticesChange(method, "gain.txt");
        Assert.Empty(user.Said);
    }

    private static void AssertNoticesChange(Method method, string file)
    {
        var error = Assert.Throws<AddedCodeException>(() => method.Estimate(UserFolder.Pilots));
        Assert.Contains($"{file} changed during the run", error.Message);
    }

    private void WriteAll(string[] files)
    {
        foreach (var file in files)
            user.Files.Write(file, "\n");
    }

    private void AssertCovers(string main, string text, string[] reached)
    {
        var code = user.Load(main, text);

        var expected = reached.Append(main).Select(file => Path.GetFullPath(user.Files[file]));
        Assert.Equal(expected.Order(), code.Host.Files.Order());
        File.AppendAllText(user.Files[reached[^1]], "\n");
        Assert.NotEqual(code.Host.Hash, user.HashOf(main));
    }
}
