using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Processes;

namespace ApplianceAgent.Agent.Commands;

/// <summary>
/// resend-alarms. It sends a signal, because any user may use the status socket, and the kernel checks who may signal.
/// </summary>
internal static class ResendCommand
{
    public static ExitCode Execute(Setup setup)
    {
        Observation agent = StatusSocket.Ask(setup.Settings.Socket)
            ?? throw new IOException($"no agent is running for {setup.Settings.Socket}. Start it with 'systemctl start appliance-agent'");
        if (!agent.ServesAlarms)
        {
            throw new IOException("the running agent does not serve ALARM-MIB. Check mibs.alarm, and restart it if it was upgraded");
        }

        Console.WriteLine(Resend(agent));
        int? snmpd = MasterProbe.Try(setup.Settings.Socket).Process;
        if (snmpd is not null && SnmpdConfig.Of(snmpd) is { Unreadable: null, HasTrapDestination: false })
        {
            Console.WriteLine("But snmpd has no trap destination. Run 'sudo appliance-agent setup --manager HOST'.");
        }

        return ExitCode.Success;
    }

    /// <summary>Returns what will happen, in words.</summary>
    public static string Resend(Observation agent)
    {
        if (Signals.SendUser1(agent.Process) is { } failure)
        {
            throw new IOException($"cannot signal the agent: {failure}. Run this with sudo, on the agent's machine");
        }

        int count = agent.Report.Problems.Count;
        string when = agent.IsJoined == true ? "now" : "once it has joined snmpd";
        return count == 0
            ? "No alarm is active, so none is sent."
            : $"The agent sends its alarms again {when}. Active: {count}.";
    }
}
