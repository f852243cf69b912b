using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ApplianceAgent.Agent.Snmpd;

/// <summary>
/// An address as net-snmp and its users write it: HOST, HOST:PORT, [IPv6]:PORT or PORT, after udp: or not.
/// </summary>
/// <param name="Host">Empty for every address of this machine.</param>
internal sealed partial record HostAndPort(string Host, int Port)
{
    private static readonly string[] UdpPrefixes = ["udp:", "udp6:", "udpv6:", "udpipv6:"];

    public bool IsLoopback =>
        Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(Host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>Null for another transport than UDP, and for nonsense.</summary>
    public static HostAndPort? Parse(string text, int usualPort)
    {
        if (OtherTransport().IsMatch(text))
        {
            return null;
        }

        string? prefix = Array.Find(UdpPrefixes, each => text.StartsWith(each, StringComparison.OrdinalIgnoreCase));
        text = text[(prefix?.Length ?? 0)..];
        if (IPAddress.TryParse(text, out IPAddress? bare) && bare.AddressFamily == AddressFamily.InterNetworkV6
            && !text.StartsWith('['))
        {
            return new HostAndPort(text, usualPort);
        }

        (string host, string? port) = text.Split("]:") switch
        {
            [['[', .. string address], string number] => (address, number),
            [['[', .. string address, ']']] => (address, null),
            _ when text.All(char.IsAsciiDigit) => (prefix is null or "udp:" ? "" : "::", text),
            _ when text.Split(':') is [string name, string number] => (name, number),
            _ => (text.Contains(':', StringComparison.Ordinal) ? "/" : text, (string?)null),
        };
        ushort parsed = (ushort)usualPort;
        bool isPortRight = port is null
            || ushort.TryParse(port, NumberStyles.None, CultureInfo.InvariantCulture, out parsed);
        return isPortRight && parsed > 0 && !host.Contains('/', StringComparison.Ordinal) ? new(host, parsed) : null;
    }

    /// <summary>The same for TCP, TLS and the like.</summary>
    public static HostAndPort? ParseOther(string text, int usualPort) =>
        OtherTransport().Match(text) is { Success: true } prefix ? Parse(text[prefix.Length..], usualPort) : null;

    [GeneratedRegex("^(tcp|tcp6|tcpv6|tcpipv6|tls|tlstcp|dtls|dtlsudp|dtlsudp6|ssh):", RegexOptions.IgnoreCase)]
    private static partial Regex OtherTransport();
}
