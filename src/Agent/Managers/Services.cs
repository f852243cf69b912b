using System.Text;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Processes;

namespace ApplianceAgent.Agent.Managers;

/// <summary>
/// Has snmpd take up new settings: through systemd, or with a signal where it was started in another way.
/// </summary>
internal sealed class Services
{
    private const string Snmpd = "snmpd.service", Agent = "appliance-agent.service";

    // Debian's and Red Hat's.
    private static readonly string[] StoredUsersFiles = ["/var/lib/snmp/snmpd.conf", "/var/lib/net-snmp/snmpd.conf"];

    private readonly SnmpdConfig _config;
    private readonly int? _process;
    private readonly List<string> _enabled = [], _started = [];

    /// <param name="process">The running snmpd's, if that is known.</param>
    public Services(SnmpdConfig config, int? process)
    {
        bool hasSystemd = config.ReadsLocalFile && Directory.Exists("/run/systemd/system");
        _config = config;
        _process = process;
        UsesSystemd = hasSystemd
            && (process is null || Ask("show", "--value", "--property=MainPID", Snmpd) == $"{process}");
    }

    /// <summary>Only then can snmpd be restarted, which a new address and the AgentX socket need.</summary>
    public bool UsesSystemd { get; }

    public bool CanReload => UsesSystemd || _process is not null;

    /// <summary>snmpd may give up root, as Debian's does, and must still read its settings at a reload.</summary>
    public string SnmpdGroup => IdsOf("Gid") is [string group and not "0", ..] ? group : "Debian-snmp";

    /// <summary>At a signal, snmpd forgets its settings before it finds that it may no longer read them.</summary>
    public void RefuseHarmfulReload()
    {
        if (UsesSystemd || UnixPeer.OwnUser != 0 || IdsOf("Uid") is not [string user and not "0", ..])
        {
            return;
        }

        string group = IdsOf("Gid")[0];
        string groups = string.Join(',', IdsOf("Groups").Prepend(group));
        string[] asSnmpd = [$"--reuid={user}", $"--regid={group}", $"--groups={groups}"];
        if (_config.Files.Find(file => !Programs.Run("setpriv", [.. asSnmpd, "test", "-r", file]).Succeeded) is { } shut)
        {
            throw new IOException(
                $"snmpd can no longer read {shut}, and would lose its settings at a reload. "
                + $"Let the group {group} read that file, and run this again");
        }
    }

    /// <summary>
    /// Starts snmpd and the agent, now and at each boot. An agent that was started by hand is left to itself.
    /// </summary>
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
        // snmpd writes a name in hex unless it is all letters and digits.
        IEnumerable<string> inHex = users.Select(name => $"0x{Convert.ToHexStringLower(Encoding.ASCII.GetBytes(name))}");
        HashSet<string> spellings = [.. users.Select(name => $"\"{name}\""), .. inHex];
        var change = FileChange.WithoutLines(
            file, line => line.Split(' ') is ["usmUser", _, _, _, string name, ..] && spellings.Contains(name));
        if (change.Before != change.After)
        {
            change.Apply();
        }
    }

    private static string Ask(params string[] arguments) => Programs.Run("systemctl", arguments).Output.Trim();

    private static void Order(string verb, string unit)
    {
        if (!Programs.Run("systemctl", [verb, unit]).Succeeded)
        {
            throw new IOException($"'systemctl {verb} {unit}' failed. 'journalctl -u {unit}' says why");
        }
    }

    /// <summary>A line of snmpd's /proc/PID/status. Empty if it does not run.</summary>
    private string[] IdsOf(string name)
    {
        string path = $"/proc/{_process}/status";
        IEnumerable<string> lines = _process is not null && File.Exists(path) ? File.ReadLines(path) : [];
        string line = lines.FirstOrDefault(each => each.StartsWith($"{name}:", StringComparison.Ordinal), "");
        return [.. line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Skip(1)];
    }
}
