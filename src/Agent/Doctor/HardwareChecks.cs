using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>What keeps the agent from reading the hardware. What is wrong with the hardware itself is for status to say.</summary>
internal static class HardwareChecks
{
    private const int MaxNamed = 5;

    public static IEnumerable<Finding> Check(StatusReport report)
    {
        List<Problem> noNode = report.Problems.FindAll(problem => Says(problem, Reasons.NoSgNode));
        List<Problem> forbidden = report.Problems.FindAll(problem => Says(problem, Reasons.PermissionDenied) || Says(problem, Reasons.Capability));
        List<Problem> stale = [.. report.Problems.Where(problem => problem.State == State.Unknown).Except(noNode).Except(forbidden)];
        if (noNode.Count > 0)
        {
            yield return new("The sg module is not loaded, so no SCSI device can be asked.", "  modprobe sg", "  echo sg >/etc/modules-load.d/sg.conf", "  systemctl restart appliance-agent");
        }

        if (forbidden.Count > 0)
        {
            yield return new(
                "The agent has no access to some devices.",
                report.Source == Observation.FromScan ? [.. List(forbidden), "The service has that access. To check with it:", "  sudo appliance-agent doctor"] :
                [
                    .. List(forbidden),
                    "The service gets access to a kind of device only if its driver is loaded when the service starts:",
                    "  systemctl restart appliance-agent",
                    "If that does not help, look for an override of AmbientCapabilities or DeviceAllow:",
                    "  systemctl cat appliance-agent",
                ]);
        }

        if (stale.Count > 0)
        {
            yield return new(
                "Some devices are stale or cannot be judged, and are served as unknown.",
                [
                    .. List(stale),
                    "See what the kernel says of them:",
                    $"  journalctl -k{string.Concat(stale.Where(problem => problem.Address is not null).Take(1).Select(problem => $" --grep '{problem.Address}'"))}",
                    $"To leave one out for good, put this in {SettingsLoader.DefaultFile}:",
                    "  [devices]",
                    "  exclude = SERIAL-NUMBER",
                ]);
        }

        List<string> unread =
        [
            .. report.TapeDrives.Where(drive => drive.AlertsUnread).Select(drive => drive.Serial ?? drive.Model),
            .. report.Libraries.Where(library => library.AlertsUnread).Select(library => library.Serial ?? library.Model),
        ];
        if (unread.Count > 0)
        {
            yield return new(
                $"TapeAlert is not read from {string.Join(", ", unread)}, where it is only on the page that reading clears.",
                $"If your backup program does not need those alerts, put this in {SettingsLoader.DefaultFile} and run 'systemctl reload appliance-agent':",
                "  [tape]",
                $"  read-clearing-alerts = {string.Join(", ", unread)}")
            { IsAdvice = true };
        }
    }

    private static bool Says(Problem problem, string words) => problem.Reason.Contains(words, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> List(List<Problem> problems) => problems.Take(MaxNamed).Select(problem => $"- {problem.Kind} {problem.Name} at {problem.Place}: {problem.Reason}")
        .Concat(problems.Count > MaxNamed ? [$"- and {problems.Count - MaxNamed} more, which 'appliance-agent status' lists"] : []);
}
