namespace ApplianceAgent.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string CheckWalk { get; } = $"{Root}/tools/check-walk";

    /// <summary>A path in the material beside the checkout, which only an extra may use.</summary>
    public static string Shared(string path)
    {
        // Checked here, so that a missing trait also shows on a machine that has the material.
        bool isExtra = TestContext.Current.Test!.Traits.TryGetValue("Kind", out var kinds) && kinds.Contains("Extra");
        Assert.True(isExtra, """A test that reads the extras' folder needs [Trait("Kind", "Extra")].""");

        string? folder = Environment.GetEnvironmentVariable("APPLIANCE_TEST_EXTRAS");
        string full = Path.GetFullPath($"{(string.IsNullOrEmpty(folder) ? "../shared" : folder)}/{path}", Root);
        Assert.True(Path.Exists(full), $"{full} is absent");
        return full;
    }

    private static string FindRoot(string folder) => File.Exists($"{folder}/ApplianceAgent.sln") ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
