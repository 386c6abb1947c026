using System.Reflection;
using FsCheck.Xunit;

namespace ThzRepro.Tests;

public class TierTests
{
    [Fact]
    public void No_property_is_in_the_slow_tier()
    {
        static bool IsSlow(MemberInfo member) => member.IsDefined(typeof(SlowAttribute));

        var methods = typeof(TierTests).Assembly.GetTypes().SelectMany(type => type.GetMethods());
        var properties = methods.Where(method => method.IsDefined(typeof(PropertyAttribute)));

        Assert.DoesNotContain(properties, method => IsSlow(method) || IsSlow(method.ReflectedType));
    }
}
