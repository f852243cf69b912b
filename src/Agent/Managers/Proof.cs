using System.Diagnostics;
using System.Globalization;
using System.Net;
using AgentX;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Managers;

/// <summary>
/// Tries what setup has set up, with the manager's own credentials. Each step throws IOException if it fails.
/// </summary>
internal sealed class Proof(MasterAddress master, IPEndPoint snmpd, Manager manager)
{
    /// <summary>The agent joins snmpd only after its first scan, which on a slow machine takes this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(300);

    /// <summary>It is this machine's, and the fence does not name it.</summary>
    private static readonly IPAddress Stranger = IPAddress.Parse("127.0.0.2");

    private readonly SnmpClient _client = new(snmpd, manager.Credentials);

    public static Oid SystemGroup { get; } = Oid.Parse("1.3.6.1.2.1.1");

    /// <summary>snmpEngineID, which an SNMPv3 trap receiver must be told.</summary>
    public static Oid EngineId { get; } = Oid.Parse("1.3.6.1.6.3.10.2.1.1");

    /// <summary>snmpOutTraps.</summary>
    public static Oid TrapsSent { get; } = Oid.Parse("1.3.6.1.2.1.11.29");

    public bool IsAnswered() => _client.GetNext(SystemGroup).HasValueIn(SystemGroup);

    /// <summary>Waits until snmpd takes the credentials, and returns its engine ID in hex.</summary>
    public string ReadEngineId()
    {
        Oid instance = EngineId.Append(0);
        SnmpAnswer answer = new([]);
        for (int tries = 0; tries < 4 && answer[instance] is null; tries++)
        {
            Thread.Sleep(tries * Pause);
            answer = _client.Get(instance);
        }

        string trouble = answer.Trouble ?? "it shows nothing";
        return answer[instance]?.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant()
            ?? throw new IOException($"snmpd does not answer at {snmpd} to {manager.Credentials}: {trouble}");
    }

    /// <summary>Waits until the agent's values come through snmpd, and returns what the agent says of itself.</summary>
    public Observation ReadAgent(CancellationToken interruption)
    {
        long start = Stopwatch.GetTimestamp();
        Observation? agent;
        while ((agent = StatusSocket.Ask(master)) is null || !Shows(agent))
        {
            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                throw new IOException(agent is null
                    ? "the agent does not run. 'journalctl -u appliance-agent' says why"
                    : "snmpd answers, but shows nothing of the agent. 'appliance-agent doctor' says why");
            }

            if (interruption.WaitHandle.WaitOne(Pause))
            {
                throw new IOException("setup was interrupted");
            }
        }

        return agent;
    }

    /// <summary>Another address than the managers' must get no answer, not even that its user is unknown.</summary>
    public void CheckFence(List<IPEndPoint> listeners)
    {
        bool isReachable = snmpd.AddressFamily == Stranger.AddressFamily;
        IPEndPoint? target = isReachable ? snmpd : Listeners.At(IPAddress.Loopback, listeners);
        UsmUser nobody = new("nobody", Manager.AuthProtocol, "no secret", null, "no secret");
        SnmpClient? stranger = target is null ? null : new(target, nobody) { From = Stranger, Retries = 0 };
        if (stranger?.Get(SystemGroup).Trouble?.Contains("Timeout", StringComparison.Ordinal) != true)
        {
            throw new IOException(
                $"snmpd would answer other hosts too, as {Fence.HostsAllow} does not keep them out. If that is meant, "
                + $"add 'agentaddress {SnmpClient.Spell(snmpd)}' to its settings yourself, and run this again");
        }
    }

    /// <summary>Whether it arrives shows only at the manager.</summary>
    public void SendTestTrap()
    {
        long before = CountTraps();
        MasterProbe.SendTestTrap(master);
        if (CountTraps() <= before)
        {
            throw new IOException("snmpd took a test trap, but did not send it. 'journalctl -u snmpd' may say why");
        }
    }

    private bool Shows(Observation agent)
    {
        List<Oid> roots = Subtree.Witnesses(agent.Subtrees);
        return agent.IsJoined == true && roots.Count > 0 && roots.TrueForAll(_client.GetNext(roots).HasValueIn);
    }

    private long CountTraps()
    {
        Oid instance = TrapsSent.Append(0);
        return long.TryParse(_client.Get(instance)[instance], CultureInfo.InvariantCulture, out long count) ? count : 0;
    }
}
