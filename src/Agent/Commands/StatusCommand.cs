using System.Text.Json;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Commands;

internal static class StatusCommand
{
    /// <summary>Null if the command must scan by itself.</summary>
    public static Observation? AskAgent(Setup setup)
    {
        if (!setup.Source.IsRealHardware)
        {
            return null;
        }

        Observation? running = FindAgent(setup);
        if (running is null && setup.HasSocketFlag)
        {
            setup.Warnings.Report(
                $"no agent is running for {setup.Settings.Socket}, so this machine is scanned in its place");
        }

        return running;
    }

    /// <param name="mistakes">The wrong lines of the settings file, which were skipped.</param>
    public static PluginCode Execute(Setup setup, StatusFormat format, bool mustScan, List<string> mistakes)
    {
        bool asksAgent = !mustScan && setup.Source.IsRealHardware;
        StatusReport report = asksAgent ? AskOrScan(setup, format, mistakes) : Scan(setup, mistakes);
        Print(report, format);
        return PluginOutput.CodeOf(report.State);
    }

    /// <summary>
    /// An error as a monitoring system must get it, which reads only standard output. Null for the other formats.
    /// </summary>
    public static string? FormatError(StatusFormat? format, string message) => format switch
    {
        StatusFormat.Nagios => NagiosLine.OfError(message),
        StatusFormat.Checkmk => CheckmkLines.OfError(message),
        _ => null,
    };

    /// <summary>An agent on a mock speaks for this machine only to those who name its socket.</summary>
    private static Observation? FindAgent(Setup setup)
    {
        Observation? running = StatusSocket.Ask(setup.Settings.Socket);
        if (running is { IsRealHardware: false } && !setup.NamesSocket)
        {
            setup.Warnings.Report(
                $"an agent on a mock or a capture is ignored. To ask it, give --socket {setup.Settings.Socket}");
            return null;
        }

        return running;
    }

    private static StatusReport AskOrScan(Setup setup, StatusFormat format, List<string> mistakes)
    {
        if (FindAgent(setup) is { } agent)
        {
            IEnumerable<Problem> problems = agent.Report.Problems.Concat(mistakes.Take(1).Select(AsProblem));
            return agent.Report with
            {
                AgentRunning = true,
                Problems = [.. problems.OrderByDescending(problem => problem.State)],
            };
        }

        if (mistakes is [string mistake, ..])
        {
            throw new InputException($"no agent is running, and the settings are wrong: {mistake}");
        }

        // A monitoring system asks every minute. Scans would keep disks awake, and hide that the agent is down.
        if (format is StatusFormat.Nagios or StatusFormat.Checkmk)
        {
            throw new IOException(
                $"no agent is running for {setup.Settings.Socket}, so the storage is not monitored. "
                + "Start it with 'systemctl start appliance-agent'");
        }

        return OneScan.Observe(setup).Report with { AgentRunning = false };
    }

    /// <summary>A skipped line may be the one that keeps commands away from a device.</summary>
    private static StatusReport Scan(Setup setup, List<string> mistakes) =>
        mistakes is [string mistake, ..] ? throw new InputException(mistake) : OneScan.Observe(setup).Report;

    /// <summary>It is unknown, like any error of the command, so a fault of the storage comes before it.</summary>
    private static Problem AsProblem(string mistake) => new(
        State.Unknown,
        Problem.SettingsKind,
        "file",
        Board.ThisMachine,
        $"it is wrong, so the agent keeps its old settings and would not restart: {mistake}");

    private static void Print(StatusReport report, StatusFormat format)
    {
        using StreamWriter output = new(Console.OpenStandardOutput());
        switch (format)
        {
            case StatusFormat.Json:
                output.WriteLine(JsonSerializer.Serialize(report, StatusJson.Default.StatusReport));
                break;
            case StatusFormat.Nagios:
                output.WriteLine(NagiosLine.Of(report));
                break;
            case StatusFormat.Checkmk:
                output.WriteLine(string.Join('\n', new CheckmkLines(report).List()));
                break;
            default:
                new StatusText(Screen.For(output)).Write(report);
                break;
        }
    }
}
