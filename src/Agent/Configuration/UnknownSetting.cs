using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Configuration;

/// <summary>The message for a key that does not exist.</summary>
internal static class UnknownSetting
{
    private const string WhereToLook = "The manual's page settings.md lists them all.";

    public static string InFile(string written) => Describe(written, Nearest(written));

    /// <param name="written">The variable's name, without the prefix.</param>
    public static string InEnvironment(string written) => Describe(written, Nearest(written).Select(VariableOf));

    private static string Describe(string written, IEnumerable<string> nearest) =>
        $"unknown setting '{Spelling.Shorten(written)}'. {Spelling.Suggest(nearest) ?? WhereToLook}";

    private static List<string> Nearest(string written)
    {
        List<string> nearest = Spelling.Nearest(written, SettingKeys.All.Keys);
        if (nearest.Count > 0)
        {
            return nearest;
        }

        // The key may be right, and stand in the wrong section or in none.
        List<string> names = Spelling.Nearest(WithoutSection(written), SettingKeys.All.Keys.Select(WithoutSection));
        return [.. SettingKeys.All.Keys.Where(key => names.Contains(WithoutSection(key)))];
    }

    private static string WithoutSection(string key) => key[(key.LastIndexOf('.') + 1)..];

    private static string VariableOf(string key) =>
        IniFile.VariablePrefix + key.Replace('.', '_').Replace('-', '_').ToUpperInvariant();
}
