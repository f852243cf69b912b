using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Managers;

/// <summary>A monitoring server that may read the agent, and gets its traps.</summary>
/// <param name="Name">As the operator gave it.</param>
/// <param name="Receiver">Where its traps go. It is an address, so that snmpd needs no name server to start.</param>
/// <param name="Own">This machine's address on the way to it.</param>
internal sealed record Manager(string Name, IPEndPoint Receiver, IPAddress Own, Credentials Credentials)
{
    public const string AuthProtocol = "SHA-256", PrivacyProtocol = "AES";

    private const string AuthVariable = "APPLIANCE_SNMP_AUTH_PASSWORD";
    private const string PrivacyVariable = "APPLIANCE_SNMP_PRIV_PASSWORD";
    private const string CommunityVariable = "APPLIANCE_SNMP_COMMUNITY";

    // Without look-alikes, as a secret may be typed into a form. 24 of these are 139 bits.
    private const string SecretLetters = "abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789";
    private const int SecretLength = 24, ShortestSecret = 8, LongestSecret = 64, LongestUser = 32, LongestHost = 253;

    /// <summary>The host's name and its port for traps.</summary>
    /// <exception cref="InputException">It is no such thing.</exception>
    public static HostAndPort ParseHost(string text)
    {
        var host = HostAndPort.Parse(text, SnmpdConfig.TrapPort);
        bool isRight = host is { Host: [not '-', ..] and { Length: <= LongestHost } name }
            && name.All(each => char.IsAsciiLetterOrDigit(each) || each is '.' or '-' or '_' or ':');
        if (!isRight)
        {
            throw new InputException(
                "--manager takes a host's name or address, with :PORT if its traps go to another port than 162");
        }

        // To the C library, 10.0.0.010 is 10.0.0.8, and 10.5.1 is 10.5.0.1.
        if (IPAddress.TryParse(host!.Host, out IPAddress? address)
            && address.AddressFamily == AddressFamily.InterNetwork
            && $"{address}" != host.Host)
        {
            throw new InputException($"{host.Host} would mean {address}. Write four numbers, without leading zeros");
        }

        return host with { Host = host.Host.ToLowerInvariant() };
    }

    /// <summary>By its name, or else by its address.</summary>
    public static Manager? Find(HostAndPort host, List<Manager> managers) =>
        managers.Find(manager => manager.Name == host.Host)
        ?? managers.Find(manager => Listeners.Resolve(host.Host).Contains(manager.Receiver.Address));

    /// <param name="earlier">What this manager has already. Its secrets stay, unless others are given.</param>
    /// <exception cref="InputException">
    /// The host is not known or has no route, or a name or secret cannot be used.
    /// </exception>
    public static Manager Of(HostAndPort host, bool wantsVersion2, string? user, Credentials? earlier)
    {
        Credentials credentials = wantsVersion2 || (earlier is Community && user is null)
            ? new Community(Secret(CommunityVariable, (earlier as Community)?.Secret))
            : UserOf(user, earlier as UsmUser);
        List<IPAddress> addresses = Listeners.Resolve(host.Host);
        foreach (IPAddress address in addresses)
        {
            if (IsOneHost(address) && Listeners.OwnAddressTowards(address) is { } own)
            {
                return new Manager(host.Host, new IPEndPoint(address, host.Port), own, credentials);
            }
        }

        throw new InputException(addresses.Count == 0
            ? $"the name {host.Host} is not known. Check its spelling, or give the manager's address"
            : $"{addresses[0]} is not the address of one host that this machine has a route to");
    }

    /// <summary>An address that this machine has lost would keep snmpd from starting.</summary>
    public Manager WithPresentAddress() => this with { Own = Listeners.OwnAddressTowards(Receiver.Address) ?? Own };

    private static bool IsOneHost(IPAddress address) =>
        !Listeners.IsWildcard(new IPEndPoint(address, 0))
        && !address.IsIPv6Multicast
        && !address.IsIPv6LinkLocal
        && address.GetAddressBytes() is not [>= 224, _, _, _];

    /// <summary>A receiver may serve many machines, so each user gets a name of its own.</summary>
    private static UsmUser UserOf(string? name, UsmUser? earlier)
    {
        bool isRight = name is null
            || (name is [not '-', ..] and { Length: <= LongestUser }
                && name.All(each => char.IsAsciiLetterOrDigit(each) || each is '.' or '-' or '_'));
        if (!isRight)
        {
            throw new InputException(
                $"--user takes up to {LongestUser} letters, digits, dots, hyphens and underscores");
        }

        return new UsmUser(
            name ?? earlier?.Name ?? $"appliance{RandomText("0123456789", 4)}",
            AuthProtocol,
            Secret(AuthVariable, earlier?.AuthSecret),
            PrivacyProtocol,
            Secret(PrivacyVariable, earlier?.PrivacySecret));
    }

    private static string Secret(string variable, string? earlier)
    {
        if (Environment.GetEnvironmentVariable(variable) is not { Length: > 0 } given)
        {
            return earlier ?? RandomText(SecretLetters, SecretLength);
        }

        bool isRight = given is [not '-', ..] and { Length: >= ShortestSecret and <= LongestSecret }
            && ManagersFile.IsOneWord(given);
        return isRight ? given : throw new InputException(
            $"{variable} takes {ShortestSecret} to {LongestSecret} ASCII characters, without spaces, quotes, "
            + "backslashes, # or a leading hyphen");
    }

    private static string RandomText(string letters, int length) => RandomNumberGenerator.GetString(letters, length);
}
