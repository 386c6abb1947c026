using ThzRepro.Figures;

namespace ThzRepro.Tests;

/// <summary>The parameters of added code, as settings.</summary>
public sealed class OwnParameterTests : IDisposable
{
    // The NMSE in dB of least squares in two trials, and of half its estimate.
    private const string Whole = "-2.76563";
    private const string Half = "-2.16499";

    private const string One = "trials = 2\nsweep = { snr_db = [10] }\nseries = [{ method = 'ls' }]\n";

    private const string Scaled = """
        import numpy as np
        def estimate(Y, F, W, noise_variance, gain=1.0, halvings=0, halve=False, mode="whole", limit=None):
            assert type(halvings) is int and type(halve) is bool and type(gain) is float
            factor = gain / 2**halvings / (2 if halve or mode == "half" else 1)
            return min(factor, limit or 1) * W @ Y @ np.linalg.pinv(F)
        """;

    private readonly UserFolder user = new();

    public OwnParameterTests() => user.Files.Write("mine.py", Scaled);

    public void Dispose() => user.Dispose();

    [TheoryWith(Need.Python)]
    [InlineData("mine.gain=0.5")]
    [InlineData("mine.halvings=1")]
    [InlineData("mine.halve=true")]
    [InlineData("mine.mode=half")]
    [InlineData("mine.limit=0.5")]
    public void A_value_of_each_type_reaches_the_function_and_only_its_series_is_computed_again(string change)
    {
        user.Run(One, "mine.py");
        Assert.Equal([Whole], user.Column("nmse_db", "mine"));

        Assert.Contains("1 of its 2 points", user.Run(One, "mine.py", [change]));

        Assert.Equal([Half], user.Column("nmse_db", "mine"));
        Assert.Contains("byte for byte", user.Verify("mine.py"));
    }

    [TheoryWith(Need.Python)]
    [InlineData("[sweep]\nmine.gain = [1, 0.5]\n[[series]]\nmethod = ['ls', 'mine']")]
    [InlineData("[sweep]\n'mine.gain' = { from = 1, to = 0.5, step = -0.5 }\n[[series]]\nmethod = 'ls'")]
    [InlineData("[sweep]\nmine.gain = { from = 1, to = 0.5, step = -0.5 }\n[[series]]\nmethod = 'mine'")]
    [InlineData("[sweep]\nsnr_db = [10]\n[[series]]\nmethod = 'mine'\nmine.gain = [1, 0.5]")]
    public void A_parameter_is_swept_or_varied_between_series_and_has_its_column(string tables)
    {
        user.Run("trials = 2\n" + tables, "mine.py");

        Assert.Equal(["1", "0.5"], user.Column("mine.gain", "mine"));
        Assert.Equal([Whole, Half], user.Column("nmse_db", "mine"));
        Assert.Contains("byte for byte", user.Verify("mine.py"));
    }

    [FactWith(Need.Python)]
    public void Shards_with_parameters_merge_without_the_code()
    {
        const string Swept =
            "trials = 2\nmine.halve = true\nsweep = { mine.gain = [2, 1] }\nseries = [{ method = 'ls' }]";
        user.Run(Swept, "mine.py", shard: "0/2");
        user.Run(Swept, "mine.py", shard: "1/2");

        var reporter = new Reporter(TextWriter.Null);
        var output = new OutputFolder(user.Files["out"], reporter);
        MergeCommand.Run([user.Files["out"]], [], OutsideParts.None, output, new(1, reporter, default), reporter);

        Assert.Equal([Whole, Half], user.Column("nmse_db", "mine"));
    }

    [TheoryWith(Need.Python)]
    [InlineData("mine.gian=1", "Did you mean mine.gain?")]
    [InlineData("halvings=1", "Did you mean mine.halvings?")]
    [InlineData("mine.halvings=0.5", "a whole number")]
    [InlineData("mine.gain=much", "a number")]
    [InlineData("mine.halve=2", "true")]
    public void An_unknown_or_ill_typed_parameter_is_refused_before_any_work(string change, string advice)
    {
        var inFile = string.Join(" = '", change.Split('=')) + "'\n";
        Action[] ways = [() => user.Run(One, "mine.py", [change]), () => user.Run(inFile + One, "mine.py")];

        Assert.All(ways[..(change.StartsWith("mine", StringComparison.Ordinal) ? 2 : 1)], run =>
            Assert.Contains(advice, Assert.Throws<BadInputException>(run).Message)
        );
        Assert.False(File.Exists(user.Files["out/one.csv"]));
    }

    [FactWith(Need.Python)]
    public void A_part_may_have_the_name_of_a_table_of_the_file()
    {
        user.Files.Write("estimator.py", Scaled);

        user.Run("estimator.gain = 0.5\nestimator.nmse_average = 'sums'\n" + One, "estimator.py");

        Assert.Equal([Half], user.Column("nmse_db", "estimator"));
    }

    [FactWith(Need.Python)]
    public void Two_functions_with_other_defaults_for_one_name_have_a_key_each()
    {
        user.Files.Write("mine.py", Scaled + "\ndef design(H, noise_variance, streams, gain=3.0): pass");

        user.Run(One, "mine.py", ["mine.estimate.gain=0.5"]);

        Assert.Equal([Half], user.Column("nmse_db", "mine"));
    }

    [FactWith(Need.Python)]
    public void The_values_of_a_parameter_share_their_random_numbers()
    {
        user.Files.Write(
            "mine.py",
            "import numpy as np\ndef estimate(Y, F, W, nv, rng, idle=0): return np.random.rand(16, 16) + rng.random()"
        );

        user.Run("trials = 2\nsweep = { mine.idle = [0, 1] }\nseries = [{ method = 'mine' }]", "mine.py");

        Assert.Single(user.Column("nmse_db", "mine").Distinct());
    }

    [TheoryWith(Need.Octave)]
    [InlineData("(Y, F, W, nv, mode = 'whole', gain = 1)")]
    [InlineData("(Y, F, W, nv, mode, gain)\nif nargin < 5, mode = 'whole'; end\nif nargin < 6\n  gain = 1;\nend")]
    [InlineData("(Y, F, W, nv, mode, gain)\nif ~exist('mode', 'var') mode = \"whole\"; end\nif nargin<6 gain=1; end")]
    public void A_default_in_MATLABs_language_is_a_setting(string declaration)
    {
        const string Body = "H = gain * W * Y * pinv(F) / (1 + strcmp(mode, 'half'));\nend";
        user.Files.Write("mine.m", $"function H = mine{declaration}\n{Body}");
        const string Series =
            "[[series]]\nmethod = 'mine'\nmine.gain = [1, 0.5]\n[[series]]\nmethod = 'mine'\nmine.mode = 'half'";

        user.Run("trials = 2\nsweep = { snr_db = [10] }\n" + Series, "mine.m");

        Assert.Equal([Whole, Half, Half], user.Column("nmse_db", "mine"));
    }

    [Theory]
    [InlineData("arguments\n  Y\n  steps (1,1) double {mustBeInteger} = 3\nend", "Whole 3")]
    [InlineData("arguments\n  steps (1,1) double = 1e-3\nend", "Real 1e-3")]
    [InlineData("if nargin < 2 || isempty(steps), steps = true; end", "Switch true")]
    [InlineData("if nargin < 2, steps = size(Y, 1); end", null)]
    [InlineData("if nargin < 2, steps = 3 * n; end", null)]
    [InlineData("if nargin < 2\n  if numel(Y) > 9, steps = 9; else, steps = 3; end\nend", null)]
    [InlineData("if nargin < 2, more_steps = 3; end", null)]
    public void Only_a_plain_default_counts_in_MATLABs_language(string lines, string? expected)
    {
        var found = MatlabDefault.Of("steps", $"function H = mine(Y, steps)\n{lines}\nend");

        Assert.Equal(expected, found is null ? null : $"{found.Type} {found.Default}");
    }
}
