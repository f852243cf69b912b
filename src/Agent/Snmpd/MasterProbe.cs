using System.Net.Sockets;
using AgentX;
using ApplianceAgent.Devices.Processes;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Agent.Snmpd;

/// <summary>What comes of trying the master's socket.</summary>
/// <param name="Process">snmpd's, if the socket tells.</param>
internal sealed record MasterProbe(bool IsReachable, bool IsForbidden = false, int? Process = null)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2), TrapPatience = TimeSpan.FromSeconds(5);

    /// <summary>Null for a TCP address.</summary>
    public static string? PathOf(string address) => address.Split(':', 2) switch
    {
        [string scheme, string path] when scheme.Equals("unix", StringComparison.OrdinalIgnoreCase) => path,
        [string scheme, _] when !scheme.Contains('/', StringComparison.Ordinal) => null,
        _ => address,
    };

    public static MasterProbe Try(MasterAddress master)
    {
        int? process = null;
        if (PathOf($"{master}") is { } path)
        {
            try
            {
                using Socket socket = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { SendTimeout = (int)Patience.TotalMilliseconds };
                socket.Connect(new UnixDomainSocketEndPoint(path));
                process = UnixPeer.Of(socket).Process;
            }
            catch (SocketException error)
            {
                return new MasterProbe(
                    IsReachable: false, IsForbidden: error.SocketErrorCode == SocketError.AccessDenied);
            }
        }

        using Subagent subagent = Join(master);
        return new MasterProbe(subagent.IsConnected, Process: process);
    }

    /// <summary>A subagent that has had its time to connect.</summary>
    public static Subagent Join(MasterAddress master)
    {
        Subagent subagent = new(new SubagentOptions { Master = master, Description = "appliance-agent, testing" });
        subagent.Start();
        SpinWait.SpinUntil(() => subagent.IsConnected, Patience);
        return subagent;
    }

    /// <summary>Hands snmpd a harmless trap for its destinations, and returns its OID.</summary>
    public static Oid SendTestTrap(MasterAddress master)
    {
        using Subagent subagent = Join(master);
        Notification trap = TestTrap.From(Environment.MachineName);
        subagent.Notify(trap.Oid, trap.Objects);
        return SpinWait.SpinUntil(() => subagent.WaitingNotifications == 0, TrapPatience)
            ? trap.Oid
            : throw new IOException($"snmpd did not accept the trap within {TrapPatience.TotalSeconds} s");
    }

    /// <summary>
    /// Asks for each subtree for a moment, and returns those that are refused. Only for when no agent is running.
    /// </summary>
    public static List<Oid> FindTaken(MasterAddress master, List<Oid> subtrees)
    {
        using Subagent subagent = Join(master);
        List<MibRegion> regions = subtrees.ConvertAll(subtree => new MibRegion(subtree));
        regions.ForEach(subagent.Register);
        SpinWait.SpinUntil(() => regions.TrueForAll(subagent.IsRegistered), Patience);
        return subagent.IsConnected
            ? [.. regions.Where(region => !subagent.IsRegistered(region)).Select(region => region.Subtree)]
            : [];
    }
}
