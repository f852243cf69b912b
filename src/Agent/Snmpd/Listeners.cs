using System.Buffers.Binary;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace ApplianceAgent.Agent.Snmpd;

/// <summary>Where snmpd takes requests over UDP.</summary>
internal static class Listeners
{
    public const int UsualPort = 161;

    // The columns of /proc/net/udp.
    private const int LocalAddressColumn = 1, InodeColumn = 9;

    private static readonly string[] SocketTables = ["udp", "udp6"];

    /// <summary>What the running snmpd has bound, whatever its files say by now. Null if that cannot be told.</summary>
    public static List<IPEndPoint>? Of(int? process, SnmpdConfig config)
    {
        if (process is not > 0)
        {
            return null;
        }

        try
        {
            string[] links = Directory.GetFileSystemEntries($"/proc/{process}/fd");
            HashSet<string?> descriptors = [.. links.Select(path => new FileInfo(path).LinkTarget)];

            // Its sockets for sending traps are bound too, to ports that the kernel chose.
            HashSet<int> ports = [UsualPort, .. config.Addresses.Select(address => address.Port)];
            return
            [
                .. from table in SocketTables
                   where File.Exists($"/proc/{process}/net/{table}")
                   from line in File.ReadLines($"/proc/{process}/net/{table}").Skip(1)
                   let columns = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                   where descriptors.Contains($"socket:[{columns[InodeColumn]}]")
                   select ParseSocket(columns[LocalAddressColumn]) into socket
                   where ports.Contains(socket.Port)
                   select socket,
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>What it will bind when it next starts. Without an address it listens on all of IPv4.</summary>
    public static List<IPEndPoint> AsConfigured(SnmpdConfig config) => config.HasAddresses
        ?
        [
            .. from address in config.Addresses
               from host in Resolve(address.Host).Take(1)
               select new IPEndPoint(host, address.Port),
        ]
        : [new IPEndPoint(IPAddress.Any, UsualPort)];

    public static bool IsWildcard(IPEndPoint listener) =>
        listener.Address.Equals(IPAddress.Any) || listener.Address.Equals(IPAddress.IPv6Any);

    /// <summary>
    /// Where a request reaches a listener, if it is sent to this address of the machine. Null if none.
    /// </summary>
    public static IPEndPoint? At(IPAddress own, List<IPEndPoint> listeners) => listeners
        .Where(each => each.AddressFamily == own.AddressFamily && (IsWildcard(each) || each.Address.Equals(own)))
        .Select(listener => new IPEndPoint(own, listener.Port))
        .FirstOrDefault();

    /// <summary>This machine's address on the way to another. It sends nothing. Null if there is no route.</summary>
    public static IPAddress? OwnAddressTowards(IPAddress other)
    {
        try
        {
            using Socket socket = new(other.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Connect(other, UsualPort);
            return ((IPEndPoint)socket.LocalEndPoint!).Address;
        }
        catch (SocketException)
        {
            return null;
        }
    }

    public static bool IsOwn(IPAddress address)
    {
        try
        {
            using Socket socket = new(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(new IPEndPoint(address, 0));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>IPv4 first. Empty for a name that is not known.</summary>
    public static List<IPAddress> Resolve(string host)
    {
        try
        {
            return host is "" ? [IPAddress.Any]
                : IPAddress.TryParse(host, out IPAddress? address) ? [address]
                : [.. Dns.GetHostAddresses(host).OrderBy(each => each.AddressFamily != AddressFamily.InterNetwork)];
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return [];
        }
    }

    /// <summary>The kernel prints the address as words of 32 bits in the processor's byte order.</summary>
    private static IPEndPoint ParseSocket(string text)
    {
        string[] parts = text.Split(':');
        byte[] octets = Convert.FromHexString(parts[0]);
        for (int word = 0; word < octets.Length; word += sizeof(uint))
        {
            Span<byte> bytes = octets.AsSpan(word, sizeof(uint));
            BitConverter.TryWriteBytes(bytes, BinaryPrimitives.ReadUInt32BigEndian(bytes));
        }

        return new IPEndPoint(new IPAddress(octets), int.Parse(parts[1], NumberStyles.HexNumber, null));
    }
}
