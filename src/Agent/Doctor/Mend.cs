using ApplianceAgent.Agent.Snmpd;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>Findings with the one command that mends them.</summary>
internal static class Mend
{
    private const string Restart = "  sudo systemctl restart snmpd";

    public static Finding ByRestart(string text) => new(text, "Run:", Restart);

    /// <param name="lines">What does the same in snmpd's settings, for those who keep these by hand.</param>
    public static Finding BySetup(SnmpdConfig config, string text, params string[] lines)
    {
        string[] bySetup = ["Run, with your monitoring server as HOST:", "  sudo appliance-agent setup --manager HOST"];
        string[] byHand = lines.Length == 0 ? [] : [$"Or add this to {config.MainFile}, and restart snmpd:", .. lines];
        return new Finding(text, [.. bySetup, .. byHand]);
    }
}
