using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>A row of trapDestinationTable. It is stored as "4|6 PORT HOST".</summary>
internal sealed record TrapDestination(bool IsIPv6 = false, int Port = 162, string Host = "")
{
    /// <summary>As snmptrap takes it; null while the row is incomplete.</summary>
    public string? Address => Host.Length == 0 || Port == 0 ? null
        : !IsIPv6 ? $"udp:{Host}:{Port}"
        : Host.Contains(':', StringComparison.Ordinal) ? $"udp6:[{Host}]:{Port}"
        : $"udp6:{Host}:{Port}";

    /// <summary>The host goes on a command line, so it must be an address or a host name and nothing else.</summary>
    public static bool IsValidHost(string host) => host.Contains(':', StringComparison.Ordinal)
        ? FamilyOf(host) == AddressFamily.InterNetworkV6 && host.All(character => char.IsAsciiHexDigit(character) || character is ':' or '.')
        : host is [char first, ..] && char.IsAsciiLetterOrDigit(first) && host.All(character => char.IsAsciiLetterOrDigit(character) || character is '.' or '-');

    public static TrapDestination? Parse(string? stored) =>
        stored?.Split(' ') is [string version, string port, string host]
            && ushort.TryParse(port, CultureInfo.InvariantCulture, out ushort number)
            && (host.Length == 0 || IsValidHost(host))
            ? new TrapDestination(FamilyOf(host) is { } family ? family == AddressFamily.InterNetworkV6 : version == "6", number, host)
            : null;

    public override string ToString() => $"{(IsIPv6 ? 6 : 4)} {Port} {Host}";

    private static AddressFamily? FamilyOf(string host) =>
        IPAddress.TryParse(host, out IPAddress? address) ? address.AddressFamily : null;
}
