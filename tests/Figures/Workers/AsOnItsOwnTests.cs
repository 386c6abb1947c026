using ThzRepro.Figures;
using static ThzRepro.Tests.UserFolder;

namespace ThzRepro.Tests;

/// <summary>Code that works on its own must work in a worker too.</summary>
public sealed class AsOnItsOwnTests : IDisposable
{
    private readonly UserFolder user = new();

    public void Dispose() => user.Dispose();

    [TheoryWith(Need.Python, Need.Linux)]
    [InlineData("mine.py", "spawn")]
    [InlineData("mine.py", "forkserver")]
    [InlineData("mine.v2.py", "spawn")]
    public void A_function_may_use_a_pool_of_processes(string file, string startMethod)
    {
        var text = $"""
            import multiprocessing
            import numpy as np
            def product(pair):
                return pair[0] @ pair[1]
            def estimate(Y, F, W, noise_variance):
                with multiprocessing.get_context("{startMethod}").Pool(1) as helpers:
                    return helpers.map_async(product, [(W, Y)]).get(60)[0] @ np.linalg.pinv(F)
            if __name__ == "__main__":
                raise SystemExit("The script ran.")
            """;

        AssertIsLeastSquares(user.Load(file, text));
    }

    [FactWith(Need.Python)]
    public void A_pickle_that_the_script_saved_may_hold_its_own_classes()
    {
        const string Text = """
            import pathlib, pickle
            import numpy as np
            class Shrink:
                factor = 1.0
            WEIGHTS = pathlib.Path(__file__).with_suffix(".pkl")
            if __name__ == "__main__":
                WEIGHTS.write_bytes(pickle.dumps(Shrink()))
            model = pickle.loads(WEIGHTS.read_bytes())
            def estimate(Y, F, W, noise_variance):
                assert isinstance(model, Shrink)
                return model.factor * W @ Y @ np.linalg.pinv(F)
            """;
        new Command(Needs.Python, user.Files.Write("mine.py", Text)).Succeeds();

        AssertIsLeastSquares(user.Load("mine.py"));
    }

    [TheoryWith(Need.Octave)]
    [InlineData("s2, g)\nif nargin < 5, g = 1; end")]
    [InlineData("noise_variance, carrier, g, ~)\nif ~exist('g', 'var'), g = 1; end")]
    [InlineData("noise_variance, g = max(0, 1), sizes = [1, 2], mode = 'a),b')")]
    public void An_optional_parameter_in_a_m_file_is_left_out(string rest)
    {
        var text = $"function H = mine(Y, F, W, {rest}\nH = g * W * Y * pinv(F);\nend";

        AssertIsLeastSquares(user.Load("mine.m", text));
    }

    // Only MATLAB applies such a default, so the file is read and not run.
    [Fact]
    public void A_default_in_a_block_of_arguments_makes_a_parameter_optional()
    {
        const string Text = "function H = mine(Y, g)\narguments\n  Y\n  g (1,1) double = 1\nend\nY = Y;\nend";

        var declared = new MatlabSource(user.Files.Write("mine.m", Text)).Declaration("mine");

        Assert.Equal([false, true], declared.Parameters.Select(parameter => parameter.MayBeLeftOut));
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "def estimate(Y, F, W, noise_variance, snr_db=0, depth=3): pass", "snr_db")]
    [InlineData("mine.py", "def estimate(Y, *, Carrier=1, depth=3): pass", "Did you mean carrier?")]
    [InlineData("mine.m", "function H = mine(Y, F, W, noise_variance, distance, depth)\nH = nargin;\nend", "distance")]
    public void A_parameter_that_is_named_like_a_key_gets_a_warning(string file, string text, string phrase)
    {
        user.Load(file, text);

        var warning = Assert.Single(user.Said);
        Assert.StartsWith("warning: ", warning);
        Assert.Contains(phrase, warning);
    }

    [FactWith(Need.Python, Need.Linux)]
    public void On_Windows_the_first_Python_that_works_is_taken()
    {
        const string Stub = "#!/bin/sh\necho 'Python was not found' >&2; exit 49";
        user.Files.Write("store/python3.exe", Stub);
        user.Files.Write("store/python.exe", Stub);
        user.Files.Write("active/python.exe", $"#!/bin/sh\nexec {Needs.Python} \"$@\"");
        user.Files.Write("other/python3.exe", $"#!/bin/sh\nexec {Needs.Python} \"$@\"");
        Command.Shell("chmod +x */*.exe").In(user.Files.Folder).Succeeds();
        user.Files.Write("store/python", "This is no program.");
        string[] folders = [user.Files["store"], $"\"{user.Files["active"]}\"", user.Files["other"]];

        var programs = new ProgramSearch(string.Join(':', folders), IsWindows: true).Find(["python3", "python"]);

        Assert.Equal(user.Files["active/python.exe"], ProgramSearch.FirstWorkingPython(programs));
    }

    private static void AssertIsLeastSquares(AddedCode code) =>
        AssertClose(Method.Named("ls").Estimate(Pilots).Matrix, code.Parts.Estimator.Estimate(Pilots).Matrix);
}
