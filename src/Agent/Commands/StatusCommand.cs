using System.Text.Json;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Commands;

/// <summary>The exit codes of a Nagios plugin.</summary>
internal enum PluginCode
{
    Ok = 0,
    Warning = 1,
    Critical = 2,
    Unknown = 3,
}

internal static class StatusCommand
{
    /// <summary>
    /// Null if the command must scan by itself. An agent on a mock speaks for this machine only to those who name its
    /// socket.
    /// </summary>
    public static Observation? AskAgent(Setup setup)
    {
        if (!setup.Source.IsRealHardware)
        {
            return null;
        }

        Observation? running = StatusSocket.Ask(setup.Settings.Socket);
        if (running is null && setup.HasSocketFlag)
        {
            setup.Warnings.Report($"no agent is running for {setup.Settings.Socket}, so this machine is scanned in its place");
        }

        return running?.IsRealHardware == true || setup.NamesSocket ? running : null;
    }

    public static PluginCode Execute(Setup setup, bool asJson, bool mustScan)
    {
        StatusReport report = ((mustScan ? null : AskAgent(setup)) ?? OneScan.Observe(setup)).Report;
        using StreamWriter output = new(Console.OpenStandardOutput());
        if (asJson)
        {
            output.WriteLine(JsonSerializer.Serialize(report, StatusJson.Default.StatusReport));
        }
        else
        {
            new StatusText(Screen.For(output)).Write(report);
        }

        return report.State switch { State.Failed => PluginCode.Critical, State.Degraded => PluginCode.Warning, State.Unknown => PluginCode.Unknown, _ => PluginCode.Ok };
    }
}
