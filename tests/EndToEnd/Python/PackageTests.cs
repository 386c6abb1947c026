namespace ThzRepro.Tests;

/// <summary>Runs the tests in tests/Python, against the tool that was built with these.</summary>
public class PackageTests
{
    [TheoryWith(Need.Python, Need.Linux)]
    [InlineData("test_arrays")]
    [InlineData("test_figures")]
    [InlineData("test_processes")]
    [Slow]
    public void The_python_package_passes_its_tests(string module)
    {
        new Command(Needs.Python, "-B", "-m", "unittest", module)
            .With("PYTHONPATH", $"{Checkout.At("src/Python")}:{Checkout.At("tests/Python")}")
            .With("THZREPRO_TOOL", InstalledWheel.Tool ?? Path.Combine(AppContext.BaseDirectory, "thzrepro.dll"))
            .AsForegroundJob()
            .Succeeds("OK");
    }
}
