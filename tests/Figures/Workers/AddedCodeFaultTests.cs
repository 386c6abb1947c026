using ThzRepro.Figures;

namespace ThzRepro.Tests;

public sealed class AddedCodeFaultTests : IDisposable
{
    private readonly UserFolder user = new();

    public void Dispose() => user.Dispose();

    [TheoryWith(Need.Python, Need.Octave, Need.Linux)]
    [InlineData("mine.py", "return 1 / 0", "mine.py\", line 4, in estimate", "ZeroDivisionError")]
    [InlineData("mine.py", "pass", "returned None")]
    [InlineData("mine.py", "return Y", "H is 12 × 12, but must be 16 × 16")]
    [InlineData("mine.py", "return np.ones(256)", "vec(H)")]
    [InlineData("mine.py", "return Y, 3", "2 results")]
    [InlineData("mine.py", "return [Y, Y]", "np.stack")]
    [InlineData("mine.py", "return {'estimate': Y}", "dict without \"H\"")]
    [InlineData("mine.py", "return np.full((16, 16), np.inf)", "NaN or infinity")]
    [InlineData("mine.py", "sys.exit(0)", "called sys.exit")]
    [InlineData("mine.py", "input('Go on?')", "cannot use input()")]
    [InlineData("mine.py", "import not_there", "not_there", "THZREPRO_PYTHON")]
    [InlineData("mine.py", "import ctypes; ctypes.string_at(0)", "segmentation fault", "line 4 in estimate")]
    [InlineData("mine.py", "os.kill(os.getpid(), 9)", "was killed")]
    [InlineData("mine.m", "H = Y * ones(5);", "nonconformant", "mine.m, line 2")]
    [InlineData("mine.m", "error('Größe');", "Größe")]
    [InlineData("mine.m", "x = 1;", "'H' undefined")]
    [InlineData("mine.m", "H = {Y};", "cell that is not an array")]
    [InlineData("mine.m", "H = nan(16);", "NaN or infinity")]
    [InlineData("mine.m", "H = input('Go on?');", "input")]
    [InlineData("mine.m", "clear all; H = Y;", "'Y' undefined")]
    [InlineData("mine.m", "pause; keyboard", "has no keyboard", "mine.m, line 2")]
    [InlineData("mine.m", "exit(3);", "exited (status 3)")]
    public void A_call_that_fails_says_why_without_our_own_frames(string file, string body, params string[] phrases)
    {
        var method = user.Estimator(file, body);

        var message = Assert.Throws<AddedCodeException>(() => method.Estimate(UserFolder.Pilots)).Message;

        Assert.StartsWith(user.Files[file], message);
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
        Assert.DoesNotContain("thzrepro_worker", message);
    }

    [TheoryWith(Need.Python, Need.Octave)]
    [InlineData("mine.py", "def estimate(Y:", "SyntaxError", "line 1")]
    [InlineData("mine.py", "import not_there", "No module named 'not_there'", "THZREPRO_PYTHON")]
    [InlineData("mine.py", "import sys\nsys.exit()", "called sys.exit")]
    [InlineData("mine.py", "def other(Y): pass", "no function estimate", "mine.py:other")]
    [InlineData("mine.py:typo", "def other(Y): pass", "no function typo")]
    [InlineData("mine.py:other", "def other(a, b): pass", "not clear which step")]
    [InlineData("mine.py", "def estimate(Y): pass\ndef estimate_jointly(Y): pass", "both")]
    [InlineData("mine.py", "def estimate(Y, F, W, H): pass", "never gets the true channel", "rx_shape")]
    [InlineData("mine.py", "def estimate(Y, *, ray_gain=None): pass", "never gets the true channel")]
    [InlineData("mine.py", "def estimate(Y, F, W, noise_variance, carier): pass", "Did you mean carrier?")]
    [InlineData("mine.py", "def estimate(Y, F, W, snr): pass", "no SNR is given")]
    [InlineData("mine.py", "def estimate(Y, F, W, rank=3): pass", "not clear which value")]
    [InlineData("mine.py", "def estimate(Y, combiner, F): pass", "both combiner and F")]
    [InlineData("mine.py", "def design(H, Ns, sigma2): pass", "asks for Ns", "streams")]
    [InlineData("omp.py", "def estimate(Y): pass", "built-in", "rename")]
    [InlineData("mine.m", "H = 1;", "does not start with a function")]
    [InlineData("mine.m", "function H = mine(Y)\nH = (1;\nend", "parse error", "line 2")]
    [InlineData("mine.m", "function [H, info] = mine(Y)\nend", "2 outputs")]
    [InlineData("mine.m", "function H = mine(Y, F, W, noise_variance, depth)\nend", "asks for depth")]
    [InlineData("my-own.m", "function H = mine(Y)\nend", "Rename it")]
    [InlineData("mine.m:other", "function H = mine(Y)\nend", "Drop :other")]
    [InlineData("mine.txt", "", "FILE.py")]
    public void Code_that_cannot_be_used_is_refused_when_it_loads(
        string argument,
        string text,
        params string[] words
    ) => Refusal.Expect(() => user.Load(argument, text), user.Files[argument.Split(':')[0]], words);

    [Fact]
    public void A_missing_file_is_named() =>
        Refusal.Expect(() => user.Load("absent.py:own"), user.Files["absent.py"], "no such file");

    [Theory]
    [InlineData("mine.py", "THZREPRO_PYTHON")]
    [InlineData("mine.m", "THZREPRO_OCTAVE")]
    public void A_missing_interpreter_is_named_with_its_variable(string file, string variable)
    {
        user.Variables.Clear();
        Refusal.Expect(() => user.Estimator(file, ""), user.Files[file], "on the PATH", variable);

        user.Variables[variable] = "nowhere";
        Refusal.Expect(() => user.Estimator(file, ""), user.Files[file], $"{variable} is \"nowhere\"");
    }

    [FactWith(Need.Python)]
    public void A_Python_without_NumPy_is_named_with_its_variable()
    {
        user.Files.Write("broken/numpy.py", "raise ImportError(\"No module named 'numpy'\")");
        user.Variables["PYTHONPATH"] = user.Files["broken"];

        string[] phrases = [Needs.Python, "NumPy cannot be imported", "THZREPRO_PYTHON"];
        Refusal.Expect(() => user.Estimator("mine.py", "pass"), user.Files["mine.py"], phrases);
    }
}
