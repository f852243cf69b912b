using ApplianceAgent.Agent.Hosting;

namespace ApplianceAgent.Agent.Status;

/// <summary>The exit codes of a Nagios plugin, which are also the states of a Checkmk service.</summary>
internal enum PluginCode
{
    Ok = 0,
    Warning = 1,
    Critical = 2,
    Unknown = 3,
}

/// <summary>What the outputs that a monitoring system reads have in common.</summary>
internal static class PluginOutput
{
    public static PluginCode CodeOf(State state) => state switch
    {
        State.Failed => PluginCode.Critical,
        State.Degraded => PluginCode.Warning,
        State.Unknown => PluginCode.Unknown,
        _ => PluginCode.Ok,
    };

    public static string WordOf(State state) => $"{CodeOf(state)}".ToUpperInvariant();

    /// <summary>
    /// Text that stays text. A bar would start the performance data, a backslash and an n a new line, and three angle
    /// brackets one of Checkmk's sections.
    /// </summary>
    public static string Plain(string text) => LogLine.Harmless(text)
        .ReplaceLineEndings("?")
        .Replace('|', '/')
        .Replace('\\', '/')
        .Replace("<<<", "(((", StringComparison.Ordinal)
        .Replace(">>>", ")))", StringComparison.Ordinal);

    /// <summary>The machine's figures. None while the agent has no scan, so that no graph drops to 0.</summary>
    public static List<(string Name, int Value)> Totals(StatusReport report)
    {
        if (report.IsWithoutScan)
        {
            return [];
        }

        return
        [
            ("failed", report.Problems.Count(problem => problem.State == State.Failed)),
            ("degraded", report.Problems.Count(problem => problem.State == State.Degraded)),
            ("unknown", report.Problems.Count(problem => problem.State == State.Unknown)),
            ("not_watched", report.NotWatched.Count),
            ("disks", report.Disks.Count),
            ("arrays", report.Arrays.Count),
            ("tape_drives", report.TapeDrives.Count),
            ("fc_ports", report.FcPorts.Count),
        ];
    }
}
