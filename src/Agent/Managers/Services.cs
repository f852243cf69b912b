using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Processes;

namespace ApplianceAgent.Agent.Managers;

/// <summary>Has snmpd take up new settings: through systemd, or with a signal where it was started in another way.</summary>
internal sealed class Services
{
    private const string Snmpd = "snmpd.service", Agent = "appliance-agent.service";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    // Debian's and Red Hat's.
    private static readonly string[] StoredUsersFiles = ["/var/lib/snmp/snmpd.conf", "/var/lib/net-snmp/snmpd.conf"];

    private readonly int? _process;
    private readonly List<string> _enabled = [], _started = [];

    /// <param name="process">The running snmpd's, if that is known.</param>
    public Services(SnmpdConfig config, int? process)
    {
        bool hasSystemd = config.ReadsLocalFile && Directory.Exists("/run/systemd/system");
        _process = process;
        UsesSystemd = hasSystemd && (process is null || Ask("show", "--value", "--property=MainPID", Snmpd) == $"{process}");
    }

    /// <summary>Only then can snmpd be restarted, which a new address and the AgentX socket need.</summary>
    public bool UsesSystemd { get; }

    public bool CanReload => UsesSystemd || _process is not null;

    /// <summary>Starts snmpd and the agent, now and at each boot. An agent that was started by hand is left to itself.</summary>
    public void Start(bool needsAgent)
    {
        foreach (string unit in !UsesSystemd ? [] : needsAgent ? [Snmpd, Agent] : new[] { Snmpd })
        {
            if (Ask("is-enabled", unit) == "disabled")
            {
                Order("enable", unit);
                _enabled.Add(unit);
            }

            if (Ask("is-active", unit) != "active")
            {
                _started.Add(unit);
                Order("start", unit);
            }
        }
    }

    /// <summary>Takes back what <see cref="Start"/> did.</summary>
    public void Revert()
    {
        _enabled.ForEach(unit => Order("disable", unit));
        _started.ForEach(unit => Order("stop", unit));
    }

    /// <summary>Does nothing if snmpd is to stay stopped.</summary>
    /// <param name="staleUsers">snmpd has stored their keys, which would outlast or outrank their lines.</param>
    /// <param name="wasRunning">Whether snmpd ran when the command began.</param>
    public void Reload(IEnumerable<string> staleUsers, bool wasRunning)
    {
        if (!UsesSystemd)
        {
            if (_process is { } process && Signals.SendHangUp(process) is { } failure)
            {
                throw new IOException($"cannot signal snmpd: {failure}");
            }

            return;
        }

        // snmpd writes that file as it stops.
        Order("stop", Snmpd);
        try
        {
            Array.ForEach(StoredUsersFiles, file => ForgetUsers(file, [.. staleUsers]));
        }
        finally
        {
            if (wasRunning)
            {
                Ask("reset-failed", Snmpd);
                Order("start", Snmpd);
            }
        }
    }

    public bool IsSnmpdRunning() => UsesSystemd ? Ask("is-active", Snmpd) == "active" : _process is not null;

    private static void ForgetUsers(string file, List<string> users)
    {
        HashSet<string> spellings =
            [.. users.SelectMany(name => new[] { $"\"{name}\"", $"0x{Convert.ToHexStringLower([.. name.Select(each => (byte)each)])}" })];
        var change = FileChange.WithoutLines(
            file, line => line.Split(' ') is ["usmUser", _, _, _, string name, ..] && spellings.Contains(name));
        if (change.Before != change.After)
        {
            change.Apply();
        }
    }

    private static string Ask(params string[] arguments) => Programs.Run("systemctl", arguments, Patience).Output.Trim();

    private static void Order(string verb, string unit)
    {
        if (!Programs.Run("systemctl", [verb, unit], Patience).Succeeded)
        {
            throw new IOException($"'systemctl {verb} {unit}' failed. 'journalctl -u {unit}' says why");
        }
    }
}
