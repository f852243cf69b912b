namespace ApplianceAgent.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>A path in the material beside the checkout. The test is skipped where that is absent.</summary>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath($"{Root}/../shared/{path}");
        Assert.SkipUnless(Path.Exists(full), $"../shared/{path} is absent");
        return full;
    }

    private static string FindRoot(string folder) => File.Exists($"{folder}/ApplianceAgent.sln") ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
