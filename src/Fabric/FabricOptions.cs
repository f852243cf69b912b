namespace ApplianceAgent.Fabric;

/// <param name="Hosts">Each as net-snmp's tools take it, such as HOST or HOST:PORT.</param>
/// <param name="Interval">Between readings of a switch.</param>
/// <param name="Timeout">For one whole reading.</param>
public sealed record FabricOptions(IReadOnlyList<string> Hosts, TimeSpan Interval, TimeSpan Timeout)
{
    private const int MaxHosts = 32;

    public static FabricOptions Off { get; } = new([], TimeSpan.FromMinutes(5), TimeSpan.FromMinutes(1));

    /// <summary>
    /// A host goes into a command's arguments and into the name of net-snmp's per-host file, so only its usual
    /// characters pass.
    /// </summary>
    /// <exception cref="FormatException">One is no host, or they are too many.</exception>
    public FabricOptions WithHosts(IEnumerable<string> hosts)
    {
        string[] distinct = [.. hosts.Distinct(StringComparer.OrdinalIgnoreCase)];
        return distinct.Length <= MaxHosts && distinct.All(IsHost)
            ? this with { Hosts = distinct }
            : throw new FormatException(
                $"Give up to {MaxHosts} comma-separated switches, as HOST[:PORT]. Credentials belong in snmp.conf.");
    }

    private static bool IsHost(string host) =>
        host is [not ('-' or '.' or ':'), ..] and { Length: <= 255 }
            && host.All(character => char.IsAsciiLetterOrDigit(character) || "-_.:[]%".Contains(character, StringComparison.Ordinal));
}
