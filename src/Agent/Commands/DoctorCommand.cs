using AgentX;
using ApplianceAgent.Agent.Doctor;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Agent.Commands;

/// <summary>doctor and test-trap.</summary>
internal static class DoctorCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static ExitCode Examine(Setup setup, string? snmpdConf)
    {
        SnmpdChecks snmpd = ChecksOf(setup, snmpdConf);
        Observation seen = AskAgent(setup.Settings.Socket) ?? OneScan.Observe(setup);
        List<Finding> findings = [.. snmpd.Check(seen), .. HardwareChecks.Check(seen.Report)];
        ExitCode code = Print(findings);
        if (code == ExitCode.Success)
        {
            Console.WriteLine("All is set up. 'appliance-agent test-trap' tries the way to your manager, and 'appliance-agent status' shows the storage.");
        }

        return code;
    }

    public static ExitCode SendTestTrap(Setup setup, string? snmpdConf)
    {
        SnmpdChecks snmpd = ChecksOf(setup, snmpdConf);
        if (snmpd.CheckSession(isJoined: null) is { } obstacle)
        {
            return Print([obstacle]);
        }

        using Subagent subagent = MasterProbe.Join(setup.Settings.Socket, setup.Logger);
        Notification trap = TestTrap.From(Environment.MachineName);
        subagent.Notify(trap.Oid, trap.Objects);
        if (!SpinWait.SpinUntil(() => subagent.WaitingNotifications == 0, Patience))
        {
            throw new IOException($"snmpd did not take the trap within {Patience.TotalSeconds} s");
        }

        Console.WriteLine($"snmpd has taken the test trap, cpqHo2GenericTrap (.{trap.Oid}), for its sinks.");
        return Print(snmpd.MissingSink is { } missing ? [missing] : []);
    }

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
        return new SnmpdChecks(
            setup.Settings.Socket,
            probe,
            snmpdConf is null ? SnmpdConfig.Of(probe.Process) : File.Exists(snmpdConf) ? new SnmpdConfig(snmpdConf) : throw new InputException($"{snmpdConf}: no such file"));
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
