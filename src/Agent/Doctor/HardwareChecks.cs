using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>
/// What keeps the agent from reading the hardware. What is wrong with the hardware itself is for status to say.
/// </summary>
internal static class HardwareChecks
{
    private const int MaxNamed = 5;

    private enum Hindrance
    {
        None,
        NoBroker,
        NoSgNode,
        NoAccess,
        NoVerdict,
        UnreadSwitch,
        Stale,
    }

    public static IEnumerable<Finding> Check(StatusReport report)
    {
        ILookup<Hindrance, Problem> hindered = report.Problems.ToLookup(HindranceOf);
        List<Problem> noNode = [.. hindered[Hindrance.NoSgNode]];
        List<Problem> forbidden = [.. hindered[Hindrance.NoAccess]];
        List<Problem> unjudged =
            [.. hindered[Hindrance.NoVerdict].Where(each => !report.NotWatched.Exists(other => other.Key == each.Key))];
        List<Problem> switches = [.. hindered[Hindrance.UnreadSwitch]];
        List<Problem> stale = [.. hindered[Hindrance.Stale]];
        if (report.IsWithoutScan)
        {
            yield return new(
                "The agent's scan has not ended, so it reports nothing. If that lasts, look for a hung driver:",
                "  journalctl -k");
        }

        // Every device is then out of reach, which needs no finding of its own.
        if (hindered[Hindrance.NoBroker].FirstOrDefault() is { } broker)
        {
            yield return new(
                $"{char.ToUpperInvariant(broker.Reason[0])}{broker.Reason[1..]}.",
                "Run:",
                "  sudo systemctl restart appliance-agent-broker",
                "If it stops again, this says why:",
                "  sudo journalctl -u appliance-agent-broker");
            forbidden.Clear();
        }

        foreach (string warning in report.Warnings)
        {
            string fix = $"Correct it in {SettingsLoader.DefaultFile}, and run 'systemctl reload appliance-agent'.";
            yield return new($"{warning}.", "'appliance-agent status --json' lists the devices' serial numbers.", fix) { Gravity = Gravity.Warning };
        }

        if (noNode.Count > 0)
        {
            yield return new(
                "The sg module is not loaded, so no SCSI device can be asked.",
                "  modprobe sg",
                "  echo sg >/etc/modules-load.d/sg.conf",
                "  systemctl restart appliance-agent");
        }

        if (forbidden.Count > 0)
        {
            yield return new(
                "The agent has no access to some devices.",
                report.Source == Observation.FromScan ? [.. List(forbidden), "The service has that access. To check with it:", "  sudo appliance-agent doctor"] :
                [
                    .. List(forbidden),
                    "The broker must run, and reaches a kind of device only if its driver was loaded when it started:",
                    "  systemctl restart appliance-agent",
                    "If that does not help, read its log, and look for an override of its capabilities or devices:",
                    "  journalctl -u appliance-agent-broker",
                    "  systemctl cat appliance-agent-broker",
                ]);
        }

        if (stale.Count > 0)
        {
            string? address = stale.Select(problem => problem.Address).OfType<string>().FirstOrDefault();
            string[] exclusion = [$"To leave one out for good, put this in {SettingsLoader.DefaultFile}, or add to the line that is there:", "  [devices]", "  exclude = SERIAL-NUMBER"];
            yield return new(
                "Some devices do not answer, and are reported as unknown.",
                [.. List(stale), "See what the kernel says of them:", .. address is null ? ["  journalctl -k"] : exclusion.Prepend($"  journalctl -k --grep '{address}'")]);
        }

        if (switches.Count > 0)
        {
            yield return new(
                "Some switches cannot be read.",
                [.. List(switches), $"Put its version and credentials in /etc/snmp/hosts/{switches[0].Name}.conf, and try them:", "  sudo appliance-agent fabric --scan"]);
        }

        if (unjudged.Count > 0)
        {
            const string Text = "The health of some devices cannot be read, or not yet, so it is reported as unknown.";
            yield return new(Text, [.. List(unjudged)]) { Gravity = Gravity.Note };
        }

        if (report.NotWatched.Count > 0)
        {
            List<string> lines = report.NotWatched.ConvertAll(each => $"{each.Name} at {each.Place}: {each.Reason}");
            yield return new("Some storage is not watched, and an OK says nothing of it.", [.. Few(lines)])
            {
                Gravity = Gravity.Note,
            };
        }

        List<string> unread =
        [
            .. report.TapeDrives.Where(drive => drive.AlertsUnread).Select(drive => drive.Serial ?? drive.Model),
            .. report.Libraries.Where(library => library.AlertsUnread).Select(library => library.Serial ?? library.Model),
        ];

        // A single scan never reads that page, whatever the settings say.
        if (unread.Count > 0 && report.Source == Observation.FromAgent)
        {
            yield return new(
                $"TapeAlert is not read from {string.Join(", ", unread)}, where it is only on the page that reading clears.",
                $"If your backup program does not need those alerts, put this in {SettingsLoader.DefaultFile}, or add to the line that is there, and run 'systemctl reload appliance-agent':",
                "  [tape]",
                $"  read-clearing-alerts = {string.Join(", ", unread)}")
            { Gravity = Gravity.Note };
        }
    }

    private static Hindrance HindranceOf(Problem problem) => problem switch
    {
        { Cause: HealthCause.NoAccess, Kind: Problem.ReaderKind, Name: Problem.BrokerName } => Hindrance.NoBroker,
        { Cause: HealthCause.NoSgNode } => Hindrance.NoSgNode,
        { Cause: HealthCause.NoAccess } => Hindrance.NoAccess,
        { State: not State.Unknown } or { Kind: Problem.AgentKind or Problem.PathKind } => Hindrance.None,
        { Cause: HealthCause.NotYetRead or HealthCause.NotReported } => Hindrance.NoVerdict,
        { Kind: Problem.SwitchKind } => Hindrance.UnreadSwitch,
        _ => Hindrance.Stale,
    };

    private static IEnumerable<string> List(List<Problem> problems) =>
        Few(problems.ConvertAll(problem => $"{problem.Kind} {problem.Name} at {problem.Place}: {problem.Reason}"));

    private static IEnumerable<string> Few(List<string> items)
    {
        int more = items.Count - MaxNamed;
        IEnumerable<string> named = items.Take(MaxNamed).Select(item => $"- {item}");
        return more > 0 ? named.Append($"- and {more} more, which 'appliance-agent status' lists") : named;
    }
}
