using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestCollectionOrderer("ThzRepro.Tests.CloneOrder", "ThzRepro.Tests.EndToEnd")]

namespace ThzRepro.Tests;

public sealed class CloneOrder : ITestCollectionOrderer, ITestCaseOrderer
{
    /// <summary>The clone's tests are the longest chain, so they start first, and all others run beside them.</summary>
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection => !collection.DisplayName.EndsWith(nameof(CloneTests), StringComparison.Ordinal));

    /// <summary>Those whose names start with "Once_packed" come after those that need the clone.</summary>
    public IEnumerable<TTestCase> OrderTestCases<TTestCase>(IEnumerable<TTestCase> testCases)
        where TTestCase : ITestCase => testCases.OrderBy(test => test.TestMethod.Method.Name.StartsWith("Once_packed", StringComparison.Ordinal));
}
