using AgentX;
using ApplianceAgent.Agent.Doctor;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Commands;

/// <summary>doctor and test-trap.</summary>
internal static class DoctorCommand
{
    private static readonly Finding Simulated = new(
        "The running agent reports simulated or recorded hardware, so this machine's storage is not monitored.",
        "Stop that agent, and run:",
        "  sudo systemctl restart appliance-agent");

    /// <param name="mistakes">The wrong lines of the settings file, which were skipped.</param>
    public static ExitCode Examine(Setup setup, string? snmpdConf, List<string> mistakes)
    {
        SnmpdChecks snmpd = ChecksOf(setup, snmpdConf);

        // A skipped line may be the one that keeps commands away from a device, so there is no scan then.
        Observation seen = AskAgent(setup.Settings.Socket)
            ?? (mistakes is [string first, ..] ? throw new InputException(first) : OneScan.Observe(setup));
        bool isSimulated = seen is { IsRealHardware: false, IsJoined: not null } && !setup.NamesSocket;
        ExitCode code = Print(
        [
            .. isSimulated ? [Simulated] : Array.Empty<Finding>(),
            .. mistakes.Select(WrongSetting),
            .. snmpd.Check(seen),
            .. HardwareChecks.Check(seen.Report),
        ]);
        if (code == ExitCode.Success)
        {
            Console.WriteLine(snmpd.Proof is { } proof ? $"All is set up: {proof}." : "All is set up.");
            Console.WriteLine("'sudo appliance-agent test-trap' sends your manager a harmless trap.");
            Console.WriteLine("'appliance-agent status' shows the storage.");
        }

        return mistakes.Count > 0 ? ExitCode.BadInput : code;
    }

    public static ExitCode SendTestTrap(Setup setup, string? snmpdConf)
    {
        SnmpdChecks snmpd = ChecksOf(setup, snmpdConf);
        if ((snmpd.CheckSession(isJoined: null) ?? snmpd.MissingTrapDestination) is { } obstacle)
        {
            return Print([obstacle]);
        }

        Oid trap = MasterProbe.SendTestTrap(setup.Settings.Socket);
        Console.WriteLine($"snmpd has accepted a test trap (.{trap}) for its trap destinations.");
        return ExitCode.Success;
    }

    private static Finding WrongSetting(string mistake) => new(
        $"The settings are wrong, so the agent keeps its old ones and would not restart: {mistake}",
        "Correct that line, and run:",
        "  sudo systemctl reload appliance-agent");

    /// <summary>An agent that has just started, or whose snmpd has, gets a moment to join and register.</summary>
    private static Observation? AskAgent(MasterAddress master)
    {
        Observation? seen = StatusSocket.Ask(master);
        for (int tries = 0; tries < 8 && seen is not null && (seen.IsJoined == false || !seen.Subtrees.TrueForAll(subtree => subtree.IsHeld)); tries++)
        {
            Thread.Sleep(200);
            seen = StatusSocket.Ask(master);
        }

        return seen;
    }

    private static SnmpdChecks ChecksOf(Setup setup, string? snmpdConf)
    {
        var probe = MasterProbe.Try(setup.Settings.Socket);
        return new SnmpdChecks(setup.Settings.Socket, probe, SnmpdConfig.Of(probe.Process, snmpdConf));
    }

    private static ExitCode Print(List<Finding> findings)
    {
        var screen = Screen.For(Console.Out);
        foreach (Finding finding in findings)
        {
            State colour = finding.Gravity == Gravity.Problem ? State.Failed : State.Degraded;
            screen.Line(new Cell($"{finding.Gravity}: ", colour), finding.Text);
            Array.ForEach(finding.Fix, line => screen.Line($"  {line}"));
            screen.Line();
        }

        return findings.Exists(finding => finding.Gravity == Gravity.Problem) ? ExitCode.Failure : ExitCode.Success;
    }
}
