using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ApplianceAgent.Tests.Support;

internal static class Wait
{
    /// <summary>Only keeps a broken test from hanging; it measures nothing.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(40);

    public static void Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed < Limit, $"Never came true: {what}");
        }
    }
}
