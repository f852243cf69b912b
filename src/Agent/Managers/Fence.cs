using System.Net;
using System.Net.Sockets;
using ApplianceAgent.Agent.Snmpd;

namespace ApplianceAgent.Agent.Managers;

/// <summary>
/// Keeps all but the managers away from an snmpd that was closed to the network, so that the operator's communities,
/// such as Debian's "public", stay closed to it. snmpd's own rules cannot: the first that fits decides, and ours come
/// last. So it uses TCP wrappers, which Debian's snmpd asks about each request.
/// </summary>
internal static class Fence
{
    public const string HostsAllow = "/etc/hosts.allow";

    private static readonly char[] Separators = [' ', '\t', ','];

    public static string[] LinesFor(List<Manager> managers)
    {
        IEnumerable<IPAddress> allowed = managers
            .SelectMany(manager => new[] { manager.Own, manager.Receiver.Address })
            .Prepend(IPAddress.IPv6Loopback)
            .Prepend(IPAddress.Loopback);
        return [$"snmpd: {string.Join(' ', allowed.Distinct().Select(Spell))} : allow", "snmpd: ALL : deny"];
    }

    /// <summary>
    /// A line of the operator's that would let other hosts in before ours are looked at. Null if none.
    /// </summary>
    public static string? FindGap(string hostsAllow) =>
        hostsAllow.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n').FirstOrDefault(LetsOthersIn);

    private static string Spell(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : $"{address}";

    private static bool LetsOthersIn(string line)
    {
        string rule = line.Replace("[::1]", "localhost", StringComparison.Ordinal).Trim();
        if (rule.StartsWith('#') || rule.Split(':', StringSplitOptions.TrimEntries) is not [var daemons, var clients, ..])
        {
            return false;
        }

        bool isDenial = rule.EndsWith("deny", StringComparison.OrdinalIgnoreCase);
        bool isForSnmpd = WordsOf(daemons).Any(word => word.ToLowerInvariant() is "all" or "snmpd");
        return isForSnmpd && !isDenial && !WordsOf(clients).All(IsLoopback);
    }

    private static string[] WordsOf(string list) => list.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    private static bool IsLoopback(string client) =>
        client.StartsWith("127.", StringComparison.Ordinal) || new HostAndPort(client, 0).IsLoopback;
}
