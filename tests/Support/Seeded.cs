using CsCheck;

namespace ApplianceAgent.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own Sample seeds only its first case.</summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 300)
    {
        PCG random = new(stream: 1, seed: 2741);
        for (int i = 0; i < cases; i++)
        {
            property(generator.Generate(random, null, out _));
        }
    }
}
